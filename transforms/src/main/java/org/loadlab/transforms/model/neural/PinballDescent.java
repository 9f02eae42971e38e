package org.loadlab.transforms.model.neural;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.loadlab.transforms.numerics.Kernels;

/**
 * Trains a {@link QuantileNetwork} in batches, by Adam with decoupled weight decay (Loshchilov and
 * Hutter, "Decoupled Weight Decay Regularization"). Its steps shrink to nothing by the end.
 */
final class PinballDescent {
  private static final int[] UNITS = {96, 32, QuantileNetwork.LEVELS.length};
  private static final int BATCH = 256;
  private static final double RATE = 4e-3;
  private static final int WARM_UP_STEPS = 200;
  private static final float GRADIENT_MEMORY = 0.1f;
  private static final float SQUARE_MEMORY = 0.01f;

  /** Divided by the number of rows, the weight decay. The fewer they are, the less is learnt. */
  private static final float DECAY_ROWS = 150_000;

  /** The median is the forecast, so it counts for more than the other levels. */
  private static final float MEDIAN_WEIGHT = 6;

  /** Makes a comparison with zero into arithmetic, which the compiler can vectorise. */
  private static final float TINY = 1e-20f;

  /**
   * The weights into one layer, and what is kept of their gradients. All are held by unit of the
   * layer before, in whole blocks.
   *
   * @param errors the gradient of the loss at its units, by row
   */
  private record Links(
      float[][] weights, float[][] gradient, float[][] mean, float[][] square, float[][] errors) {
    static Links of(int from, int to) {
      int padded = QuantileNetwork.inBlocks(to);
      return new Links(
          new float[from][padded],
          new float[from][padded],
          new float[from][padded],
          new float[from][padded],
          new float[BATCH][padded]);
    }
  }

  private final CodedRows rows;
  private final QuantileNetwork network;
  private final Links[] links = new Links[UNITS.length];
  private final float[][][] layers;
  private final float[][][] errors;
  private final float[] weights = new float[BATCH];
  private final float[] targets = new float[BATCH];

  PinballDescent(CodedRows rows, long seed) {
    this.rows = rows;
    SplittableRandom random = new SplittableRandom(seed);
    float[][][] start = new float[UNITS.length][][];
    for (int l = 0; l < UNITS.length; l++) {
      int from = l == 0 ? rows.means().length + 1 : UNITS[l - 1];
      double reach = Math.sqrt((l < UNITS.length - 1 ? 3 : 0.15) / from);
      start[l] = new float[UNITS[l]][from];
      for (float[] unit : start[l]) {
        for (int k = 0; k < from - 1; k++) {
          unit[k] = (float) (reach * (2 * random.nextDouble() - 1));
        }
      }
      links[l] = Links.of(from, UNITS[l]);
      transpose(start[l], links[l].weights(), UNITS[l], from);
    }
    network = new QuantileNetwork(rows.means(), rows.units(), start);
    layers = network.layers(BATCH);
    errors = network.layers(BATCH);
  }

  /** It needs at least a batch of rows. */
  QuantileNetwork run(int reads) {
    int steps = reads / BATCH;
    int batches = rows.size() / BATCH;
    double unseen = 1;
    for (int step = 0; step < steps; step++) {
      rows.read(step % batches * BATCH, layers[0], weights, targets);
      network.forward(layers);
      unseen *= 1 - SQUARE_MEMORY;
      double rate = RATE * Math.min(1, (step + 1.0) / WARM_UP_STEPS) * (steps - step) / steps;
      backward((float) (rate * Math.sqrt(1 - unseen)));
    }
    return network;
  }

  private void backward(float rate) {
    for (int level = 0; level < QuantileNetwork.LEVELS.length; level++) {
      pinball(level, layers[UNITS.length][level], errors[UNITS.length][level]);
    }
    for (int l = UNITS.length - 1; l >= 0; l--) {
      Links own = links[l];
      transpose(errors[l + 1], own.errors(), UNITS[l], BATCH);
      Kernels.FASTEST.multiply(layers[l], own.errors(), own.gradient());
      if (l > 0) {
        Kernels.FASTEST.multiply(own.weights(), errors[l + 1], errors[l]);
        for (int unit = 0; unit < errors[l].length; unit++) {
          keepActive(layers[l][unit], errors[l][unit]);
        }
        Arrays.fill(errors[l][errors[l].length - 1], 0);
      }
      for (int k = 0; k < layers[l].length; k++) {
        move(own.weights()[k], own.gradient()[k], own.mean()[k], own.square()[k], rate);
      }
      transpose(own.weights(), network.weights()[l], layers[l].length, UNITS[l]);
    }
  }

  private void pinball(int level, float[] forecasts, float[] slopes) {
    float centre = (float) (1 - 2 * QuantileNetwork.LEVELS[level]);
    float factor = level == QuantileNetwork.MEDIAN ? MEDIAN_WEIGHT : 1;
    for (int i = 0; i < BATCH; i++) {
      float over = forecasts[i] - targets[i];
      slopes[i] = (over / (Math.abs(over) + TINY) + centre) * factor * weights[i];
    }
  }

  private static void keepActive(float[] rectified, float[] slopes) {
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] *= rectified[i] / (rectified[i] + TINY);
    }
  }

  private void move(float[] values, float[] gradient, float[] mean, float[] square, float rate) {
    for (int i = 0; i < values.length; i++) {
      // A unit that is never active must not leave sums so small that they are slow to work with.
      mean[i] += GRADIENT_MEMORY * (gradient[i] - mean[i] + TINY);
      square[i] += SQUARE_MEMORY * (gradient[i] * gradient[i] - square[i] + 1e-10f);
    }
    float decay = DECAY_ROWS / rows.size();
    for (int i = 0; i < values.length; i++) {
      values[i] -= rate * (mean[i] / (float) Math.sqrt(square[i]) + decay * values[i]);
    }
  }

  private static void transpose(float[][] from, float[][] to, int height, int width) {
    for (int column = 0; column < width; column++) {
      float[] row = to[column];
      for (int i = 0; i < height; i++) {
        row[i] = from[i][column];
      }
    }
  }
}
