package org.loadlab.transforms.describe;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.loadlab.transforms.series.Series;

/**
 * How irregular a series is. See Richman and Moorman, "Physiological Time-Series Analysis Using
 * Approximate Entropy and Sample Entropy".
 *
 * @param meter whose series it is
 * @param steps how long it is
 * @param entropy its sample entropy; NaN if no two runs of three values are alike
 */
public record Entropy(String meter, int steps, double entropy) implements Serializable {
  private static final double TOLERANCE = 0.2;

  /** The cost grows with the square of the length, so only so many last steps are looked at. */
  private static final int MOST_STEPS = 2000;

  /** With templates of two steps, alike within a fifth of the standard deviation. */
  public static Entropy of(Series series) {
    double[] x =
        Arrays.copyOfRange(series.values(), Math.max(0, series.size() - MOST_STEPS), series.size());
    double r = TOLERANCE * Math.sqrt(StatUtils.variance(x));
    long twos = 0;
    long threes = 0;
    for (int i = 0; i < x.length - 2; i++) {
      for (int j = i + 1; j < x.length - 2; j++) {
        if (Math.abs(x[i] - x[j]) <= r && Math.abs(x[i + 1] - x[j + 1]) <= r) {
          twos++;
          threes += Math.abs(x[i + 2] - x[j + 2]) <= r ? 1 : 0;
        }
      }
    }
    return new Entropy(
        series.id(),
        series.size(),
        threes == 0 ? Double.NaN : StrictMath.log((double) twos / threes));
  }
}
