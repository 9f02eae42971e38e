package org.loadlab.runners.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A simulated network over a change of the clocks. Each zone follows the weather of its own
 * station.
 */
class LevelsTest {
  private static final Instant START = Instant.parse("2023-02-20T00:00:00Z");
  private static final int HOURS = 24 * 37 - 1;
  private static final double[][] WEATHER = {
    new Random(1).doubles(HOURS, 0, 20).toArray(), new Random(2).doubles(HOURS, 0, 20).toArray()
  };

  @TempDir Path folder;

  private Path study(String source, String rest) throws IOException {
    Random noise = new Random(3);
    StringBuilder load = new StringBuilder("time,meter,kwh\n");
    StringBuilder weather = new StringBuilder("time,station,temperature\n");
    for (int t = 0; t < HOURS; t++) {
      for (int m = 0; m < 4; m++) {
        load.append(
            START.plusSeconds(3600L * t)
                + ",m"
                + m
                + ","
                + (50 + 9 * Math.sin(t * Math.PI / 12) + WEATHER[m / 2][t] + noise.nextDouble())
                + "\n");
      }
      for (int s = 0; s < 2; s++) {
        weather.append(START.plusSeconds(3600L * t) + ",s" + s + "," + WEATHER[s][t] + "\n");
      }
    }
    Files.writeString(folder.resolve("load.csv"), load);
    Files.writeString(folder.resolve("weather.csv"), weather);
    Files.writeString(
        folder.resolve("meters.csv"),
        "meter,zone,station,lat,lon\nm0,A,s0,50,0\nm1,A,s0,51,1\nm2,B,s1,55,0\nm3,B,s1,54,1\n");
    return Files.writeString(
        folder.resolve("study.yaml"),
        "keepForecasts: all\nsources: {s: {load: load.csv, attributes: meters.csv, calendar: Europe/London"
            + source
            + "}}\n"
            + rest);
  }

  private List<Map<String, String>> table(String name) throws IOException {
    return Outcome.table(folder.resolve("out/" + name));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void placesAndStepsAddUpAndServiceEqualsTheBacktest() throws IOException {
    Path study =
        study(
            "",
            """
            quantiles: [10%, 90%]
            metrics: [MAE]
            decisions:
              {target: {levels: [zone, meter], steps: [1d]}, issue: '10:00', algorithm: {class: linreg, ridge: 1},
               holdoutRule: {from: 2023-03-25, to: 2023-03-28}, reconcile: [none, mint]}
            """);
    Outcome.of("run", study, "--out", folder.resolve("out")).succeeded();
    Map<String, String> mint = table("scores.csv").get(1);
    List<Map<String, String>> rows = table("forecasts/s-" + mint.get("technique") + ".csv.gz");
    Map<String, Map<String, Double>> byDay =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.get("time").substring(0, 10),
                    Collectors.groupingBy(
                        row -> row.get("level"),
                        Collectors.summingDouble(row -> number(row, "forecast")))));
    assertThat(byDay).hasSize(4).containsKey("2023-03-26");
    byDay
        .values()
        .forEach(
            levels ->
                assertThat(levels.values())
                    .hasSize(6)
                    .allSatisfy(
                        sum ->
                            assertThat(sum)
                                .isCloseTo(levels.get("total"), withinPercentage(1e-6))));

    List<Map<String, String>> levels =
        table("level-scores.csv").stream()
            .filter(row -> row.get("reconcile").equals("mint"))
            .toList();
    assertThat(levels)
        .extracting(row -> row.get("level"))
        .containsExactly("total", "zone", "meter", "total 1d", "zone 1d", "meter 1d");
    assertThat(number(mint, "MAE"))
        .isCloseTo(
            levels.stream().limit(3).mapToDouble(row -> number(row, "MAE")).average().orElseThrow(),
            withinPercentage(1e-6));

    Path next = folder.resolve("next.csv");
    Outcome.of(
            "forecast",
            study,
            "--from",
            folder.resolve("out"),
            "--technique",
            mint.get("technique"),
            "--at",
            "2023-03-24T10:00Z",
            "--out",
            next)
        .succeeded();
    Function<Map<String, String>, List<String>> cells =
        row -> Stream.of("level", "meter", "time", "forecast", "q10", "q90").map(row::get).toList();
    assertThat(Outcome.table(next).stream().map(cells))
        .containsExactlyElementsOf(
            rows.stream()
                .filter(row -> row.get("time").startsWith("2023-03-25"))
                .map(cells)
                .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "attribute: station",
        "nearest: {s0: {latitude: 51, longitude: 0}, s1: {latitude: 55, longitude: 2}}"
      })
  void eachNodeReadsItsOwnStations(String rule) throws IOException {
    Path study =
        study(
            ", stations: {"
                + rule
                + "}, series: {temperature: {path: weather.csv, columns: {meter: station}, known: true}}",
            "metrics: [MAE]\npredictorSets: {p: {temperature: {targetLags: [0, 1d]}, load: {targetLags: [1d]}}}\n"
                + "decisions: {target: [each, {levels: [zone]}], predictors: p, algorithm: linreg, holdout: 2d}");
    Outcome.of("run", study, "--out", folder.resolve("out")).succeeded();
    assertThat(table("meter-scores.csv")).hasSize(7).allMatch(row -> number(row, "MAE") < 1.5);
  }

  @Test
  void aMeterWithoutItsAttributeIsNamed() throws IOException {
    assertThat(Outcome.of("check", study("", "decisions: {target: {levels: [feeder]}}")).refusal())
        .contains("meter 'm0': it has no 'feeder'");
  }
}
