package org.loadlab.runners.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreCommandTest {
  private static final Instant START = Instant.parse("2023-01-02T00:00:00Z");
  private static final String MARKUP = "<b>x</b>";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private List<Map<String, String>> table(String name) throws IOException {
    return Outcome.table(folder.resolve(name));
  }

  private Outcome score(Path study, Object... flags) {
    return Outcome.of(
        Stream.concat(Stream.of("score", study, "--out", folder.resolve("live")), Stream.of(flags))
            .toArray());
  }

  @Test
  @Tag("slow")
  void aNetworkInServiceScoresAsItsBacktestDid() throws IOException {
    Random random = new Random(1);
    write(
        "load.csv",
        IntStream.range(0, 30 * 24)
            .mapToObj(
                hour ->
                    START.plusSeconds(3600L * hour)
                        + ","
                        + (1 + hour % 24 + random.nextDouble())
                        + ","
                        + (5 + random.nextDouble())
                        + ","
                        + (9 + random.nextDouble()))
            .collect(Collectors.joining("\n", "time," + MARKUP + ",b,c\n", "\n")));
    write(
        "meters.csv",
        "meter,feeder,limit,limit.feeder\n"
            + MARKUP
            + ",north,99,\nb,north,high,\nc,south,,0.001 MW\n");
    Path study =
        write(
            "study.yaml",
            """
        sources: {grid: {load: load.csv, attributes: {path: meters.csv}}}
        quantiles: [10%, 90%]
        metrics: [MAE, Skill, Pinball, Coverage.c80]
        decisions:
          {algorithm: seasonal-mean, target: {levels: [feeder, meter]}, issue: "10:00", holdout: 1d}
        """);
    Outcome.of("run", study, "--out", folder.resolve("run")).succeeded();
    String ledger = "bucket://service/ledger";

    Outcome issued =
        Outcome.of(
                "forecast",
                study,
                "--from",
                folder.resolve("run"),
                "--at",
                "2023-01-30T10:00Z",
                "--ledger",
                ledger,
                "--page",
                folder.resolve("next.html"),
                "--out",
                folder.resolve("next.csv"),
                "--",
                Bucket.FLAG)
            .succeeded();
    score(
            study,
            "--ledger",
            ledger,
            "--forecasts",
            folder.resolve("next.csv"),
            "--alert",
            "--",
            Bucket.FLAG)
        .succeeded();
    Bucket.OBJECTS.keySet().removeIf(name -> name.startsWith(ledger));

    Map<String, String> tested = table("run/scores.csv").get(0);
    List<Map<String, String>> live = table("live/live-scores.csv");
    assertThat(live)
        .extracting(row -> row.get("technique"))
        .containsOnly(tested.get("technique"), "external");
    Map<String, String> promised = table("live/live-baselines.csv").get(0);
    assertThat(promised).containsEntry("baseline", "backtest");
    assertThat(Stream.concat(live.stream(), Stream.of(promised)))
        .hasSize(7)
        .allSatisfy(
            row -> {
              for (String column : List.of("n", "MAE", "Skill", "Pinball", "Coverage.c80")) {
                assertThat(Double.parseDouble(row.get(column)))
                    .as(column)
                    .isCloseTo(Double.parseDouble(tested.get(column)), within(1e-12));
              }
            });
    assertThat(issued.err()).contains("the limit of 'meter b' is left off the page");
    assertThat(Files.readString(folder.resolve("next.html")))
        .doesNotContain(MARKUP)
        .containsSubsequence(
            "<h3>feeder south</h3>",
            "its limit of 1 kWh is highest at",
            "over 90%",
            "<h3>total</h3>",
            "<h3>meter &lt;b&gt;x&lt;/b&gt;</h3>",
            "its limit of 99 kWh is under 10% at every step");
  }

  @Test
  void aLedgerOfThisReleaseIsScoredAndRaisesItsAlert() throws IOException {
    Path old = StoredRuns.copy("0.1.0-ledger", folder.resolve("old"));

    Outcome scored = score(old.resolve("study.yaml"), "--ledger", old.resolve("ledger"), "--alert");

    assertThat(scored.status()).as(scored.err()).isEqualTo(3);
    assertThat(scored.out())
        .contains("The backtest promised", "Drift: 1 of 3 series: simulated-c.");
    List<Map<String, String>> then = table("old/live-scores.csv");
    List<Map<String, String>> now = table("live/live-scores.csv");
    for (int row = 0; row < 3; row++) {
      for (String column : List.of("n", "MAE", "Coverage.c80")) {
        assertThat(Double.parseDouble(now.get(row).get(column)))
            .isCloseTo(Double.parseDouble(then.get(row).get(column)), within(1e-12));
      }
    }
    assertThat(table("live/drift.csv"))
        .singleElement()
        .satisfies(row -> assertThat(row).containsEntry("expectedFrom", "backtest"));
    assertThat(folder.resolve("live/live.html"))
        .content()
        .contains("simulated-c has drifted", "above the forecast");
    score(
            old.resolve("study.yaml"),
            "--ledger",
            old.resolve("ledger"),
            "--alert",
            "--tolerate",
            "40%")
        .succeeded();
  }

  @Test
  void forecastsThatHaveStoppedRaiseAnAlertAndStrangersAreRefused() throws IOException {
    Path study = StoredRuns.copy("0.1.0-ledger", folder.resolve("old")).resolve("study.yaml");
    String rows =
        "meter,issued,time,forecast\n%1$s,2023-01-09T10:00Z,2023-01-10T00:00Z,1\n%1$s,2023-01-09T10:00Z,2023-01-10T03:00Z,1\n";

    Outcome stopped =
        score(study, "--forecasts", write("vendor.csv", rows.formatted("simulated-a")), "--alert");

    assertThat(stopped.status()).as(stopped.err()).isEqualTo(3);
    assertThat(stopped.err()).contains("no forecast covers the last 7 days");
    assertThat(score(study, "--forecasts", write("vendor.csv", rows.formatted("z"))).refusal())
        .contains("no readings of 'z'");
    assertThat(score(study).refusal()).contains("Give --ledger DIR or --forecasts CSV");
    assertThat(score(study, "--ledger", folder).refusal()).contains("no ledger");
  }
}
