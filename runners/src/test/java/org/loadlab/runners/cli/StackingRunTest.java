package org.loadlab.runners.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StackingRunTest {
  private static final String TOWN =
      """
      sources: {town: {load: {format: simulated, meters: 10, days: 49}}}
      decisions: {algorithm: naive}
      keepForecasts: 0
      """;

  @TempDir Path folder;

  private Path study(String text) throws IOException {
    return Files.writeString(folder.resolve("s.yaml"), TOWN + text);
  }

  private Map<String, Double> column(String file, String name) throws IOException {
    return Outcome.table(folder.resolve("direct").resolve(file)).stream()
        .collect(
            Collectors.toMap(row -> row.get("model"), row -> Double.parseDouble(row.get(name))));
  }

  @Test
  void bothRunnersWriteTheSameTablesAndTheStackWins() throws IOException {
    Path study =
        study(
            """
            stacking:
              step: 1h
              households: 9
              weeks: {experts: 3, from: 7}
              sampleRows: 3000
              newtonSteps: 1
              keepHouseholds: 2
              experts:
                LastMonth: {}
                GaulssInd: {}
                Dynamic: {weight: {habit: factor}}
                GaulssCommon: {mean: {heating: factor}}
            battery: {price: 2500, scenarios: 100}
            """);
    Outcome direct = Outcome.of("run", study, "--out", folder.resolve("direct")).succeeded();
    Outcome.of("run", study, "--out", folder.resolve("flink"), "--runner", "flink").succeeded();

    Map<String, String> expected = Outcome.contents(folder.resolve("direct"));
    Map<String, String> found = Outcome.contents(folder.resolve("flink"));
    Stream.of(expected, found)
        .forEach(files -> files.keySet().removeAll(Set.of("run.json", "timings.csv")));
    assertThat(found).isEqualTo(expected);
    assertThat(found.keySet()).filteredOn(name -> name.contains("-quantiles-")).hasSize(2);
    assertThat(found.get("ale.csv")).contains("town,Dynamic,habit,", "town,LastMonth,timeOfDay,,");
    assertThat(found.get("fan-charts.csv").lines()).hasSize(1 + 3 * 7 * 24);
    assertThat(found.get("households-left-out.csv").lines()).hasSize(2);
    assertThat(direct.out()).contains("town (simulated data): day-ahead densities of 9 households");

    for (String loss : List.of("logLoss", "crps")) {
      Map<String, Double> losses = column("losses.csv", loss);
      assertThat(losses)
          .containsOnlyKeys("LastMonth", "GaulssInd", "Dynamic", "GaulssCommon", "stacking")
          .containsEntry("stacking", Collections.min(losses.values()));
    }
    assertThat(column("baseline-losses.csv", "logLoss"))
        .containsOnlyKeys("equal-weights", "constant-weights");
    Map<String, Double> cuts = column("battery.csv", "costCut");
    assertThat(cuts.get("stacking")).isPositive();
    assertThat(cuts).hasSize(6).containsEntry("perfect", Collections.max(cuts.values()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Dynamic: {}} | week 10 is to be forecast, but the data has only 49 days
          Dynamic: {}}, minPeak: 99 | no household can take part
          Dynamic: {mean: {heeting: factor}}}, weeks: {from: 7} | Did you mean 'heating'?
          Dynamic: {mean: {heating: linear}}}, weeks: {from: 7} | Make its effect a factor
          """)
  void whatOnlyTheDataShowsIsRefusedPlainly(String rest, String message) throws IOException {
    Path study = study("stacking: {newtonSteps: 0, experts: {LastMonth: {}, " + rest + "}");
    assertThat(Outcome.of("run", study, "--out", folder.resolve("out")).refusal())
        .contains(message);
  }
}
