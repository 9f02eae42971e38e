package org.loadlab.pipelines.study;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.technique.Decision;

class StudyTest {
  private static final String SOURCE =
      "sources:\n  town:\n    load: {format: simulated, meters: 3, days: 30}\n";

  @TempDir Path folder;

  @BeforeAll
  static void registerFileSystems() {
    FileSystems.setDefaultPipelineOptions(PipelineOptionsFactory.create());
  }

  private Study read(String name, String text) throws IOException {
    Files.writeString(folder.resolve("a.csv"), "time,kwh\n2023-01-01,1\n");
    return Study.read(
        Files.writeString(folder.resolve(name), text).toString(),
        Map.of("DATA", folder.toString()));
  }

  private Study read(String text) throws IOException {
    return read("s.yaml", text);
  }

  private static List<String> labels(Study study, Decision<?> decision) {
    return study.techniques().stream()
        .map(technique -> technique.option(decision).label())
        .toList();
  }

  @Test
  void aGlobNeedsNoQuotes() throws IOException {
    assertThat(read("sources: {a: {load: {path: *.csv}}}").sources().get(0).load().paths())
        .containsExactly(folder + "/*.csv");
  }

  @Test
  void onlySourcesAreRequired() throws IOException {
    Study study = read(SOURCE);
    assertThat(labels(study, Decision.ALGORITHM)).containsExactly("seasonal-naive", "linreg");
    assertThat(study.scoring().rankNames()).containsExactly("MAPE");
    assertThat(study.scoring().metrics()).hasSize(69);
    assertThat(read(SOURCE + "decisions: {target: each}").scoring().rankNames())
        .containsExactly("MAE");
    assertThat(read(SOURCE + "metrics: [RMSE, MAE]").scoring().rankNames()).containsExactly("RMSE");
    assertThat(
            read(SOURCE + "metrics: [RMSE]\nrank: {by: R2, qualify: {MAE: '< 1'}}")
                .scoring()
                .metricNames())
        .containsExactly("RMSE", "R2", "MAE");
  }

  @Test
  void everyCombinationRunsUnderTheLabelsAsWritten() throws IOException {
    Study study =
        read(
            SOURCE
                + "decisions: {updateCycle: [24h, 2], holdout: [0.20, 7d], clip: 0%, algorithm: naive}");
    assertThat(labels(study, Decision.UPDATE_CYCLE)).containsExactly("24h", "24h", "2", "2");
    assertThat(labels(study, Decision.HOLDOUT)).containsExactly("0.20", "7d", "0.20", "7d");
  }

  @Test
  void aListAsASettingIsOptionsOrUnderTuningCandidates() throws IOException {
    Study study =
        read(
            SOURCE
                + """
        decisions:
          tuning: [static, dynamic]
          algorithm: [{class: knn, k: [1, 9]}, {class: mlp, layers: [4, 2], name: deep}, {class: mlp, layers: [[2], [3, 3]], decay: 0.1, name: net}]
        """);
    assertThat(labels(study, Decision.ALGORITHM))
        .containsExactly(
            "knn(k=1)",
            "knn(k=9)",
            "deep",
            "net(layers=[2])",
            "net(layers=[3, 3])",
            "knn(k=[1, 9])",
            "deep",
            "net");
  }

  @Test
  void variablesAliasesAndJsonAreRead() throws IOException {
    Study study =
        read(
            "sources:\n  a: &one\n    load: {path: ${DATA}/a.csv}\n  b: {<<: *one, minCoverage: 50%}\ndecisions: {lookAhead: &day 1d, updateCycle: *day}");
    assertThat(study.sources())
        .extracting(source -> source.load().paths())
        .containsOnly(List.of(folder + "/a.csv"));
    assertThat(labels(study, Decision.UPDATE_CYCLE)).containsOnly("1d");
    assertThat(
            read("s.json", "{\n\t\"sources\": {\"a\": {\"load\": {\"path\": \"a.csv\"}}}}")
                .techniques())
        .hasSize(2);
  }

  @Test
  void theResolvedStudyIsTheSameStudy() throws IOException {
    Study study =
        read(
            "sources: {a: {load: a.csv}}\ndecisions: {holdout: [0.2, 1w], clusterBy: {attribute: x}, span: {from: 2023-01-01}}");
    Study again = read("resolved.json", study.resolved().toString());
    assertThat(again.techniques()).isEqualTo(study.techniques());
    assertThat(again.resolved().toString()).isEqualTo(study.resolved().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "decisions: {lookahed: 1d}|line 4, decisions.lookahed: unknown key 'lookahed'. Did you mean 'lookAhead'?",
        "decisions:~  step: 1h~  lookAhead: 90m|line 6, decisions.lookAhead: lookAhead 90m is not a whole number of 1h steps",
        "decisions: {lookAhead: 0}|the duration is zero",
        "decisions: {updateCycle: soon}|'soon' is not a duration",
        "decisions: {holdout: 100%}|leaves nothing",
        "decisions: {clip: 1}|'1' is not a share",
        "decisions: {clip: []}|the list is empty",
        "decisions: {step: }|it has no value",
        "decisions: {lookAhead: [1d, 24h]}|'24h' is the same option as '1d'",
        "decisions: {algorithm: lingreg}|Did you mean 'linreg'?",
        "decisions: {algorithm: {class: svr, cots: 1}}|Did you mean 'cost'?",
        "decisions: {algorithm: {class: knn, k: 0.5}}|k cannot be '0.5'",
        "decisions: {predictors: classic}|unknown predictor set 'classic'",
        "decisions: {span: {from: 2023-02-01, to: 2023-01-01}}|is empty",
        "predictorSets: {p: {windspeed: {}}}|no source has the series 'windspeed'",
        "metrics: [MAPEE]|Did you mean 'MAPE'?",
        "rank: {qualify: {MAPE: 5}}|is not a condition",
        "seed: 1~seed: 2|line 5, seed: the key is given twice",
        "`  other: {load: {path: nowhere.csv}}`|no such file",
        "`  other: {load: {path: \"${UNSET}/a.csv\"}}`|the environment variable UNSET is not set",
        "`  other: {load: {path: a.csv, clock: Europe/Londn}}`|Did you mean 'Europe/London'?",
        "`  other: {load: {path: a.csv}, holidays: XX}`|no holidays are known",
        "decisions: [1, 2|it cannot be parsed",
        "name: [[[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]]]|nested over 20 deep"
      })
  void aFaultNamesItsPlaceCauseAndCure(String more, String message) {
    assertThatThrownBy(() -> read(SOURCE + more.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("s.yaml, line ")
        .hasMessageContaining(message);
  }

  @Test
  void explosionsAreRefusedAtOnce() {
    String aliases =
        "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
            + IntStream.range(1, 12)
                .mapToObj(
                    i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "x]\n")
                .collect(joining());
    assertThatThrownBy(() -> read(aliases)).hasMessageContaining("Use fewer aliases");
    String options = IntStream.rangeClosed(1, 500).boxed().toList().toString();
    assertThatThrownBy(
            () ->
                read(
                    SOURCE
                        + "decisions: {lookAhead: %1$s, updateCycle: %1$s, span: %1$s, window: %1$s}"
                            .formatted(options)))
        .hasMessageContaining("125000000000 techniques");
  }
}
