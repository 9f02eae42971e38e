package org.loadlab.transforms.model.arima;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * Goes between autoregressive weights and partial autocorrelations by the Durbin-Levinson
 * recursion. The roots lie outside the unit circle just when every partial is within (-1, 1).
 */
final class Partials {
  private Partials() {}

  static double[] toWeights(double[] partials) {
    double[] weights = partials.clone();
    for (int k = 1; k < weights.length; k++) {
      mix(weights, k, -partials[k], 1);
    }
    return weights;
  }

  static double[] ofWeights(double[] weights) {
    double[] partials = weights.clone();
    for (int k = partials.length - 1; k > 0; k--) {
      mix(partials, k, partials[k], 1 / (1 - partials[k] * partials[k]));
    }
    return partials;
  }

  /** Whether all roots lie further out than a radius. */
  static boolean rootsBeyond(double[] weights, double radius) {
    double[] scaled = new double[weights.length];
    Arrays.setAll(scaled, i -> weights[i] * FastMath.pow(radius, i + 1));
    return Arrays.stream(ofWeights(scaled)).allMatch(partial -> Math.abs(partial) < 1);
  }

  /** The first autocovariances of an autoregression with unit noise; more than its degree. */
  static double[] covariances(Lags autoregression, int count) {
    double[] weights = ofWeights(autoregression.dense());
    double[] covariances = new double[count];
    covariances[0] = 1;
    for (double partial : weights) {
      covariances[0] /= Math.abs(partial) < 1 ? 1 - partial * partial : Double.NaN;
    }
    for (int k = 0; k < weights.length; k++) {
      mix(weights, k, -weights[k], 1);
      double sum = 0;
      for (int j = 0; j <= k; j++) {
        sum += weights[j] * covariances[k - j];
      }
      covariances[k + 1] = sum;
    }
    for (int k = weights.length + 1; k < count; k++) {
      covariances[k] = autoregression.before(covariances, k);
    }
    return covariances;
  }

  /** Adds to the first values a multiple of themselves in reverse, and scales them. */
  private static void mix(double[] values, int count, double multiple, double scale) {
    for (int low = 0, high = count - 1; low <= high; low++, high--) {
      double first = values[low];
      double second = values[high];
      values[low] = (first + multiple * second) * scale;
      values[high] = (second + multiple * first) * scale;
    }
  }
}
