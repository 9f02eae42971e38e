package org.loadlab.transforms.stacking;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.loadlab.transforms.numerics.Kernels;

/**
 * The experts' densities of one step, to be mixed with any weights. Their distribution functions
 * are tabulated once, at the nodes of a quadrature, which then serves every mixture's CRPS and
 * brackets its quantiles. One thread uses it.
 */
final class Mixtures {
  private static final double GAUSS_OFFSET = 0.5 - Math.sqrt(3) / 6;
  private static final double LEVEL_TOLERANCE = 1e-7;
  private static final int MOST_REFINEMENTS = 60;

  private final List<Density> experts;
  private final double actual;
  private final double[] nodes;
  private final double[] widths;
  private final double[][] cdfs;

  /** The actual is where the CRPS's integrand jumps; NaN if nothing is to be scored. */
  Mixtures(List<Density> experts, double actual) {
    this.experts = experts;
    this.actual = actual;
    DoubleStream.Builder landmarks = DoubleStream.builder();
    experts.forEach(expert -> expert.landmarks(landmarks));
    if (!Double.isNaN(actual)) {
      landmarks.accept(actual);
    }
    double[] edges = landmarks.build().toArray();
    Arrays.sort(edges);
    // Two Gauss nodes for each interval, between the two ends, which weigh nothing.
    nodes = new double[2 * edges.length];
    widths = new double[nodes.length];
    nodes[0] = edges[0];
    nodes[nodes.length - 1] = edges[edges.length - 1];
    for (int i = 1; i < edges.length; i++) {
      double length = edges[i] - edges[i - 1];
      nodes[2 * i - 1] = edges[i - 1] + GAUSS_OFFSET * length;
      nodes[2 * i] = edges[i] - GAUSS_OFFSET * length;
      widths[2 * i - 1] = length / 2;
      widths[2 * i] = length / 2;
    }
    cdfs = new double[experts.size()][nodes.length];
    for (int k = 0; k < cdfs.length; k++) {
      Density expert = experts.get(k);
      for (int i = 0; i < nodes.length; i++) {
        cdfs[k][i] = expert.cdf(nodes[i]);
      }
    }
  }

  /** The continuous ranked probability score. */
  double crps(double[] weights) {
    double[] mixed = new double[nodes.length];
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] > 0) {
        Kernels.FASTEST.addScaled(weights[k], cdfs[k], mixed, mixed.length);
      }
    }
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      double miss = nodes[i] < actual ? mixed[i] : 1 - mixed[i];
      sum += widths[i] * miss * miss;
    }
    return sum;
  }

  double cdf(double[] weights, double load) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] > 0 ? weights[k] * experts.get(k).cdf(load) : 0;
    }
    return sum;
  }

  /** By false position, halving the miss of an end that stays (the Illinois rule). */
  double quantile(double[] weights, double level) {
    int below = 0;
    int above = nodes.length - 1;
    while (above - below > 1) {
      int middle = (below + above) >>> 1;
      if (tabulated(weights, middle) < level) {
        below = middle;
      } else {
        above = middle;
      }
    }
    double kept = nodes[below];
    double keptMiss = tabulated(weights, below) - level;
    double latest = nodes[above];
    double miss = tabulated(weights, above) - level;
    for (int i = 0; i < MOST_REFINEMENTS && Math.abs(miss) > LEVEL_TOLERANCE; i++) {
      double next = latest - miss * (latest - kept) / (miss - keptMiss);
      double nextMiss = cdf(weights, next) - level;
      if (nextMiss * miss < 0) {
        kept = latest;
        keptMiss = miss;
      } else if (i > 0) {
        keptMiss /= 2;
      }
      latest = next;
      miss = nextMiss;
    }
    return latest;
  }

  private double tabulated(double[] weights, int node) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * cdfs[k][node];
    }
    return sum;
  }
}
