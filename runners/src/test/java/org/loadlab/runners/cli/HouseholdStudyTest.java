package org.loadlab.runners.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Appliances, leaders and a model across meters, from files to tables. */
class HouseholdStudyTest {
  private static final String SOURCE =
      "sources: {homes: {load: {path: homes/*.csv, clock: UTC}, range: each}}\n";

  @TempDir Path folder;

  /** Three homes in one January and one a year later. Only the first has a sauna. */
  @BeforeEach
  void writeHomes() throws IOException {
    Random random = new Random(3);
    Files.createDirectory(folder.resolve("homes"));
    for (int home = 0; home < 4; home++) {
      StringBuilder csv = new StringBuilder("Time,Aggregate,Kettle,Sauna,solar\n");
      LocalDateTime start = LocalDateTime.of(home < 3 ? 2023 : 2024, 1, 1, 21, 0);
      for (int t = 0; t < 24 * 21 + 5; t++) {
        int kettle = t % 24 == 10 ? 900 : 0;
        csv.append(
                String.join(
                    ",",
                    start.plusHours(t).toString(),
                    "" + (kettle + 200 + random.nextInt(100)),
                    "" + kettle,
                    home == 0 ? "0" : "",
                    "5"))
            .append('\n');
      }
      Files.writeString(folder.resolve("homes/h" + home + ".csv"), csv);
    }
  }

  private Path study(String text) throws IOException {
    return Files.writeString(folder.resolve("study.yaml"), text);
  }

  @Test
  void bothRunnersWriteTheSameGainsAndLeaders() throws IOException {
    Path study =
        study(
            SOURCE
                + """
                predictorSets:
                  led: {load: {lookBacks: [0]}, leaders: {count: 1, by: information}}
                decisions:
                  target: each
                  holdout: 3d
                  predictors: led
                  separate: [each, {appliance: Kettle, algorithm: {class: seasonal-naive, period: 1d, name: yesterday}}]
                  algorithm: [naive, {class: boost, across: meters, rounds: 5, subsample: 0.8}, {class: arima, order: [1, 0, 0], fourier: {period: 1d, terms: 2}}]
                metrics: [MAE, R2]
                """);
    Outcome direct = Outcome.of("run", study, "--out", folder.resolve("direct")).succeeded();
    assumeFalse(direct.err().contains("native library does not load"));
    Outcome.of("run", study, "--out", folder.resolve("flink"), "--runner", "flink").succeeded();
    for (String table : List.of("meter-scores.csv", "appliance-gains.csv", "leaders.csv")) {
      assertThat(folder.resolve("flink").resolve(table))
          .hasSameTextualContentAs(folder.resolve("direct").resolve(table));
    }
    JsonNode manifest = new ObjectMapper().readTree(folder.resolve("direct/run.json").toFile());
    assertThat(Outcome.of("check", study).succeeded().out())
        .contains("12 techniques, " + manifest.at("/fits/done") + " fits");
    assertThat(direct.err()).contains("leaves out Sauna, scored in fewer than 3 homes");
    assertThat(direct.out()).contains("apart improves MAE");

    List<Map<String, String>> gains = Outcome.table(folder.resolve("direct/appliance-gains.csv"));
    assertThat(gains)
        .hasSize(12)
        .allMatch(row -> row.get("appliance").equals("Kettle") && row.get("homes").equals("4"));
    Map<String, Map<String, String>> naive =
        gains.stream()
            .filter(row -> row.get("algorithm").equals("naive") && row.get("metric").equals("MAE"))
            .collect(Collectors.toMap(row -> row.get("applianceAlgorithm"), row -> row));
    assertThat(naive.get("naive")).containsEntry("gain", "0.0").containsEntry("improved", "0");
    // The naive forecast misses 0.9 kWh twice a day, less some noise; yesterday's kettle is exact.
    ToDoubleFunction<String> cell =
        column -> Double.parseDouble(naive.get("yesterday").get(column));
    assertThat(cell.applyAsDouble("plain") - cell.applyAsDouble("partial"))
        .isCloseTo(1.8 / 24, within(0.005));
    assertThat(cell.applyAsDouble("gain"))
        .isCloseTo(1 - cell.applyAsDouble("partial") / cell.applyAsDouble("plain"), within(1e-12));

    double best =
        gains.stream()
            .filter(row -> row.get("metric").equals("MAE"))
            .mapToDouble(row -> Double.parseDouble(row.get("plain")))
            .min()
            .orElseThrow();
    assertThat(cell.applyAsDouble("bestPlain")).isEqualTo(best);
    assertThat(cell.applyAsDouble("gainOverBest"))
        .isCloseTo(1 - cell.applyAsDouble("partial") / best, within(1e-12));

    assertThat(Outcome.table(folder.resolve("direct/leaders.csv")))
        .as("the three homes of one time in pairs, and the fourth with itself")
        .hasSize(10)
        .allMatch(
            row ->
                row.get("from").matches("202[34]-01-02T00:00:00Z")
                    && row.get("LCC").matches("-?[1-4]"));
  }

  @Test
  void aVeryLongPeriodIsWarnedOfBeforeAnyFit() throws IOException {
    assertThat(
            Outcome.of(
                    "check",
                    study(
                        SOURCE
                            + "decisions: {target: each, algorithm: {class: arima, period: 1w}}"))
                .succeeded()
                .err())
        .contains("period of 168 steps", "Fourier");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "decisions: {separate: ketle}|Did you mean 'Kettle'",
        "decisions: {separate: solar}|unknown appliance 'solar'",
        "decisions: {separate: [each, Kettle]}|same option",
        "decisions: {separate: {algorithm: naive}}|appliance is missing",
        "predictorSets: {a: {leaders: {count: 0}}}|from 1 to 50",
        "predictorSets: {a: {leaders: {by: corelation}}}|Did you mean 'correlation'",
        "decisions: {algorithm: {class: boost, subsample: 2}}|subsample cannot be over 1"
      })
  void faultsInTheStudyNameTheirPlace(String text, String message) throws IOException {
    assertThat(Outcome.of("check", study(SOURCE + text)).refusal())
        .contains("study.yaml, line 2", message);
  }
}
