package org.loadlab.transforms.compare;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.loadlab.transforms.numerics.Kernels;

/**
 * Whether two forecasts are equally accurate. See Diebold and Mariano, "Comparing Predictive
 * Accuracy", and for the small-sample correction Harvey, Leybourne and Newbold, "Testing the
 * Equality of Prediction Mean Squared Errors".
 *
 * @param statistic negative if the first has the smaller loss
 * @param pValue two-sided; NaN if there are too few losses
 */
record DieboldMariano(double statistic, double pValue) {
  private static final int LEAST_LOSSES = 4;

  /** Differences below this share of the losses are rounding. */
  static final double ROUNDING = 1e-9;

  /** Of two series of losses, which may be correlated up to one step less than the horizon. */
  static DieboldMariano of(double[] first, double[] second, int horizon) {
    int n = first.length;
    if (n < LEAST_LOSSES) {
      return new DieboldMariano(Double.NaN, Double.NaN);
    }
    double[] differences = new double[n];
    Arrays.setAll(differences, i -> first[i] - second[i]);
    double mean = StatUtils.sum(differences) / n;
    if (Math.abs(mean) <= ROUNDING * StatUtils.sum(second) / n) {
      return new DieboldMariano(0, 1);
    }
    Arrays.setAll(differences, i -> differences[i] - mean);
    int h = Math.min(horizon, n / 2);
    double correction = Math.sqrt((n + 1.0 - 2 * h + h * (h - 1.0) / n) / n);
    double statistic = correction * mean / Math.sqrt(longRunVariance(differences, h) / n);
    return new DieboldMariano(
        statistic, 2 * new TDistribution(null, n - 1).cumulativeProbability(-Math.abs(statistic)));
  }

  /** With equal weights on the lags, or Bartlett's where those give no positive sum. */
  private static double longRunVariance(double[] centred, int lags) {
    double[] later = new double[centred.length];
    double equal = 0;
    double tapered = 0;
    for (int lag = 0; lag < lags; lag++) {
      int size = centred.length - lag;
      System.arraycopy(centred, lag, later, 0, size);
      double term = (lag == 0 ? 1 : 2) * Kernels.FASTEST.dot(centred, later, size) / centred.length;
      equal += term;
      tapered += term * (lags - lag) / lags;
    }
    return equal > 0 ? equal : Math.max(0, tapered);
  }
}
