package org.loadlab.transforms.model.neural;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.numerics.Kernels;

/**
 * A perceptron of rectified units, with an output for each of a fixed set of quantiles. The last
 * unit of each layer but the outputs is always 1, and gives the next layer its biases.
 *
 * @param means of the inputs
 * @param units by input, one over its deviation
 * @param weights by layer, unit and unit of the layer before
 */
public record QuantileNetwork(float[] means, float[] units, float[][][] weights)
    implements RowTrainer.Engine {
  static final double[] LEVELS = {
    0.01, 0.025, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.975, 0.99
  };
  static final int MEDIAN = LEVELS.length / 2;

  /** Rows of such a length, or a multiple, are multiplied fastest. */
  private static final int BLOCK = 32;

  /** The quantiles of one row, at the network's own levels, rising. */
  public record Quantiles(double[] values) {
    /** The middle one. */
    public double median() {
      return values[MEDIAN];
    }

    /** That at any level. Between its own levels and beyond them, it is linear in the log odds. */
    public double at(double level) {
      int above = 1;
      while (above < LEVELS.length - 1 && LEVELS[above] < level) {
        above++;
      }
      double from = logOdds(LEVELS[above - 1]);
      double share = (logOdds(level) - from) / (logOdds(LEVELS[above]) - from);
      return (1 - share) * values[above - 1] + share * values[above];
    }

    private static double logOdds(double level) {
      return FastMath.log(level / (1 - level));
    }
  }

  /** Learns from rows by the pinball loss, reading about so many of them in all. */
  public static QuantileNetwork fit(CodedRows rows, int reads, long seed) {
    return new PinballDescent(rows, seed).run(reads);
  }

  /** The number of inputs. */
  public int width() {
    return means.length;
  }

  @Override
  public double predict(double[] inputs) {
    return predictAll(List.of(inputs)).get(0).median();
  }

  /** Each row's are the same whatever the other rows. */
  public List<Quantiles> predictAll(List<double[]> rows) {
    float[][][] layers = layers(inBlocks(Math.max(1, rows.size())));
    for (int i = 0; i < rows.size(); i++) {
      double[] row = rows.get(i);
      for (int c = 0; c < row.length; c++) {
        layers[0][c][i] = CodedRows.standard(row[c], means[c], units[c]);
      }
    }
    forward(layers);
    List<Quantiles> all = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      double[] values = new double[LEVELS.length];
      for (int level = 0; level < values.length; level++) {
        values[level] = layers[weights.length][level][i];
      }
      Arrays.sort(values);
      all.add(new Quantiles(values));
    }
    return all;
  }

  static int inBlocks(int length) {
    return (length + BLOCK - 1) / BLOCK * BLOCK;
  }

  /** Room for so many rows: by layer from the inputs on, by unit and by row. */
  float[][][] layers(int rows) {
    float[][][] layers = new float[weights.length + 1][][];
    Arrays.setAll(layers, l -> new float[l == 0 ? width() + 1 : weights[l - 1].length][rows]);
    return layers;
  }

  /** Works out every layer from the first. */
  void forward(float[][][] layers) {
    for (int l = 0; l < weights.length; l++) {
      for (int unit = 0; l > 0 && unit < layers[l].length; unit++) {
        rectify(layers[l][unit]);
      }
      Arrays.fill(layers[l][layers[l].length - 1], 1);
      Kernels.FASTEST.multiply(weights[l], layers[l], layers[l + 1]);
    }
  }

  private static void rectify(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = 0.5f * (values[i] + Math.abs(values[i]));
    }
  }
}
