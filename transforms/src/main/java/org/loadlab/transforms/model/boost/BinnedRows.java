package org.loadlab.transforms.model.boost;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Rows whose predictors are cut into bins at their quantiles, once for all forests that learn from
 * them.
 */
public final class BinnedRows {
  static final int BINS = 32;

  /** The cuts are found among so many evenly spread rows. */
  private static final int SAMPLE = 1000;

  private final byte[][] bins;
  private final float[][] cuts;

  /** From rows of equal length. */
  public BinnedRows(List<double[]> rows) {
    this(rows.size(), rows::get);
  }

  /** From so many rows, each asked for by its place. */
  public BinnedRows(int size, IntFunction<double[]> rows) {
    int width = rows.apply(0).length;
    bins = new byte[width][size];
    cuts = new float[width][];
    int sampled = Math.min(SAMPLE, size);
    // The stride is no multiple of a day, whose hours would otherwise be sampled unevenly.
    List<double[]> some =
        IntStream.range(0, sampled)
            .mapToObj(
                i -> rows.apply(sampled == size ? i : (int) (i * 0.6180339887498949 % 1 * size)))
            .toList();
    float[] sample = new float[sampled];
    for (int c = 0; c < width; c++) {
      for (int i = 0; i < sampled; i++) {
        sample[i] = (float) some.get(i)[c];
      }
      cuts[c] = cuts(sample);
    }
    for (int i = 0; i < size; i++) {
      double[] row = rows.apply(i);
      for (int c = 0; c < width; c++) {
        bins[c][i] = bin(cuts[c], (float) row[c]);
      }
    }
  }

  /** Denser in the tails, where the rare days lie. Padded with infinity to a fixed length. */
  private static float[] cuts(float[] sample) {
    Arrays.sort(sample);
    float[] cuts = new float[BINS - 1];
    Arrays.fill(cuts, Float.POSITIVE_INFINITY);
    int count = 0;
    for (int b = 1; b < BINS; b++) {
      int at = (int) (sample.length * (1 - FastMath.cos(Math.PI * b / BINS)) / 2);
      if (sample[at] > (count == 0 ? sample[0] : cuts[count - 1])) {
        cuts[count++] = sample[at];
      }
    }
    return cuts;
  }

  /** How many cuts are no greater than a value. */
  private static byte bin(float[] cuts, float value) {
    int bin = 0;
    for (int half = BINS / 2; half > 0; half /= 2) {
      bin += cuts[bin + half - 1] <= value ? half : 0;
    }
    return (byte) bin;
  }

  int size() {
    return bins[0].length;
  }

  /** The number of predictors. */
  public int width() {
    return bins.length;
  }

  byte[] column(int index) {
    return bins[index];
  }

  /** The value below which a row is in a bin or an earlier one. */
  float cut(int column, int bin) {
    return cuts[column][bin];
  }
}
