package org.loadlab.runners.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loadlab.io.table.ForecastTables;
import org.loadlab.pipelines.summary.DataNotes;

class ForecastCommandTest {
  private static final Instant START = Instant.parse("2023-01-02T00:00:00Z");
  private static final String SOURCE =
      "sources: {home: {load: load.csv, series: {temperature: {path: weather.csv, known: true}}}}\n";

  @TempDir Path folder;

  private void writeData(int loadHours, int weatherHours) throws IOException {
    Random random = new Random(3);
    IntToDoubleFunction temperature = hour -> 10 + 5 * Math.sin(hour / 17.0);
    Files.writeString(
        folder.resolve("load.csv"),
        "time,a,b\n"
            + IntStream.range(0, loadHours)
                .mapToObj(
                    hour ->
                        START.plusSeconds(3600L * hour)
                            + ","
                            + (30 - temperature.applyAsDouble(hour) + random.nextDouble())
                            + ","
                            + (hour % 24 + random.nextDouble())
                            + "\n")
                .collect(joining()));
    Files.writeString(
        folder.resolve("weather.csv"),
        "time,temperature\n"
            + IntStream.range(0, weatherHours)
                .mapToObj(
                    hour ->
                        START.plusSeconds(3600L * hour)
                            + ","
                            + temperature.applyAsDouble(hour)
                            + "\n")
                .collect(joining()));
  }

  private Path run(String text) throws IOException {
    Path study = Files.writeString(folder.resolve("study.yaml"), text);
    Outcome.of("run", study, "--out", folder.resolve("out")).succeeded();
    return study;
  }

  private Outcome forecast(Path study, Object... flags) {
    return Outcome.of(
        Stream.concat(
                Stream.of(
                    "forecast",
                    study,
                    "--from",
                    folder.resolve("out"),
                    "--out",
                    folder.resolve("next.csv")),
                Stream.of(flags))
            .toArray());
  }

  private static List<String> points(Stream<Map<String, String>> rows) {
    return rows.map(
            row ->
                Stream.of("source", "meter", "origin", "time", "forecast")
                    .map(row::get)
                    .collect(joining(" ")))
        .toList();
  }

