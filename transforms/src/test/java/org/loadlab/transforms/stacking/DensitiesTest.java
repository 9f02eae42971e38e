package org.loadlab.transforms.stacking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.Well1024a;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.AdditiveFromR;
import org.loadlab.transforms.FromR;
import org.loadlab.transforms.numerics.StandardNormal;

class DensitiesTest {
  @Test
  void mixturesAgreeWithIntegralsInR() throws IOException {
    JsonNode fromR = AdditiveFromR.get("densities");
    double cap = fromR.get("cap").asDouble();
    List<Density> experts =
        List.of(
            new KernelDensity(FromR.vector(fromR.get("readings")), 0, cap, 0.001),
            new LogNormalDensity(-1, 1.2, cap),
            new LogNormalDensity(-2, 0.1, cap));
    assertThat(fromR.get("cases")).hasSize(4);
    for (JsonNode one : fromR.get("cases")) {
      double[] weights = FromR.vector(one.get("weights"));
      double actual = one.get("actual").asDouble();
      Mixtures mixtures = new Mixtures(experts, actual);
      assertThat(experts.stream().mapToDouble(expert -> expert.logDensity(actual)).toArray())
          .containsExactly(FromR.vector(one.get("logDensities")), within(1e-7));
      assertThat(
              MathArrays.linearCombination(
                  weights, experts.stream().mapToDouble(Density::mean).toArray()))
          .isCloseTo(one.get("mean").asDouble(), within(1e-7));
      assertThat(mixtures.cdf(weights, actual)).isCloseTo(one.get("cdf").asDouble(), within(1e-7));
      assertThat(mixtures.crps(weights))
          .isCloseTo(one.get("crps").asDouble(), withinPercentage(0.1));
      assertThat(DoubleStream.of(0.5, 0.9, 0.99).map(p -> mixtures.quantile(weights, p)).toArray())
          .containsExactly(FromR.vector(one.get("quantiles")), within(1e-4));
    }
  }

  @Property(tries = 30, seed = "1")
  void drawsQuantilesAndMeansTellOneStory(@ForAll long seed, @ForAll boolean kernel) {
    Random random = new Random(seed);
    Density density =
        kernel
            ? new KernelDensity(
                random.doubles(3 + random.nextInt(30), -1, 2).toArray(), -2, 2, 0.001)
            : new LogNormalDensity(3 * random.nextGaussian(), 0.01 + 3 * random.nextDouble(), 2);
    Well1024a lots = new Well1024a(seed);
    double[] draws = DoubleStream.generate(() -> density.draw(lots)).limit(10_000).toArray();
    assertThat(StatUtils.mean(draws))
        .isCloseTo(density.mean(), within(0.05 * Math.sqrt(StatUtils.variance(draws))));
    for (double level : new double[] {1e-4, 0.3, 0.9, 0.9999}) {
      double quantile =
          new Mixtures(List.of(density), Double.NaN).quantile(new double[] {1}, level);
      assertThat(density.cdf(quantile)).isCloseTo(level, within(1e-6));
      assertThat(Arrays.stream(draws).filter(draw -> draw <= quantile).count() / 1e4)
          .isCloseTo(level, within(0.02));
    }
  }

  @Test
  void equalReadingsAndAFarActualGiveFiniteLosses() {
    Density flat = new KernelDensity(new double[] {0.2, 0.2, 0.2}, 0, 20, 0.001);
    assertThat(flat.logDensity(10.2)).isCloseTo(-5e7, within(10.0));
    assertThat(new Mixtures(List.of(flat), 10.2).crps(new double[] {1}))
        .isCloseTo(10, within(1e-3));
  }

  @Property(tries = 500, seed = "2")
  void theNormalTableIsCommonsMaths(@ForAll @IntRange(min = -9000, max = 9000) int thousandths) {
    double z = thousandths / 1000.0;
    assertThat(StandardNormal.cdf(z))
        .isCloseTo(new NormalDistribution(null, 0, 1).cumulativeProbability(z), within(1e-10));
  }
}
