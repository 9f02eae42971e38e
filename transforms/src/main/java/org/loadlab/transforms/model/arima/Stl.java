package org.loadlab.transforms.model.arima;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Cleveland, Cleveland, McRae and Terpenning, "STL: A Seasonal-Trend Decomposition Procedure Based
 * on Loess", without its robustness weights. Commons Math's loess can neither fit a level nor
 * extrapolate.
 */
final class Stl {
  private static final int SEASONS_SMOOTHED = 11;
  private static final int PASSES = 2;

  private Stl() {}

  /** The share of the detrended variance that the season explains. Needs over two periods. */
  static double seasonalStrength(double[] values, int period) {
    int n = values.length;
    int trendSpan = (int) Math.ceil(1.5 * period / (1 - 1.5 / SEASONS_SMOOTHED)) | 1;
    double[] trend = new double[n];
    double[] season = new double[n];
    for (int pass = 0; pass < PASSES; pass++) {
      double[] cycles = smoothCycles(MathArrays.ebeSubtract(values, trend), period);
      double[] drift = lines(means(means(means(cycles, period), period), 3), period | 1);
      season = MathArrays.ebeSubtract(Arrays.copyOfRange(cycles, period, period + n), drift);
      trend = lines(MathArrays.ebeSubtract(values, season), trendSpan);
    }
    double[] detrended = MathArrays.ebeSubtract(values, trend);
    double variance = StatUtils.variance(detrended);
    return variance <= 1e-20 * StatUtils.sumSq(values) / n
        ? 0
        : Math.max(0, 1 - StatUtils.variance(MathArrays.ebeSubtract(detrended, season)) / variance);
  }

  /** Smooths each phase on its own, and extends it by a period at both ends. */
  private static double[] smoothCycles(double[] values, int period) {
    double[] cycles = new double[values.length + 2 * period];
    for (int phase = 0; phase < period; phase++) {
      double[] own =
          IntStream.iterate(phase, i -> i < values.length, i -> i + period)
              .mapToDouble(i -> values[i])
              .toArray();
      for (int k = -1; k <= own.length; k++) {
        cycles[phase + (k + 1) * period] = loess(own, k, SEASONS_SMOOTHED, false);
      }
    }
    return cycles;
  }

  private static double[] means(double[] values, int width) {
    double[] means = new double[values.length - width + 1];
    double sum = StatUtils.sum(values, 0, width - 1);
    for (int i = 0; i < means.length; i++) {
      sum += values[i + width - 1];
      means[i] = sum / width;
      sum -= values[i];
    }
    return means;
  }

  private static double[] lines(double[] values, int span) {
    double[] smooth = new double[values.length];
    Arrays.setAll(smooth, i -> loess(values, i, span, true));
    return smooth;
  }

  /** A level or a line through the nearest values, under tricube weights. */
  private static double loess(double[] values, int at, int span, boolean sloped) {
    int count = Math.min(span, values.length);
    int from = Math.max(0, Math.min(at - span / 2, values.length - count));
    int radius = Math.max(at - from, from + count - 1 - at) + (span - count) / 2;
    double total = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    for (int i = from; i < from + count; i++) {
      double x = i - at;
      double near = Math.abs(x) / radius;
      double cube = 1 - near * near * near;
      double weight = cube * cube * cube;
      total += weight;
      sumX += weight * x;
      sumY += weight * values[i];
      sumXx += weight * x * x;
      sumXy += weight * x * values[i];
    }
    double spread = sumXx - sumX * sumX / total;
    double slope = sloped && spread > 1e-9 ? (sumXy - sumX * sumY / total) / spread : 0;
    return (sumY - slope * sumX) / total;
  }
}
