package org.loadlab.transforms.model.neural;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.loadlab.transforms.model.Rows;
import org.loadlab.transforms.numerics.Bfgs;
import org.loadlab.transforms.numerics.Kernels;

/** A network's summed squared error and weight decay, over all rows at once, column by column. */
final class SquaredError implements Bfgs.Objective {
  private static final Kernels LOOPS = Kernels.FASTEST;

  private final Network network;
  private final double[] targets;
  private final double decay;
  private final int n;
  private final double[] ones;

  /** By layer, unit and row. */
  private final double[][][] outputs;

  private final double[][][] errors;

  SquaredError(Network network, Rows rows, double[] targets, double decay) {
    this.network = network;
    this.targets = targets;
    this.decay = decay;
    n = targets.length;
    ones = new double[n];
    Arrays.fill(ones, 1);
    outputs = new double[network.lastLayer() + 1][][];
    errors = new double[outputs.length][][];
    outputs[0] = IntStream.range(0, rows.width()).mapToObj(rows::column).toArray(double[][]::new);
    for (int layer = 1; layer < outputs.length; layer++) {
      outputs[layer] = new double[network.size(layer)][n];
      errors[layer] = new double[network.size(layer)][n];
    }
  }

  @Override
  public double value(double[] weights) {
    int last = network.lastLayer();
    for (int layer = 1; layer <= last; layer++) {
      for (int unit = 0; unit < network.size(layer); unit++) {
        double[] sums = outputs[layer][unit];
        int at = network.biasOf(layer, unit);
        Arrays.fill(sums, weights[at]);
        for (double[] input : outputs[layer - 1]) {
          LOOPS.addScaled(weights[++at], input, sums, n);
        }
        if (layer < last) {
          LOOPS.sigmoid(sums, n);
        }
      }
    }
    double[] residuals = errors[last][0];
    System.arraycopy(outputs[last][0], 0, residuals, 0, n);
    LOOPS.addScaled(-1, targets, residuals, n);
    return LOOPS.dot(residuals, residuals, n) + decay * LOOPS.dot(weights, weights, weights.length);
  }

  @Override
  public double[] gradient(double[] weights) {
    double[] gradient = new double[weights.length];
    for (int layer = network.lastLayer(); layer > 0; layer--) {
      for (int unit = 0; unit < network.size(layer); unit++) {
        double[] error = errors[layer][unit];
        if (layer < network.lastLayer()) {
          passBack(weights, layer, unit);
        }
        int at = network.biasOf(layer, unit);
        gradient[at] = 2 * LOOPS.dot(error, ones, n);
        for (double[] input : outputs[layer - 1]) {
          gradient[++at] = 2 * LOOPS.dot(error, input, n);
        }
      }
    }
    LOOPS.addScaled(2 * decay, weights, gradient, weights.length);
    return gradient;
  }

  private void passBack(double[] weights, int layer, int unit) {
    double[] error = errors[layer][unit];
    double[] output = outputs[layer][unit];
    Arrays.fill(error, 0);
    for (int above = 0; above < network.size(layer + 1); above++) {
      LOOPS.addScaled(
          weights[network.biasOf(layer + 1, above) + 1 + unit], errors[layer + 1][above], error, n);
    }
    for (int i = 0; i < error.length; i++) {
      error[i] *= output[i] * (1 - output[i]);
    }
  }
}
