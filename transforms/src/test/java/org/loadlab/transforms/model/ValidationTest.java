package org.loadlab.transforms.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

class ValidationTest {
  @Test
  void halvingKeepsToItsBudgetAndFindsTheBest() {
    Validation halving = new Validation(3, 30, true);
    List<Integer> tried = new ArrayList<>();
    int best =
        halving.best(
            17,
            (candidate, fold) -> {
              tried.add(fold);
              // The first fold alone would mislead.
              return Math.abs(candidate - (fold == 0 ? 9 : 11));
            });
    assertThat(best).isEqualTo(11);
    assertThat(tried).hasSize(halving.trials(17)).hasSize(17 + 9 + 5);
  }

  @Test
  void foldsTileTheEndAndLeaveEveryHeadItsLeast() {
    for (int folds = 1; folds < 8; folds++) {
      Validation validation = new Validation(folds, 0, true);
      for (int head = 1; head < 200; head++) {
        int size = validation.around(head);
        assertThat(validation.cut(size, -1)).isEqualTo(size);
        assertThat(validation.cut(size, folds - 1)).isGreaterThanOrEqualTo(head);
      }
    }
  }

  @Test
  void candidatesAreTriedAtTheTechniquesHorizons() {
    // A slow walk, which the last reading suits an hour ahead, under a daily shape that suits a day
    // ahead.
    Random random = new Random(1);
    double[] walk = new double[24 * 60];
    for (int t = 1; t < walk.length; t++) {
      walk[t] = walk[t - 1] + 0.3 * random.nextGaussian();
    }
    Series load =
        Series.of(
            "a",
            Lab.MONDAY,
            Lab.HOUR,
            IntStream.range(0, walk.length)
                .mapToDouble(t -> 50 + walk[t] + 3 * Math.sin(t * Math.PI / 12))
                .toArray());
    Learner tuned =
        Learner.bestOf(
            List.of(Learner.of("naive"), Learner.of("seasonal-naive", Map.of("period", 24))),
            new Validation(3, 0, true));
    List<Technique> techniques =
        Lab.cross(
            Technique.defaults().withValue(Decision.ALGORITHM, tuned).with("holdout", "2d"),
            "lookAhead 1h 12h");
    Map<String, Forecast> made = Lab.forecasts(List.of(load), techniques);
    assertThat(techniques.stream().map(own -> made.get(own.id()).choices().get(0).member()))
        .containsExactly("naive", "seasonal-naive{period=24}");
  }
}
