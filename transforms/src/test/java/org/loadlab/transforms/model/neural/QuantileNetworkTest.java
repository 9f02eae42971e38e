package org.loadlab.transforms.model.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loadlab.transforms.model.ModelCodec;

class QuantileNetworkTest {
  private static final QuantileNetwork NETWORK = fit();

  /** The outcome is normal, with the mean |x| and the deviation 0.3 + 0.1 y. z never moves. */
  private static QuantileNetwork fit() {
    Random random = new Random(1);
    int size = 100_000;
    double[][] inputs = {
      random.doubles(size, -1, 1).toArray(), random.doubles(size, -1, 1).toArray(), new double[size]
    };
    double[] targets = new double[size];
    Arrays.setAll(
        targets, i -> Math.abs(inputs[0][i]) + (0.3 + 0.1 * inputs[1][i]) * random.nextGaussian());
    double[] weights = new double[size];
    Arrays.fill(weights, 1);
    return QuantileNetwork.fit(
        new CodedRows(
            3, c -> Arrays.stream(inputs[c]).map(CodedRows::code).toArray(), weights, targets, 1),
        3 * size,
        1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.15, 0.5, 0.75, 0.9})
  void findsTheQuantilesOfAKnownDistribution(double level) {
    for (double[] row : new double[][] {{-0.7, -0.8, 0}, {0.4, 0.8, 0}}) {
      assertThat(NETWORK.predictAll(List.of(row)).get(0).at(level))
          .isCloseTo(
              new NormalDistribution(Math.abs(row[0]), 0.3 + 0.1 * row[1])
                  .inverseCumulativeProbability(level),
              within(0.05));
    }
  }

  @Test
  void aRowOwesNothingToItsFellowsOrToAnInputThatNeverMoved() {
    List<double[]> rows =
        IntStream.range(0, 40).mapToObj(i -> new double[] {i / 40.0, 0.1, i}).toList();
    QuantileNetwork stored = ModelCodec.decode(ModelCodec.encode(NETWORK), QuantileNetwork.class);

    assertThat(stored.predictAll(rows).get(36).median())
        .isEqualTo(NETWORK.predict(new double[] {0.9, 0.1, 0}));
  }
}
