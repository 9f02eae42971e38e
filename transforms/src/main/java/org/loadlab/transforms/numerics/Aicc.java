package org.loadlab.transforms.numerics;

/** Akaike's criterion, with Hurvich and Tsai's correction for small samples. */
public final class Aicc {
  private Aicc() {}

  /** Lower is better. It is infinite where there are too few steps for so many parameters. */
  public static double of(double logLikelihood, int parameters, int steps) {
    return steps <= parameters + 1 || Double.isNaN(logLikelihood)
        ? Double.POSITIVE_INFINITY
        : -2 * logLikelihood + 2.0 * parameters * steps / (steps - parameters - 1);
  }
}
