package org.loadlab.transforms.analyse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.backtest.Status;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.evaluate.Score;

class RankingTest {
  private static final List<String> METRICS = List.of("MAE", "R2", "ME");
  private static final List<Score> SCORES =
      List.of(
          score("a", 1, 1, 0.5, -3),
          score("b", 1, 2, 0.9, 1),
          score("c", 1, 2, 0.7, -2),
          score("d", 1, 2, Double.NaN, 0.5),
          score("d", 2, 4, Double.NaN, 0.5));

  @Test
  void tiesShareTheLowerRankAndRepeatsAreAveraged() {
    assertThat(ranks(List.of("MAE"), List.of())).isEqualTo(Map.of("a", 1, "b", 2, "c", 2, "d", 4));
  }

  @Test
  void eachMetricRanksInItsOwnDirectionAndTheUndefinedLast() {
    assertThat(ranks(List.of("R2"), List.of())).isEqualTo(Map.of("b", 1, "c", 2, "a", 3, "d", 4));
    assertThat(ranks(List.of("ME"), List.of())).isEqualTo(Map.of("d", 1, "b", 2, "c", 3, "a", 4));
  }

  @Test
  void severalMetricsRankByTheSumOfRanks() {
    assertThat(ranks(List.of("MAE", "R2"), List.of()))
        .isEqualTo(Map.of("b", 1, "a", 2, "c", 2, "d", 4));
  }

  @Test
  void theQualifiedComeFirst() {
    assertThat(ranks(List.of("MAE"), List.of(Threshold.of(Metrics.named("R2"), ">= 0.7"))))
        .isEqualTo(Map.of("b", 1, "c", 1, "a", 3, "d", 4));
  }

  private static Map<String, Integer> ranks(List<String> by, List<Threshold> thresholds) {
    return new Ranking(by.stream().map(Metrics::named).toList(), thresholds)
        .of(SCORES).stream().collect(Collectors.toMap(Ranked::technique, Ranked::rank));
  }

  private static Score score(String technique, int repeat, double... values) {
    return new Score(
        new Trial(technique, repeat, "", Status.OK, "", false, 1, 1, 0), 1, 0, METRICS, values);
  }
}
