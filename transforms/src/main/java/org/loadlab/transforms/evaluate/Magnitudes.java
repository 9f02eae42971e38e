package org.loadlab.transforms.evaluate;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Numbers of zero or more, and the sums, means and medians of their powers. */
final class Magnitudes {
  private final double[] values;
  private final double[] sums = new double[4];
  private double @Nullable [] middle;
  private double geometricMean = Double.NaN;

  Magnitudes(double[] values) {
    this.values = values;
    sums[0] = values.length;
    for (double value : values) {
      sums[1] += value;
      sums[2] += value * value;
      sums[3] += value * value * value;
    }
  }

  int size() {
    return values.length;
  }

  double sum(int power) {
    return sums[power];
  }

  double mean(int power) {
    return sums[power] / values.length;
  }

  double largest() {
    return Arrays.stream(values).max().orElse(Double.NaN);
  }

  /** The median of the powers, which for an even count is not the power of the median. */
  double median(int power) {
    if (values.length == 0) {
      return Double.NaN;
    }
    if (middle == null) {
      double[] sorted = values.clone();
      Arrays.sort(sorted);
      middle = new double[] {sorted[(sorted.length - 1) / 2], sorted[sorted.length / 2]};
    }
    return (FastMath.pow(middle[0], power) + FastMath.pow(middle[1], power)) / 2;
  }

  double geometricMean() {
    if (Double.isNaN(geometricMean)) {
      double logs = 0;
      for (double value : values) {
        logs += FastMath.log(value);
      }
      geometricMean = FastMath.exp(logs / values.length);
    }
    return geometricMean;
  }
}
