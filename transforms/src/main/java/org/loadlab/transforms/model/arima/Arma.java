package org.loadlab.transforms.model.arima;

import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * The four factors of a seasonal ARMA model, each as the weights of 1 - sum of weight times B^lag.
 */
record Arma(double[] ar, double[] ma, double[] seasonalAr, double[] seasonalMa, int period) {
  private static final double LARGEST_PARTIAL = 0.99999;
  private static final double LARGEST_START = 0.99;

  /**
   * Any point gives a stationary and invertible model, since its coordinates are squeezed into
   * partial autocorrelations (R. H. Jones, "Maximum Likelihood Fitting of ARMA Models to Time
   * Series with Missing Observations"). A moving average's best fit often lies on the edge, so its
   * squeeze is a sine, which gets there in a finite step.
   */
  static Arma at(ArimaOrder order, double[] point) {
    int seasonal = order.p() + order.q();
    return new Arma(
        factor(point, 0, order.p(), false),
        factor(point, order.p(), order.q(), true),
        factor(point, seasonal, order.seasonalP(), false),
        factor(point, seasonal + order.seasonalP(), order.seasonalQ(), true),
        order.period());
  }

  /**
   * A point moved back from where a squeeze is flat, since a climb that starts there cannot leave.
   */
  static double[] offTheEdge(ArimaOrder order, double[] point) {
    double[] moved = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      boolean movingAverage = isMovingAverage(order, i);
      double partial =
          Math.max(-LARGEST_START, Math.min(LARGEST_START, squeeze(point[i], movingAverage)));
      moved[i] = movingAverage ? FastMath.asin(partial) : FastMath.atanh(partial);
    }
    return moved;
  }

  /** The largest difference between the partial autocorrelations of two points. */
  static double distance(ArimaOrder order, double[] one, double[] other) {
    double most = 0;
    for (int i = 0; i < one.length; i++) {
      boolean movingAverage = isMovingAverage(order, i);
      most =
          Math.max(
              most, Math.abs(squeeze(one[i], movingAverage) - squeeze(other[i], movingAverage)));
    }
    return most;
  }

  private static boolean isMovingAverage(ArimaOrder order, int place) {
    return (place >= order.p() && place < order.p() + order.q())
        || place >= order.coefficients() - order.seasonalQ();
  }

  private static double squeeze(double coordinate, boolean movingAverage) {
    return LARGEST_PARTIAL * (movingAverage ? FastMath.sin(coordinate) : FastMath.tanh(coordinate));
  }

  private static double[] factor(double[] point, int from, int count, boolean movingAverage) {
    double[] partials = new double[count];
    for (int i = 0; i < count; i++) {
      partials[i] = squeeze(point[from + i], movingAverage);
    }
    return Partials.toWeights(partials);
  }

  Lags autoregression() {
    return Lags.of(ar, 1).times(Lags.of(seasonalAr, period));
  }

  Lags movingAverage() {
    return Lags.of(ma, 1).times(Lags.of(seasonalMa, period));
  }

  /** Whether the roots of every factor lie further out than a radius. */
  boolean rootsBeyond(double radius) {
    return Stream.of(ar, ma, seasonalAr, seasonalMa)
        .allMatch(factor -> Partials.rootsBeyond(factor, radius));
  }
}
