package org.loadlab.runners.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Home h uses h kWh an hour, and h more at 18:00, on the clock of Berlin. On the holiday it uses h
 * * h more at 06:00. So each technique's errors can be summed by hand.
 */
class ChartTablesTest {
  private static final ZonedDateTime START =
      ZonedDateTime.parse("2023-02-13T00:00+01:00[Europe/Berlin]");
  private static final int HOMES = 6;
  private static final int DAYS = 28;
  private static final String HOLIDAY = "2023-03-08";
  private static final double MEAN_SIZE = 3.5;
  private static final double MEAN_SURPRISE = 91.0 / HOMES;

  @TempDir static Path folder;

  @BeforeAll
  static void run() throws IOException {
    StringBuilder load = new StringBuilder("meter,time,kwh\n");
    StringBuilder weather = new StringBuilder("time,temperature\n");
    for (int t = 0; t < 24 * DAYS; t++) {
      ZonedDateTime time = START.plusHours(t);
      boolean holiday = time.toLocalDate().toString().equals(HOLIDAY);
      weather.append(time.toInstant() + "," + (holiday ? -3 : 8) + "\n");
      for (int home = 1; home <= HOMES; home++) {
        int more = time.getHour() == 18 ? home : holiday && time.getHour() == 6 ? home * home : 0;
        load.append("h" + home + "," + time.toInstant() + "," + (home + more) + "\n");
      }
    }
    Files.writeString(folder.resolve("load.csv"), load);
    Files.writeString(folder.resolve("weather.csv"), weather);
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        sources:
          s:
            load: {path: load.csv, values: intervals}
            calendar: Europe/Berlin
            holidays: {add: 2023-03-08}
            series: {temperature: weather.csv}
        decisions:
          target: each
          issue: {at: "00:00", covers: 24h}
          holdout: 7d
          algorithm: [seasonal-naive, naive, {class: seasonal-naive, period: [1d, 7h, 9h, 11h]}]
        metrics: [MAE, RMSE]
        """);
    Outcome.of("run", folder.resolve("study.yaml"), "--out", folder.resolve("out")).succeeded();
  }

  /** The rows with some cells, given as a column and its value in turn. */
  private static List<Map<String, String>> rows(String table, String... cells) throws IOException {
    return Outcome.table(folder.resolve("out/" + table + ".csv")).stream()
        .filter(
            row ->
                IntStream.range(0, cells.length / 2)
                    .allMatch(i -> cells[2 * i + 1].equals(row.get(cells[2 * i]))))
        .toList();
  }

  private static double[] numbers(List<Map<String, String>> rows, String column) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(column))).toArray();
  }

  private static void assertCell(List<Map<String, String>> rows, String column, double expected) {
    assertThat(numbers(rows, column)).containsExactly(new double[] {expected}, within(1e-9));
  }

  @Test
  void theSurpriseShowsInItsHourDayHorizonAndTemperature() throws IOException {
    assertCell(rows("error-slices", "by", "hour", "slice", "6"), "MAE", MEAN_SURPRISE / 7);
    assertCell(rows("error-slices", "by", "hour", "slice", "18"), "MAE", 0);
    assertCell(rows("error-slices", "by", "hour", "slice", "18"), "meanLoad", 2 * MEAN_SIZE);
    assertCell(rows("error-slices", "by", "horizon", "slice", "7"), "ME", MEAN_SURPRISE / 7);
    assertCell(rows("error-slices", "slice", "holiday"), "MAE", MEAN_SURPRISE / 24);
    assertThat(rows("error-slices", "slice", "Wed")).isEmpty();
    assertCell(rows("error-slices", "slice", "'-4 to -2"), "baselineMAE", MEAN_SURPRISE / 24);
    assertCell(rows("error-slices", "slice", "8 to 10"), "n", 6 * 24 * HOMES);
    assertCell(rows("error-days", "date", HOLIDAY), "temperature", -3);
    assertThat(numbers(rows("error-days"), "MAE"))
        .containsExactly(new double[] {0, 0, MEAN_SURPRISE / 24, 0, 0, 0, 0}, within(1e-9));
  }

  /**
   * One error among n zeros, away from the ends, has the autocorrelation -(n + lag) / n / (n - 1).
   */
  @Test
  void theAutocorrelationIsThatOfALoneError() throws IOException {
    assertCell(rows("error-autocorrelation", "lag", "2"), "correlation", -170.0 / 168 / 167);
    assertCell(rows("error-autocorrelation", "lag", "2"), "targets", HOMES);
    assertCell(rows("error-autocorrelation", "lag", "2"), "steps", 168 * HOMES);
  }

  @Test
  void theSpreadRunsFromTheLeastForecastToTheGreatest() throws IOException {
    List<Map<String, String>> evening =
        rows("forecast-spread", "meter", "h1", "time", "2023-03-12T18:00:00+01:00");
    assertCell(evening, "techniques", 6);
    assertCell(evening, "q0", 1);
    assertCell(evening, "q75", 1.75);
    assertCell(evening, "q100", 2);
  }

  @Test
  void metersAreRankedAndComparedByTheirOwnScores() throws IOException {
    List<Map<String, String>> ranges = rows("meter-ranges", "metric", "MAE", "algorithm", "");
    assertThat(ranges)
        .extracting(row -> row.get("meter"))
        .containsExactly("h1", "h2", "h3", "h4", "h5", "h6");
    assertCell(ranges.subList(2, 3), "score", 9.0 / 168);
    double[] third = numbers(rows("meter-scores", "meter", "h3"), "MAE");
    assertCell(ranges.subList(2, 3), "mean", Arrays.stream(third).average().orElseThrow());
    for (Map<String, String> pair : rows("meter-correlations", "given", "MAE")) {
      assertCell(
          List.of(pair),
          "correlation",
          new PearsonsCorrelation()
              .correlation(
                  numbers(rows("meter-scores", "technique", pair.get("first")), "MAE"),
                  numbers(rows("meter-scores", "technique", pair.get("second")), "MAE")));
    }
    assertThat(rows("meter-correlations", "given", "MAE")).hasSize(15);
    // R's sd((1:6)^2).
    assertCell(
        rows("meter-variation", "metric", "MAE", "technique", ranges.get(0).get("technique")),
        "deviation",
        13.377842377105011 / 168);
  }

  @Test
  void profilesAreMeansOnTheLocalClock() throws IOException {
    assertCell(
        rows("group-loads", "meters", "6", "time", "2023-03-12T18:00:00+01:00"),
        "value",
        2 * MEAN_SIZE);
    assertThat(rows("meter-profiles", "slice", "18:00"))
        .hasSize(3)
        .allSatisfy(
            row ->
                assertCell(
                    List.of(row), "value", 2 * Integer.parseInt(row.get("meter").substring(1))));
  }

  @Test
  void theReportDrawsAForecastThatLiesInItsFolder() throws IOException {
    Path out = folder.resolve("out");
    assertThat(Files.readString(out.resolve("report.html"))).contains("\"tomorrow\":{}");
    Outcome.of(
            "forecast",
            folder.resolve("study.yaml"),
            "--from",
            out,
            "--out",
            out.resolve("tomorrow.csv"))
        .succeeded();
    Outcome.of("report", out).succeeded();
    assertThat(Files.readString(out.resolve("report.html")))
        .containsPattern("\"tomorrow\":\\{\"meter\".*?\"h6\".*?\"q97.5\"");

    Files.writeString(out.resolve("tomorrow.csv"), "shopping\nmilk\n");
    assertThat(Outcome.of("report", out).refusal()).contains("tomorrow.csv", "move it");
  }
}
