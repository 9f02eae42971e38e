package org.loadlab.runners.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated loads with planted answers. */
class ChoosingTest {
  private static final Instant START = Instant.parse("2023-01-02T00:00:00Z");

  @TempDir Path folder;

  private Outcome run(int hours, Map<String, IntToDoubleFunction> meters, String rest)
      throws IOException {
    StringBuilder load = new StringBuilder("time,meter,kwh\n");
    new TreeMap<>(meters)
        .forEach(
            (name, kwh) ->
                IntStream.range(0, hours)
                    .forEach(
                        t ->
                            load.append(
                                START.plusSeconds(3600L * t)
                                    + ","
                                    + name
                                    + ","
                                    + kwh.applyAsDouble(t)
                                    + "\n")));
    Files.writeString(folder.resolve("load.csv"), load);
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "sources: {s: {load: {path: load.csv, values: intervals}}}\nmetrics: [MAE]\n" + rest);
    return Outcome.of("run", study, "--out", folder.resolve("out"));
  }

  private List<Map<String, String>> table(String name) throws IOException {
    return Outcome.table(folder.resolve("out/" + name + ".csv"));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void eachKindOfHomeGetsItsOwnAlgorithm() throws IOException {
    Random noise = new Random(1);
    Map<String, IntToDoubleFunction> homes = new HashMap<>();
    for (int home = 0; home < 3; home++) {
      homes.put(
          "punctual" + home, t -> 5 + 3 * Math.sin(t * Math.PI / 12) + 0.1 * noise.nextDouble());
      homes.put("drifting" + home, t -> 5 + 3 * Math.sin(t / 50.0) + 0.1 * noise.nextDouble());
    }
    run(
            24 * 50,
            homes,
            """
            decisions:
              {target: each, holdout: 14d, retrain: 7d,
               algorithm: [naive, seasonal-naive, {class: combination, of: [naive, seasonal-naive], weights: best}]}
            """)
        .succeeded();
    assertThat(table("choices"))
        .hasSize(12)
        .allSatisfy(
            row ->
                assertThat(row.get("member"))
                    .isEqualTo(
                        row.get("meter").startsWith("drifting") ? "naive" : "seasonal-naive"));
    List<Double> errors = table("scores").stream().map(row -> number(row, "MAE")).toList();
    assertThat(errors.get(2)).isLessThan(0.25 * Math.min(errors.get(0), errors.get(1)));
    assertThat(table("choosing"))
        .filteredOn(row -> row.get("policy").equals("weekly"))
        .singleElement()
        .satisfies(row -> assertThat(number(row, "flattery")).isZero());
  }

  /**
   * On noise, the reading at any distance is as good a forecast as any other: its MAE is 2 /
   * sqrt(pi).
   */
  @Test
  void aWinnerByLuckIsFoundOutAndAveragingBeatsIt() throws IOException {
    Random noise = new Random(2);
    double truth = 2 / Math.sqrt(Math.PI);
    String said =
        run(
                24 * 40,
                Map.of("m", t -> 50 + noise.nextGaussian()),
                "decisions: {holdout: 15d, algorithm: {class: seasonal-naive, period: "
                    + IntStream.range(2, 202).boxed().toList()
                    + "}}")
            .succeeded()
            .out();
    List<Double> errors = table("scores").stream().map(row -> number(row, "MAE")).toList();
    double typical = errors.stream().mapToDouble(error -> error).average().orElseThrow();
    double luck = typical - Collections.min(errors);
    Map<String, Map<String, String>> policies =
        table("choosing").stream().collect(Collectors.toMap(row -> row.get("policy"), row -> row));
    assertThat(typical).isCloseTo(truth, within(0.06));
    assertThat(number(policies.get("keep"), "winnersScore")).isEqualTo(Collections.min(errors));
    assertThat(number(policies.get("keep"), "honestScore")).isCloseTo(typical, within(0.7 * luck));
    // The mean of three has the error of sqrt(4 / 3) deviations, and one alone that of sqrt(2).
    assertThat(number(policies.get("average"), "score") / number(policies.get("weekly"), "score"))
        .isCloseTo(Math.sqrt(2 / 3.0), within(0.07));
    assertThat(said).contains("Winning among 200 techniques flatters a score");
  }

  @Test
  void aRangeIsSearchedWithinItsBudget() throws IOException {
    Map<String, IntToDoubleFunction> load = Map.of("m", t -> 5 + t % 9);
    String algorithm =
        "decisions: {holdout: 2d, algorithm: {class: seasonal-naive, period: {from: 5, to: 13}}";
    assertThat(run(24 * 20, load, algorithm + "}").refusal())
        .contains("a range can only be searched within a budget");
    run(24 * 20, load, algorithm + ", tuning: {budget: 9}}").succeeded();
    assertThat(table("choices"))
        .singleElement()
        .satisfies(row -> assertThat(row.get("member")).isEqualTo("seasonal-naive{period=9}"));
  }
}
