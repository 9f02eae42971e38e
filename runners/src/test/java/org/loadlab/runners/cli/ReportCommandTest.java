package org.loadlab.runners.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)>";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "',town,'|',Town,'|line 2: source is 'Town', which is not a source of this run",
        "\\nt\\w+,|'\n,'|line 2: technique is '', which is not an id",
        "(?s).*|''|it has no row for 'town'"
      })
  void scoresThatWouldLoseRowsAreRefused(String from, String to, String cause) throws IOException {
    Path scores = StoredRuns.copy("0.1.0", folder.resolve("old")).resolve("scores.csv");
    Files.writeString(scores, Files.readString(scores).replaceFirst(from, to));

    assertThat(Outcome.of("report", scores.getParent()).refusal()).contains(cause);
  }

  private Path run(String name, String study) throws IOException {
    Outcome.of(
            "run",
            Files.writeString(folder.resolve(name + ".yaml"), study),
            "--out",
            folder.resolve(name))
        .succeeded();
    return folder.resolve(name);
  }

  private static String findings(Path run) throws IOException {
    String page = Files.readString(run.resolve("report.html"));
    return page.substring(page.indexOf("<section id=\"answers\">"), page.indexOf("<noscript>"));
  }

  @Test
  void aReportIsMadeAgainAsItWasAndUsersTextStaysText() throws IOException {
    Path out =
        run(
            "a",
            """
        name: "MARKUP"
        sources:
          "=MARKUP": {load: {format: simulated, meters: 8, days: 90}}
          other: {load: {format: simulated, meters: 8, days: 90, seed: 2}}
        decisions:
          step: 1d
          sampleSize: [2, all]
          holdout: [14d, 28d]
          testOn: [out-of-sample, in-sample]
          algorithm: [naive, {class: linreg, name: "MARKUP"}]
        prices: {contract: 0.1, spot: 0.3}
        """
                .replace("MARKUP", MARKUP));
    assertThat(Files.readString(out.resolve("report.html"))).doesNotContain("<img src=x");
    assertThat(findings(out))
        .contains(
            "&lt;/script&gt;&lt;img",
            "different tests",
            "8 techniques saw the future",
            "How few meters",
            "One size fits all",
            "At your prices");
    assertThat(
            Outcome.table(out.resolve("fair-ranking.csv")).stream()
                .filter(row -> row.get("recommended").equals("true"))
                .map(row -> row.get("holdout") + " " + row.get("testOn")))
        .containsExactly("28d out-of-sample", "28d out-of-sample");

    Map<String, String> before = Outcome.contents(out);
    Files.delete(out.resolve("report.html"));
    Files.delete(out.resolve("importance.csv"));
    assertThat(Outcome.of("report", out).succeeded().out()).contains("What to use", "report.html");
    assertThat(Outcome.contents(out)).isEqualTo(before);
  }

  @Test
  void oneTechniqueWithUndefinedScoresGivesAShortHonestReport() throws IOException {
    Files.writeString(
        folder.resolve("zeros.csv"),
        "time,kwh\n"
            + IntStream.range(1, 30)
                .mapToObj(day -> LocalDate.of(2023, 1, day) + ",0\n")
                .collect(joining()));
    Path out =
        run(
            "one",
            "sources: {a: {load: zeros.csv}}\ndecisions: {algorithm: naive}\nmetrics: [MAPE]");
    assertThat(findings(out))
        .contains("the only technique that ran", "MAPE is undefined")
        .doesNotContain("NaN");
    assertThat(Outcome.table(out.resolve("importance.csv"))).isEmpty();
  }

  @Test
  void itSaysWhenNothingBeatsTheSeasonalNaive() throws IOException {
    assertThat(
            findings(
                run(
                    "weak",
                    "sources: {a: {load: {format: simulated, meters: 20, days: 30}}}\ndecisions: {step: 1h, updateCycle: 1d, algorithm: [naive, seasonal-naive]}")))
        .contains("Nothing beats the seasonal naive", "Use seasonal-naive");
  }

  @Test
  void aFolderOfTheFirstReleaseOpensAndIsComparedWithAnother() throws IOException {
    Path old = StoredRuns.copy("0.1.0", folder.resolve("old"));
    Map<String, String> stored = Outcome.contents(old);
    Outcome.of("report", old).succeeded();
    assertThat(Outcome.contents(old)).containsAllEntriesOf(stored);
    assertThat(findings(old))
        .contains(
            "Use linreg with sampleSize all",
            "MAPE is 8.29%",
            "23% below",
            "no tests of significance");

    Path fresh = run("new", Files.readString(old.resolve("study.yaml")));
    assertThat(Outcome.of("report", old, fresh, "--out", fresh).refusal())
        .contains("would be replaced");
    Outcome.of("report", old, fresh, "--out", folder.resolve("both")).succeeded();
    assertThat(Outcome.table(folder.resolve("both/transfer.csv")))
        .isNotEmpty()
        .allSatisfy(
            row -> {
              assertThat(row.get("source")).isIn("old/town", "new/town");
              assertThat(Double.parseDouble(row.get("impact"))).isZero();
            });
  }

  @Test
  void aFolderThatWasTestedByAbsoluteErrorIsRecommendedFromByItsRanking() throws IOException {
    Path old = StoredRuns.copy("0.1.0-fair", folder.resolve("old"));
    String fair = Files.readString(old.resolve("fair-ranking.csv"));

    assertThat(Outcome.of("report", old).succeeded().out())
        .contains(
            "Use knn with sampleSize all", "it ranks first by MaxAE", "Its MaxAE is 11.2 kWh");
    assertThat(old.resolve("fair-ranking.csv")).hasContent(fair);
  }

  @Test
  void aSpoiltOrNewerFolderIsRefused() throws IOException {
    assertThat(Outcome.of("report", folder).refusal()).contains("no finished run");
    Path old = StoredRuns.copy("0.1.0", folder.resolve("old"));
    Files.writeString(
        old.resolve("scores.csv"),
        Files.readString(old.resolve("scores.csv")).replace(",8.29", ",eight"));
    assertThat(Outcome.of("report", old).refusal())
        .contains("scores.csv, line 3", "MAPE", "not a number");
    Files.writeString(
        old.resolve("run.json"),
        Files.readString(old.resolve("run.json"))
            .replace("\"formatVersion\" : 1", "\"formatVersion\" : 2"));
    assertThat(Outcome.of("report", old).refusal()).contains("formatVersion is 2", "newer Loadlab");
  }
}
