package org.loadlab.transforms.stacking;

import java.util.function.DoubleConsumer;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.FastMath;
import org.loadlab.transforms.numerics.StandardNormal;

/** A log-normal density, cut at a cap and scaled up again. */
final class LogNormalDensity implements Density {
  /** Bounds that only a model far outside its data meets, and that keep the mean's digits. */
  private static final double WIDEST = 4;

  private static final double LOWEST = -30;
  private static final double REACH = 4.2;

  private final double location;
  private final double scale;
  private final double cap;
  private final double capInDeviations;
  private final double mass;

  LogNormalDensity(double location, double scale, double cap) {
    double logCap = FastMath.log(cap);
    this.location = Math.max(LOWEST, Math.min(location, logCap));
    this.scale = Math.min(scale, WIDEST);
    this.cap = cap;
    capInDeviations = (logCap - this.location) / this.scale;
    mass = StandardNormal.cdf(capInDeviations);
  }

  @Override
  public double cdf(double load) {
    if (load <= 0 || load >= cap) {
      return load <= 0 ? 0 : 1;
    }
    return StandardNormal.cdf((FastMath.log(load) - location) / scale) / mass;
  }

  @Override
  public double logDensity(double load) {
    double z = (FastMath.log(load) - location) / scale;
    return StandardNormal.LOG_PEAK - 0.5 * z * z - FastMath.log(load * scale * mass);
  }

  @Override
  public double mean() {
    return FastMath.exp(location + 0.5 * scale * scale)
        * StandardNormal.cdf(capInDeviations - scale)
        / mass;
  }

  @Override
  public double draw(RandomGenerator random) {
    double z;
    do {
      z = random.nextGaussian();
    } while (z > capInDeviations);
    return FastMath.exp(location + scale * z);
  }

  @Override
  public void landmarks(DoubleConsumer each) {
    each.accept(0);
    each.accept(cap);
    double ratio = FastMath.exp(Math.min(1.2 * scale, 0.6));
    double last = Math.min(cap, FastMath.exp(location + REACH * scale) * ratio);
    for (double load = FastMath.exp(location - REACH * scale); load < last; load *= ratio) {
      each.accept(load);
    }
  }
}