  @Test
  void withTheDataCutAtTheFirstOriginItGivesThatOriginsForecasts() throws IOException {
    writeData(960, 960);
    Path study =
        run(
            SOURCE
                + "predictorSets: {p: {load: {targetLags: [1d]}, temperature: {}}}\n"
                + "decisions: {target: each, lookAhead: 3h, updateCycle: 1d, span: 30d, holdout: 10d, predictors: p, algorithm: linreg}");
    String id = Outcome.table(folder.resolve("out/ranking.csv")).get(0).get("technique");
    List<Map<String, String>> tested =
        Outcome.table(folder.resolve("out").resolve(ForecastTables.name("home", id)));

    writeData(720, 746);
    assertThat(forecast(study).refusal())
        .contains("every one saw the future", "--technique \"linreg\"");
    assertThat(forecast(study, "--technique", "t0").refusal()).contains("no technique 't0' ran");
    Outcome made = forecast(study, "--technique", "linreg", "--quantiles", "90%,0.1").succeeded();
    assertThat(made.out()).isEmpty();
    assertThat(made.err().lines())
        .singleElement()
        .asString()
        .contains("warning: home: the load ends at 2023-02-01T00:00:00Z");
    List<Map<String, String>> next = Outcome.table(folder.resolve("next.csv"));
    assertThat(points(next.stream()))
        .hasSize(48)
        .isEqualTo(
            points(
                tested.stream()
                    .filter(row -> row.get("origin").equals(tested.get(0).get("origin")))));
    assertThat(next)
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row.get("q90")) - Double.parseDouble(row.get("q10")))
                    .isBetween(0.3, 3.0));

    String before = Files.readString(folder.resolve("next.csv"));
    writeData(720, 745);
    assertThat(forecast(study, "--technique", id).refusal())
        .contains("the known series 'temperature' ends at 2023-02-02T01:00:00Z");
    assertThat(folder.resolve("next.csv")).hasContent(before);
  }

  @Test
  void warnsOfARangeThatEndsEarlyAndOfATotalAmongItsParts() throws IOException {
    Files.writeString(
        folder.resolve("load.csv"),
        IntStream.range(0, 240)
            .mapToObj(
                hour ->
                    START.plusSeconds(3600L * hour)
                        + ("," + (1 + hour % 2)).repeat(8)
                        + ","
                        + 8 * (1 + hour % 2))
            .collect(joining("\n", "time,a,b,c,d,e,f,g,h,feeder\n", "\n")));
    Path study =
        run(
            "sources: {street: {load: load.csv, range: {to: 2023-01-08}}}\ndecisions: {algorithm: naive}");

    assertThat(Outcome.table(folder.resolve("out/data-quality.csv")))
        .extracting(row -> row.get("kwh"))
        .containsOnly("252.0", "2016.0");
    assertThat(forecast(study).succeeded().err())
        .contains(
            "'feeder' has 50% of the load of all 9 meters",
            "range ends before its readings do, so the forecast starts at 2023-01-09T00:00:00Z");
  }

  @Test
  void aFolderOfTheFirstReleaseGivesAForecast() throws IOException {
    Path old = StoredRuns.copy("0.1.0", folder.resolve("out"));
    forecast(old.resolve("study.yaml")).succeeded();
    assertThat(Files.readAllLines(folder.resolve("next.csv")))
        .hasSize(2)
        .startsWith("source,meter,origin,time,forecast,q2.5,q10,q50,q90,q97.5")
        .last()
        .asString()
        .matches("town,total,2023-03-12T00:00:00Z,2023-03-13T00:00:00Z(,\\d+\\.\\d+){6}");
  }

  @Test
  void aStudyOfTheStackForecastsWithItUnlessItNamesAlgorithms() throws IOException {
    Path study =
        run(
            "sources: {town: {load: {format: simulated, meters: 4, days: 42}}}\n"
                + "stacking: {step: 2h, weeks: {experts: 4, from: 6}, newtonSteps: 0, experts: {LastMonth: {}, Dynamic: {weight: constant}}}");
    forecast(study).succeeded();
    assertThat(Outcome.table(folder.resolve("next.csv")))
        .hasSize(4 * 12)
        .allSatisfy(
            row -> {
              assertThat(row.get("time")).startsWith("2023-02-13");
              assertThat(Double.parseDouble(row.get("forecast")))
                  .isBetween(
                      Double.parseDouble(row.get("q2.5")), Double.parseDouble(row.get("q97.5")));
            });

    Files.writeString(
        study, Files.readString(study) + "\ndecisions: {algorithm: [seasonal-naive, linreg]}");
    forecast(study, "--quantiles", "none").succeeded();
    assertThat(Outcome.table(folder.resolve("next.csv")))
        .extracting(row -> row.get("meter"))
        .containsExactly("total");
  }

  @Test
  void onATerminalItSaysWhatItForecast() throws IOException {
    writeData(240, 240);
    Path study =
        run("sources: {home: {load: load.csv}}\ndecisions: {algorithm: naive, updateCycle: 1d}");
    Path next = folder.resolve("next.csv");
    String said =
        Outcome.onTerminal(80, "forecast", study, "--from", folder.resolve("out"), "--out", next)
            .succeeded()
            .out();
    double total =
        Outcome.table(next).stream()
            .mapToDouble(row -> Double.parseDouble(row.get("forecast")))
            .sum();
    assertThat(said.lines())
        .containsExactly(
            "home: 24 steps from 2023-01-12T00:00:00Z" + DataNotes.addingUpTo(total),
            "The forecast is in " + next);
  }
}
