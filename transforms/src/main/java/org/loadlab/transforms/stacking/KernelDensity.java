package org.loadlab.transforms.stacking;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.loadlab.transforms.numerics.StandardNormal;

/**
 * An even mixture of Gaussian kernels, each cut to a range and scaled up again. Their width is
 * Silverman's rule of thumb ("Density Estimation for Statistics and Data Analysis").
 */
final class KernelDensity implements Density {
  /** The fewest readings that make one. */
  static final int FEWEST = 3;

  private static final double REACH = 4;
  private static final double LANDMARK_SPACING = 1.5;

  private final double[] centres;
  private final double width;
  private final double low;
  private final double high;
  // Of each kernel: what is cut off below, and the factor that makes the rest its share.
  private final double[] cut;
  private final double[] factors;

  /** Takes over readings that lie within the range. */
  KernelDensity(double[] readings, double low, double high, double leastWidth) {
    Arrays.sort(readings);
    centres = readings;
    this.low = low;
    this.high = high;
    double deviation = Math.sqrt(StatUtils.variance(centres));
    double quartiles = (quantile(0.75) - quantile(0.25)) / 1.34;
    double spread = quartiles > 0 ? Math.min(deviation, quartiles) : deviation;
    width = Math.max(leastWidth, 0.9 * spread * FastMath.pow(centres.length, -0.2));
    cut = new double[centres.length];
    factors = new double[centres.length];
    for (int i = 0; i < centres.length; i++) {
      cut[i] = StandardNormal.cdf((low - centres[i]) / width);
      factors[i] =
          1 / (centres.length * (StandardNormal.cdf((high - centres[i]) / width) - cut[i]));
    }
  }

  private double quantile(double level) {
    double place = level * (centres.length - 1);
    int below = (int) place;
    return centres[below] + (place - below) * (centres[below + 1] - centres[below]);
  }

  @Override
  public double cdf(double load) {
    if (load <= low || load >= high) {
      return load <= low ? 0 : 1;
    }
    double precision = 1 / width;
    double furthest = load + StandardNormal.REACH * width;
    double sum = 0;
    for (int i = 0; i < centres.length && centres[i] < furthest; i++) {
      sum += factors[i] * (StandardNormal.cdf((load - centres[i]) * precision) - cut[i]);
    }
    return sum;
  }

  @Override
  public double logDensity(double load) {
    // Relative to the nearest kernel, since far out in the thin tails all of them underflow.
    double nearest = Double.POSITIVE_INFINITY;
    for (double centre : centres) {
      nearest = Math.min(nearest, Math.abs(load - centre) / width);
    }
    double sum = 0;
    for (int i = 0; i < centres.length; i++) {
      double z = Math.abs(load - centres[i]) / width;
      sum += factors[i] * FastMath.exp(0.5 * (nearest - z) * (nearest + z));
    }
    return StandardNormal.LOG_PEAK - 0.5 * nearest * nearest + FastMath.log(sum / width);
  }

  @Override
  public double mean() {
    double sum = 0;
    for (int i = 0; i < centres.length; i++) {
      double push =
          StandardNormal.density((low - centres[i]) / width)
              - StandardNormal.density((high - centres[i]) / width);
      sum += centres[i] / centres.length + width * factors[i] * push;
    }
    return sum;
  }

  @Override
  public double draw(RandomGenerator random) {
    double centre = centres[random.nextInt(centres.length)];
    double load;
    do {
      load = centre + width * random.nextGaussian();
    } while (load < low || load > high);
    return load;
  }

  @Override
  public void landmarks(DoubleConsumer each) {
    each.accept(low);
    each.accept(high);
    double next = low;
    for (double centre : centres) {
      next = Math.max(next, centre - REACH * width);
      double last = Math.min(high, centre + (REACH + LANDMARK_SPACING) * width);
      for (; next < last; next += LANDMARK_SPACING * width) {
        each.accept(next);
      }
    }
  }
}
