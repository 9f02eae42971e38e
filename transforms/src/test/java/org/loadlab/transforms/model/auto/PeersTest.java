package org.loadlab.transforms.model.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.preprocess.AlignEnsembles;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

class PeersTest {
  /**
   * Simulated homes in which a busy evening is followed by a quiet morning, and only then. One
   * home's three weeks hold too few such days to show that.
   */
  private static List<Series> homes() {
    Random random = new Random(1);
    List<Series> homes = new ArrayList<>();
    for (int home = 0; home < Peers.FEWEST; home++) {
      double size = 0.5 + random.nextDouble();
      double[] values = new double[6 * 26];
      for (int t = 0; t < values.length; t++) {
        boolean busy = t % 6 == 5 && random.nextDouble() < 0.3;
        boolean quiet = t % 6 < 3 && t >= 6 && values[t - t % 6 - 1] > 2.5 * size;
        values[t] = size * (busy ? 4 : quiet ? 0.4 : 1) * (1 + 0.1 * random.nextDouble());
      }
      homes.add(Series.of("m" + home, Lab.MONDAY, Step.parse("4h"), values));
    }
    return homes;
  }

  @Test
  void homesLearnFromEachOtherWhatEachHasTooFewDaysFor() {
    Technique pooled =
        Technique.of("auto").with("target", "each").with("updateCycle", "1d").with("holdout", "5d");
    Technique alone =
        pooled.withValue(Decision.ALGORITHM, Learner.of("auto", Map.of("without", "peers")));
    Lab lab = new Lab("--enforceImmutability=false", "--enforceEncodability=false");
    Queue<Forecast> made =
        lab.collect(
            lab.backtest(lab.meters(homes()), AlignEnsembles.create(), List.of(pooled, alone)));
    lab.run();
    Map<String, Double> mornings =
        made.stream()
            .collect(
                Collectors.groupingBy(
                    own -> own.trial().technique(),
                    Collectors.summingDouble(
                        own ->
                            IntStream.range(0, own.size())
                                .filter(p -> own.step(p) % 6 < 3)
                                .mapToDouble(p -> Math.abs(own.actual(p) - own.value(p)))
                                .sum())));
    assertThat(made).hasSize(2 * Peers.FEWEST).allMatch(own -> own.size() == 30);
    assertThat(mornings.get(pooled.id())).isLessThan(0.7 * mornings.get(alone.id()));
  }
}
