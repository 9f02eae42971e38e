package org.loadlab.transforms.model.neural;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;

/**
 * Many rows in a byte for each input, shuffled once and read in batches. The codes lie closer
 * together near zero, and reach to {@link #LARGEST}.
 */
public final class CodedRows {
  /** An input counts as no farther from zero. */
  static final double LARGEST = 4;

  private static final int TOP = Byte.MAX_VALUE;

  /** A standardised input counts as at most so many deviations from its mean. */
  private static final float FARTHEST = 6;

  private final byte[][] codes;
  private final float[][] standardised;
  private final float[] means;
  private final float[] units;
  private final float[] weights;
  private final float[] targets;

  /** From columns of {@linkplain #code codes}, each of which is asked for once. */
  public CodedRows(
      int width, IntFunction<double[]> columns, double[] weights, double[] targets, long seed) {
    int[] order = IntStream.range(0, targets.length).toArray();
    MathArrays.shuffle(order, new MersenneTwister(seed));
    this.weights = shuffled(weights, order);
    this.targets = shuffled(targets, order);
    codes = new byte[width][order.length];
    standardised = new float[width][2 * TOP + 2];
    means = new float[width];
    units = new float[width];
    byte[] inOrder = new byte[order.length];
    for (int c = 0; c < width; c++) {
      standardise(c, count(columns.apply(c), inOrder));
      shuffle(inOrder, order, codes[c]);
    }
  }

  /** The whole number that stands for an input. */
  public static double code(double input) {
    double size = Math.sqrt(Math.min(1, Math.abs(input) / LARGEST));
    return (int) Math.copySign(TOP * size + 0.5, input);
  }

  private static double input(int code) {
    return LARGEST * code * Math.abs(code) / (TOP * TOP);
  }

  /** An input as the network reads it. */
  static float standard(double input, float mean, float unit) {
    float held = (float) Math.max(-LARGEST, Math.min(LARGEST, input));
    return Math.max(-FARTHEST, Math.min(FARTHEST, (held - mean) * unit));
  }

  private static float[] shuffled(double[] values, int[] order) {
    float[] shuffled = new float[order.length];
    for (int i = 0; i < order.length; i++) {
      shuffled[i] = (float) values[order[i]];
    }
    return shuffled;
  }

  private static void shuffle(byte[] from, int[] order, byte[] to) {
    for (int i = 0; i < order.length; i++) {
      to[i] = from[order[i]];
    }
  }

  /** Makes a column's codes into bytes, and says how often each byte comes. */
  private static int[] count(double[] column, byte[] bytes) {
    int[] counts = new int[2 * TOP + 2];
    for (int i = 0; i < column.length; i++) {
      bytes[i] = (byte) column[i];
      counts[Byte.toUnsignedInt(bytes[i])]++;
    }
    return counts;
  }

  private void standardise(int column, int[] counts) {
    double mean = 0;
    double squares = 0;
    for (int at = 0; at < counts.length; at++) {
      double input = input((byte) at);
      mean += input * counts[at] / size();
      squares += input * input * counts[at] / size();
    }
    double variance = squares - mean * mean;
    means[column] = (float) mean;
    units[column] = variance > 1e-10 ? (float) (1 / Math.sqrt(variance)) : 0;
    for (int at = 0; at < counts.length; at++) {
      standardised[column][at] = standard(input((byte) at), means[column], units[column]);
    }
  }

  int size() {
    return targets.length;
  }

  float[] means() {
    return means;
  }

  /** By input, one over its deviation, or 0 if it has none. */
  float[] units() {
    return units;
  }

  /**
   * Fills a batch from a row on: the standardised inputs by column, the weights and the targets.
   */
  void read(int from, float[][] inputs, float[] someWeights, float[] someTargets) {
    for (int c = 0; c < codes.length; c++) {
      byte[] column = codes[c];
      float[] table = standardised[c];
      float[] batch = inputs[c];
      for (int i = 0; i < batch.length; i++) {
        batch[i] = table[column[from + i] & 0xFF];
      }
    }
    System.arraycopy(weights, from, someWeights, 0, someWeights.length);
    System.arraycopy(targets, from, someTargets, 0, someTargets.length);
  }
}
