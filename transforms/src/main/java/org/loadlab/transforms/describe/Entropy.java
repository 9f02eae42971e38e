package org.loadlab.transforms.describe;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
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
    // In the order of their first values, a template need only be compared with the next few.
    int[] order =
        IntStream.range(0, x.length - 2)
            .boxed()
            .sorted(Comparator.comparingDouble(at -> x[at]))
            .mapToInt(at -> at)
            .toArray();
    double[][] parts = new double[3][];
    Arrays.setAll(parts, lag -> Arrays.stream(order).mapToDouble(at -> x[at + lag]).toArray());
    long twos = 0;
    long threes = 0;
    for (int i = 0, end = 0; i < order.length; i++) {
      end = Math.max(end, i + 1);
      while (end < order.length && parts[0][end] - parts[0][i] <= r) {
        end++;
      }
      long both = alike(parts[1], parts[2], i, end, r);
      twos += (int) both;
      threes += both >>> Integer.SIZE;
    }
    return new Entropy(
        series.id(),
        series.size(),
        threes == 0 ? Double.NaN : StrictMath.log((double) twos / threes));
  }

  /**
   * How many templates after one have a second value like its own, and in the high half how many a
   * third too. It reads sign bits, since no branch here could be predicted.
   */
  private static long alike(double[] seconds, double[] thirds, int own, int end, double r) {
    long both = 0;
    for (int j = own + 1; j < end; j++) {
      long two = ~Double.doubleToRawLongBits(r - Math.abs(seconds[own] - seconds[j])) >>> 63;
      long three = ~Double.doubleToRawLongBits(r - Math.abs(thirds[own] - thirds[j])) >>> 63;
      both += two + ((two & three) << Integer.SIZE);
    }
    return both;
  }
}
