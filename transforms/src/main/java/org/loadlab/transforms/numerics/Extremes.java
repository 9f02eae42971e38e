package org.loadlab.transforms.numerics;

import java.util.function.IntToDoubleFunction;

/** The least and the most load so far, which say how far out a quantile can be believed. */
public final class Extremes {
  /** A quantile may pass them, or a forecast beyond them, by this share of their distance. */
  private static final double MARGIN = 0.25;

  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private int read;

  /** Goes on through a series' steps, up to a position. */
  public void readTo(int end, IntToDoubleFunction load) {
    for (; read < end; read++) {
      least = Math.min(least, load.applyAsDouble(read));
      most = Math.max(most, load.applyAsDouble(read));
    }
  }

  /** A forecast's quantile, drawn in if need be. It stays as it is until the load has varied. */
  public double confine(double quantile, double forecast) {
    double margin = MARGIN * (most - least);
    return margin > 0
        ? Math.max(
            Math.min(least, forecast) - margin,
            Math.min(Math.max(most, forecast) + margin, quantile))
        : quantile;
  }
}
