package org.loadlab.transforms.model.additive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LocalEffectsTest {
  private static final List<Term> TERMS = Planted.terms("x cubic 12", "z cubic 6", "f factor");

  /** The planted weight, averaged over the other covariate, which is independent of this one. */
  private static double planted(String covariate, double value, int expert) {
    return IntStream.range(0, 400)
        .mapToDouble(
            i ->
                covariate.equals("x")
                    ? Planted.weights(value, i % 4)[expert]
                    : Planted.weights((i + 0.5) / 400, covariate.equals("f") ? value : i % 4)[
                        expert])
        .average()
        .orElseThrow();
  }

  @Test
  void plantedWeightsAreRecoveredWithinTheirBands() {
    int inside = 0;
    int points = 0;
    for (int seed = 1; seed <= 4; seed++) {
      Dataset data = Planted.stack(8000, 0, new Random(seed));
      Ascent fit =
          new Refitter(new ModelForm(ModelForm.Family.STACK, List.of(TERMS, TERMS))).fit(data);
      LocalEffects effects = LocalEffects.of(fit, data, Set.of());
      for (LocalEffects.Point point : effects.points()) {
        double truth =
            planted(point.covariate(), point.value(), point.expert())
                - planted("z", 0, point.expert());
        assertThat(point.effect()).isCloseTo(truth, within(0.07));
        assertThat(point.error()).isLessThan(0.05);
        if (!point.covariate().equals("z")) {
          points++;
          inside += Math.abs(point.effect() - truth) <= 1.96 * point.error() ? 1 : 0;
        }
      }
      for (int k = 0; k < 3; k++) {
        assertThat(effects.meanWeights().get(k)).isCloseTo(planted("z", 0, k), within(0.02));
        assertThat(effects.explained().get(k)).isBetween(0.85, 0.999);
      }
    }
    assertThat(points).isEqualTo(4 * 3 * (49 + 4));
    assertThat((double) inside / points).isBetween(0.9, 0.995);
  }

  @Test
  void aWeightOfOneCovariateIsWhollyExplained() {
    Dataset data = Planted.stack(2000, 0, new Random(5));
    List<Term> terms = Planted.terms("f factor");
    Ascent fit =
        new Refitter(new ModelForm(ModelForm.Family.STACK, List.of(terms, terms))).fit(data);
    assertThat(LocalEffects.of(fit, data, Set.of("f")).explained())
        .hasSize(3)
        .allSatisfy(share -> assertThat(share).isCloseTo(1, within(1e-9)));
  }

  @Test
  void levelsAreOrderedByLikeness() {
    Dataset data = Planted.stack(2000, 0, new Random(6));
    double[] shift = {0.6, 0, 0.9, 0.3};
    double[] x = new double[2000];
    Arrays.setAll(x, i -> data.column("x")[i] + shift[(int) data.column("f")[i]]);
    ModelForm form = new ModelForm(ModelForm.Family.STACK, List.of(TERMS, TERMS));
    assertThat(
            Arrays.toString(LevelOrder.of(new double[] {0, 1, 2, 3}, "f", data.with("x", x), form)))
        .isIn("[1.0, 3.0, 0.0, 2.0]", "[2.0, 0.0, 3.0, 1.0]");
  }
}
