package org.loadlab.transforms.model.arima;

import java.util.Arrays;

/**
 * A lag polynomial 1 - sum of weight times B^lag. Seasonal ones are sparse, so zeros are left out.
 */
final class Lags {
  private final int[] lags;
  private final double[] weights;

  private Lags(int[] lags, double[] weights) {
    this.lags = lags;
    this.weights = weights;
  }

  /** With weights at the first multiples of a spacing. */
  static Lags of(double[] weights, int spacing) {
    int[] lags = new int[weights.length];
    double[] kept = new double[weights.length];
    int count = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        lags[count] = (i + 1) * spacing;
        kept[count++] = weights[i];
      }
    }
    return new Lags(Arrays.copyOf(lags, count), Arrays.copyOf(kept, count));
  }

  int degree() {
    return lags.length == 0 ? 0 : lags[lags.length - 1];
  }

  Lags times(Lags other) {
    if (other.lags.length == 0) {
      return this;
    }
    double[] product = Arrays.copyOf(dense(), degree() + other.degree());
    for (int j = 0; j < other.lags.length; j++) {
      product[other.lags[j] - 1] += other.weights[j];
      for (int i = 0; i < lags.length; i++) {
        product[lags[i] + other.lags[j] - 1] -= weights[i] * other.weights[j];
      }
    }
    return of(product, 1);
  }

  /** The weight of every lag from 1. */
  double[] dense() {
    double[] dense = new double[degree()];
    for (int i = 0; i < lags.length; i++) {
      dense[lags[i] - 1] = weights[i];
    }
    return dense;
  }

  /** The weighted sum of the values before a position. */
  double before(double[] values, int position) {
    double sum = 0;
    for (int i = 0; i < lags.length; i++) {
      sum += weights[i] * values[position - lags[i]];
    }
    return sum;
  }

  /** The filtered series, which is shorter by the degree. */
  double[] apply(double[] values) {
    int degree = degree();
    double[] filtered = new double[values.length - degree];
    for (int i = 0; i < filtered.length; i++) {
      filtered[i] = values[i + degree] - before(values, i + degree);
    }
    return filtered;
  }

  /** The first autocovariances of the filtered series, from those of the series. */
  double[] filterCovariances(double[] covariances, int count) {
    double[] filtered = new double[count];
    for (int a = -1; a < lags.length; a++) {
      for (int b = -1; b < lags.length; b++) {
        double weight = (a < 0 ? -1 : weights[a]) * (b < 0 ? -1 : weights[b]);
        int shift = (a < 0 ? 0 : lags[a]) - (b < 0 ? 0 : lags[b]);
        for (int k = 0; k < count; k++) {
          filtered[k] += weight * covariances[Math.abs(k + shift)];
        }
      }
    }
    return filtered;
  }
}
