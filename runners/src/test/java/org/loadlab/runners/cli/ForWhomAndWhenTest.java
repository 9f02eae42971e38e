package org.loadlab.runners.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated homes of two kinds: half keep a daily habit, and half wander. */
class ForWhomAndWhenTest {
  private static final Instant START = Instant.parse("2023-01-30T00:00:00Z");
  private static final int HOMES = 24;
  private static final int HOURS = 24 * 42;

  @TempDir Path folder;

  private List<Map<String, String>> table(String name) throws IOException {
    return Outcome.table(folder.resolve("out/" + name + ".csv"));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private void run(CharSequence load, String rest) throws IOException {
    Files.writeString(folder.resolve("load.csv"), "meter,time,kwh\n" + load);
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "sources: {s: {load: {path: load.csv, values: intervals}, holidays: {add: 2023-03-08}}}\n"
                + rest);
    Outcome.of("run", study, "--out", folder.resolve("out")).succeeded();
  }

  @Test
  void twoKindsOfHomeAreToldApartByTheirTraits() throws IOException {
    Random random = new Random(1);
    StringBuilder load = new StringBuilder();
    for (int home = 0; home < HOMES; home++) {
      double size = 1 + random.nextDouble();
      double level = 0;
      for (int t = 0; t < HOURS; t++) {
        level = 0.95 * level + 0.3 * random.nextGaussian();
        double kwh = home % 2 == 0 ? (t % 24 % 5) + 0.2 * random.nextGaussian() : 2 + level;
        load.append(
            (home % 2 == 0 ? "habit" : "wander")
                + home
                + ","
                + START.plusSeconds(3600L * t)
                + ","
                + (float) (size * (5 + kwh))
                + "\n");
      }
    }
    run(
        load,
        "metrics: [MAE, MAPE]\ndecisions: {target: each, lookAhead: 1h, updateCycle: 1h, holdout: 7d, algorithm: [naive, seasonal-naive]}");

    assertThat(table("trait-choices"))
        .hasSize(HOMES)
        .allSatisfy(
            home ->
                assertThat(List.of(home.get("predicted"), home.get("best")))
                    .containsOnly(
                        home.get("meter").startsWith("habit") ? "seasonal-naive" : "naive"));
    Map<String, String> fit = table("trait-choice-fit").get(0);
    assertThat(number(fit, "low")).isPositive();
    assertThat(number(fit, "byTraits")).isEqualTo(number(fit, "hindsight"));
    assertThat(table("slice-importance"))
        .filteredOn(row -> row.get("by").equals("daily") && !row.get("slice").equals("middle"))
        .extracting(row -> row.get("slice") + " " + row.get("bestOption"))
        .containsExactly("low naive", "high seasonal-naive");
    Path page = folder.resolve("out/report.html");
    String first = Files.readString(page);
    assertThat(first).contains("traits beats one size for all");
    Outcome.of("report", folder.resolve("out")).succeeded();
    assertThat(Files.readString(page).equals(first)).isTrue();
  }

  /** The load is 10, but 12 at weekends, and 16 on one holiday. */
  @Tag("slow")
  @Test
  void eachSliceOfTimeHasTheScoreOfItsOwnPoints() throws IOException {
    StringBuilder load = new StringBuilder();
    for (int day = 0; day < 42; day++) {
      load.append(
          "home,"
              + START.plusSeconds(86_400L * day)
              + ","
              + (day == 37 ? 16 : day % 7 >= 5 ? 12 : 10)
              + "\n");
    }
    run(
        load,
        "metrics: [RMSE]\ndecisions: {lookAhead: 1d, updateCycle: 2d, holdout: 14d, algorithm: [naive, seasonal-naive]}");
    String seasonal = table("scores").get(1).get("technique");
    assertThat(table("slice-scores"))
        .filteredOn(row -> row.get("technique").equals(seasonal))
        .extracting(
            row ->
                String.format(
                    Locale.ROOT,
                    "%s: %s, %.4f",
                    row.get("slice"),
                    row.get("n"),
                    Math.pow(number(row, "score"), 2)))
        .containsExactly(
            "Dec to Feb: 2, 0.0000",
            "Mar to May: 12, 3.0000",
            "workday: 9, 0.0000",
            "weekend: 4, 0.0000",
            "holiday: 1, 36.0000",
            "12h to 24h: 7, 0.0000",
            "36h to 2d: 7, 5.1429");
    assertThat(table("slice-importance"))
        .filteredOn(row -> row.get("slice").equals("weekend"))
        .singleElement()
        .satisfies(row -> assertThat(row).containsEntry("bestOption", "seasonal-naive"))
        .satisfies(row -> assertThat(number(row, "gap")).isCloseTo(Math.sqrt(3), within(1e-9)));
  }
}
