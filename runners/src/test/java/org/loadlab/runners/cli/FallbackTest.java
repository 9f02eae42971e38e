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
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two simulated meters that follow the weather. */
class FallbackTest {
  private static final Instant START = Instant.parse("2023-01-02T00:00:00Z");
  private static final int HOURS = 24 * 30;
  private static final double[] WEATHER = new Random(1).doubles(HOURS + 72, 0, 20).toArray();

  @TempDir static Path folder;

  private static void write(int secondMeterHours, int weatherHours) throws IOException {
    StringBuilder load = new StringBuilder("time,meter,kwh\n");
    for (int m = 0; m < 2; m++) {
      for (int t = 0; t < (m == 0 ? HOURS : secondMeterHours); t++) {
        load.append(START.plusSeconds(3600L * t) + ",m" + m + "," + (50 + WEATHER[t]) + "\n");
      }
    }
    Files.writeString(folder.resolve("load.csv"), load);
    Files.writeString(
        folder.resolve("weather.csv"),
        IntStream.range(0, weatherHours)
            .mapToObj(t -> START.plusSeconds(3600L * t) + "," + WEATHER[t] + "\n")
            .collect(Collectors.joining("", "time,temperature\n", "")));
  }

  @BeforeAll
  static void run() throws IOException {
    write(HOURS, HOURS + 72);
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        sources: {s: {load: load.csv, series: {temperature: {path: weather.csv, known: true}}}}
        predictorSets: {p: {temperature: {targetLags: [0]}}}
        fallback: [{class: seasonal-naive, period: 52w}, seasonal-naive]
        decisions: {target: [each, {levels: [meter]}], reconcile: [none, ols], issue: '10:00', algorithm: linreg, predictors: p, holdout: 2d}
        """);
    Outcome.of("run", folder.resolve("study.yaml"), "--out", folder.resolve("out")).succeeded();
  }

  /** By the technique in some row of the scores. */
  private static Map<String, List<Map<String, String>>> forecast(int row) throws IOException {
    Outcome.of(
            "forecast",
            folder.resolve("study.yaml"),
            "--from",
            folder.resolve("out"),
            "--at",
            "2023-01-31T10:00Z",
            "--technique",
            Outcome.table(folder.resolve("out/scores.csv")).get(row).get("technique"),
            "--out",
            folder.resolve("next.csv"))
        .succeeded();
    return Outcome.table(folder.resolve("next.csv")).stream()
        .collect(Collectors.groupingBy(point -> point.get("meter")));
  }

  private static double first(List<Map<String, String>> points) {
    return Double.parseDouble(points.get(0).get("forecast"));
  }

  @Test
  void aMeterThatHasGoneQuietFallsBackAlone() throws IOException {
    write(24 * 20, HOURS + 72);
    Map<String, List<Map<String, String>>> made = forecast(0);
    assertThat(made.get("m0")).hasSize(24).allMatch(point -> point.get("basis").isEmpty());
    assertThat(first(made.get("m0"))).isCloseTo(50 + WEATHER[HOURS], within(1e-6));
    assertThat(made.get("m1"))
        .hasSize(24)
        .allMatch(
            point ->
                point
                    .get("basis")
                    .equals(
                        "seasonal-naive: it has had no sound reading since 2023-01-22T00:00:00Z"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gone", "garbled", "short"})
  void aNetworkAddsUpWithoutItsWeather(String fault) throws IOException {
    write(HOURS, HOURS);
    if (fault.equals("gone")) {
      Files.delete(folder.resolve("weather.csv"));
    } else if (fault.equals("garbled")) {
      Files.writeString(folder.resolve("weather.csv"), "<html>Service unavailable</html>");
    }
    Map<String, List<Map<String, String>>> made = forecast(3);
    assertThat(made.values())
        .hasSize(3)
        .allMatch(
            points ->
                points.size() == 24
                    && points
                        .get(0)
                        .get("basis")
                        .equals("seasonal-naive: the series 'temperature' cannot be used"));
    assertThat(first(made.get("total"))).isCloseTo(2 * (50 + WEATHER[HOURS - 168]), within(1e-6));
  }
}
