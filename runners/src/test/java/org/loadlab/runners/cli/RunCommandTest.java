package org.loadlab.runners.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loadlab.io.table.ForecastTables;
import org.loadlab.transforms.Hashes;

class RunCommandTest {
  @TempDir Path folder;

  private Path study(String text) throws IOException {
    return Files.writeString(folder.resolve("study.yaml"), text);
  }

  @Test
  void bothRunnersWriteTheSameTablesToTheLastDigit() throws IOException {
    Outcome.of("simulate", "--meters", 12, "--days", 30, "--out", folder).succeeded();
    Path study =
        study(
            """
        repeats: 2
        sources:
          files:
            load: {path: readings}
            attributes: {path: simulated-attributes.csv}
            series: {temperature: {path: simulated-weather.csv}}
          memory:
            load: {format: simulated, meters: 12, days: 30}
        predictorSets:
          p: {load: {lookBacks: [0, 1d]}, temperature: {lookBacks: [0]}}
        decisions:
          target: [total, each]
          step: 6h
          updateCycle: 2
          sampleSize: [all, 50%]
          clusterCount: [1, 2]
          clusterBy: [correlation, location]
          predictors: p
          algorithm: [seasonal-naive, mlp, svr]
        """);
    Outcome direct =
        Outcome.onTerminal(80, "run", study, "--out", folder.resolve("direct")).succeeded();
    Outcome.of(
            "run",
            study,
            "--out",
            folder.resolve("flink"),
            "--runner",
            "flink",
            "--",
            "--parallelism=3")
        .succeeded();

    Map<String, String> expected = Outcome.contents(folder.resolve("direct"));
    Map<String, String> found = Outcome.contents(folder.resolve("flink"));
    JsonNode manifest = new ObjectMapper().readTree(expected.get("run.json"));
    assertThat(new ObjectMapper().readTree(found.get("run.json")).get("fits"))
        .isEqualTo(manifest.get("fits"));
    assertThat(Outcome.of("check", study).succeeded().out())
        .contains("48 techniques, " + manifest.at("/fits/done") + " fits");
    Stream.of(expected, found)
        .forEach(files -> files.keySet().removeAll(Set.of("run.json", "timings.csv")));
    assertThat(found)
        .isEqualTo(expected)
        .containsKeys(
            "scores.csv",
            "meter-scores.csv",
            "ranking.csv",
            "data-quality.csv",
            "clusters.csv",
            "samples.csv");
    assertThat(direct.out())
        .contains("memory (simulated data): 12 of 12 meters", "rank  technique");
    assertThat(direct.err())
        .contains("Fitting [", "skipped: samples and clusters forecast a total");

    // The files hold what was simulated, and steps of six hours owe nothing to the calendar.
    Map<String, List<String>> bySource =
        Outcome.table(folder.resolve("direct/scores.csv")).stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.get("source"),
                    Collectors.mapping(
                        row -> row.get("status") + row.get("n") + row.get("RMSE"),
                        Collectors.toList())));
    assertThat(bySource.get("files")).hasSize(60).isEqualTo(bySource.get("memory"));
  }

  @Test
  void aRunWritesWhatCanBeCheckedByHandAndAFailedOneChangesNothing() throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("load.csv"),
            "time,=1+1,b\n"
                + IntStream.rangeClosed(1, 10)
                    .mapToObj(
                        day ->
                            LocalDate.of(2023, 7, day)
                                + ","
                                + day
                                + ","
                                + (day == 2 ? "" : "10")
                                + "\n")
                    .collect(joining()));
    String source =
        "sources: {'@home': {load: {path: load.csv}, calendar: Europe/London}}\nmetrics: [MAE, ME]\n";
    Path out = folder.resolve("out");
    Outcome.of(
            "run",
            study(source + "decisions: {algorithm: [naive, linreg], lookAhead: [1, 2]}"),
            "--out",
            out)
        .succeeded();

    assertThat(
            Outcome.table(out.resolve("scores.csv")).stream()
                .map(
                    row ->
                        Stream.of("source", "lookAhead", "algorithm", "status", "n", "MAE")
                            .map(row::get)
                            .collect(joining(" "))))
        .containsExactly(
            "'@home 1 naive ok 3 1.0",
            "'@home 1 linreg skipped 0 ",
            "'@home 2 naive ok 2 2.0",
            "'@home 2 linreg skipped 0 ");
    assertThat(
            Outcome.table(out.resolve("data-quality.csv")).stream()
                .map(
                    row ->
                        row.get("meter") + " " + row.get("coverage") + " " + row.get("gapsFilled")))
        .containsExactly("'=1+1 1.0 0", "b 0.9 1");
    String best = Outcome.table(out.resolve("ranking.csv")).get(0).get("technique");
    assertThat(Outcome.table(out.resolve(ForecastTables.name("@home", best))).get(0))
        .containsAllEntriesOf(
            Map.of(
                "origin",
                "2023-07-07T00:00:00+01:00",
                "time",
                "2023-07-08T00:00:00+01:00",
                "actual",
                "18.0",
                "forecast",
                "17.0"));
    assertThat(
            new ObjectMapper()
                .readTree(out.resolve("run.json").toFile())
                .at("/inputs/0/sha256")
                .asText())
        .isEqualTo(HexFormat.of().formatHex(Hashes.sha256().digest(Files.readAllBytes(data))));

    Files.writeString(out.resolve("notes.txt"), "mine");
    Map<String, String> before = Outcome.contents(out);
    assertThat(
            Outcome.of(
                    "run",
                    study(source + "decisions: {algorithm: naive, sampleSize: 3}"),
                    "--out",
                    out)
                .refusal())
        .contains("no technique can run", "larger than the population of 2");
    Files.writeString(folder.resolve("bad.csv"), Files.readString(data).replace(",7,", ",seven,"));
    assertThat(
            Outcome.of(
                    "run",
                    study(source.replace("load.csv", "bad.csv")),
                    "--out",
                    out,
                    "--runner",
                    "flink")
                .refusal())
        .contains("bad.csv, line 8: 'seven'", "maxRejected");
    assertThat(Outcome.contents(out)).isEqualTo(before);

    Outcome.of(
            "run", study(source + "decisions: {algorithm: naive}\nkeepForecasts: 0"), "--out", out)
        .succeeded();
    assertThat(Outcome.contents(out).keySet())
        .contains("notes.txt")
        .noneMatch(name -> name.startsWith("forecasts"));
  }

  /** Stages with nothing to output once made the DirectRunner stall, now and then. */
  @RepeatedTest(4)
  void aRunWithNothingToKeepOrToRankEnds() throws IOException {
    Files.writeString(
        folder.resolve("a.csv"), "time,kwh\n2023-01-01,1\n2023-01-02,2\n2023-01-03,4\n");
    String start = "sources: {a: {load: a.csv}}\nkeepForecasts: 0\n";
    Outcome.of(
            "run", study(start + "decisions: {algorithm: naive}"), "--out", folder.resolve("out"))
        .succeeded();
    assertThat(
            Outcome.of(
                    "run",
                    study(start + "decisions: {clusterCount: 2}"),
                    "--out",
                    folder.resolve("out"))
                .refusal())
        .contains("more than the 1 meters");
  }

  @Test
  void aWrongCommandLineIsTheUsersFault() {
    assertThat(Outcome.of("run", folder.resolve("none.yaml")).refusal())
        .contains("none.yaml: no such file");
    assertThat(Outcome.of("run", "x", "--runner", "spark").refusal()).contains("--runner");
    assertThat(Outcome.of("simulate", "--meters", 0, "--out", folder).refusal())
        .contains("cannot be simulated");
    assertThat(Outcome.of("inspect", "--help").succeeded().out()).contains("--export");
    assertThat(Outcome.of("run", "--version").succeeded().out()).startsWith("loadlab ");
  }

  @Test
  void theDemoCanRunWhole() {
    Outcome checked = Outcome.of("check", "../configs/demo.yaml").succeeded();
    assertThat(checked.out())
        .containsSubsequence("64 techniques", "The study can run.", "(simulated data)");
    assertThat(checked.err()).doesNotContain("skipped");
  }
}
