package org.loadlab.transforms.model.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.model.Rows;

class SquaredErrorTest {
  @Test
  void theGradientMatchesFiniteDifferences() {
    Random random = new Random(1);
    Network network = new Network(2, List.of(3, 2));
    SquaredError error =
        new SquaredError(
            network,
            Rows.ofColumns(random.doubles(30).toArray(), random.doubles(30).toArray()),
            random.doubles(30).toArray(),
            0.1);
    double[] weights = random.doubles(network.weightCount(), -1, 1).toArray();
    double[] differences =
        IntStream.range(0, weights.length)
            .mapToDouble(
                i -> {
                  double[] up = weights.clone();
                  double[] down = weights.clone();
                  up[i] += 1e-4;
                  down[i] -= 1e-4;
                  return (error.value(up) - error.value(down)) / 2e-4;
                })
            .toArray();
    assertThat(error.value(weights)).isPositive();
    assertThat(error.gradient(weights)).containsExactly(differences, within(1e-5));
  }
}
