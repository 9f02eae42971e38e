package org.loadlab.transforms.battery;

import org.apache.commons.math3.util.FastMath;

/**
 * The mean, over scenarios, of the highest of demand and draw together, with the maximum softened
 * to a log-sum-exp so that it has derivatives by each step's draw. Only the few steps near a
 * scenario's peak cost any work.
 */
final class SoftPeak {
  /** A step so many times the softness under the peak has a share of a few millionths. */
  private static final double REACH = 13;

  private final double[] gradient;
  private final double[][] curvature;
  private double value;
  private double looseness;

  /** The softness is in kWh. */
  SoftPeak(double[][] scenarios, double[] draws, double softness) {
    int steps = draws.length;
    gradient = new double[steps];
    curvature = new double[steps][steps];
    double[] under = new double[steps];
    double[] shares = new double[steps];
    int[] near = new int[steps];
    double weight = 1.0 / scenarios.length;
    for (double[] demand : scenarios) {
      double peak = Double.NEGATIVE_INFINITY;
      for (int t = 0; t < steps; t++) {
        under[t] = demand[t] + draws[t];
        peak = under[t] > peak ? under[t] : peak;
      }
      double lowest = peak - REACH * softness;
      int count = 0;
      for (int t = 0; t < steps; t++) {
        near[count] = t;
        count += under[t] >= lowest ? 1 : 0;
      }
      double sum = 0;
      double shortfall = 0;
      for (int i = 0; i < count; i++) {
        double gap = peak - under[near[i]];
        shares[i] = FastMath.exp(-gap / softness);
        sum += shares[i];
        shortfall += shares[i] * gap;
      }
      value += weight * (peak + softness * FastMath.log(sum));
      looseness += weight * shortfall / sum;
      addShares(near, shares, count, weight / sum, weight / (sum * sum * softness));
    }
    // Each diagonal entry is minus the sum of its row's others, which spares a cancellation.
    for (int t = 0; t < steps; t++) {
      for (int u = 0; u < t; u++) {

        curvature[u][t] = curvature[t][u];
        curvature[t][t] -= curvature[t][u];
        curvature[u][u] -= curvature[t][u];
      }
    }
  }

  private void addShares(int[] near, double[] shares, int count, double first, double second) {
    for (int i = 0; i < count; i++) {
      gradient[near[i]] += first * shares[i];

      double[] row = curvature[near[i]];
      double factor = second * shares[i];
      for (int j = 0; j < i; j++) {
        row[near[j]] -= factor * shares[j];
      }
    }
  }

  double value() {
    return value;
  }

  double slope(int step) {
    return gradient[step];
  }

  double curvature(int step, int other) {
    return curvature[step][other];
  }

  /** The most by which the softening's optimum can miss the true one: the duality gap it adds. */
  double looseness() {
    return looseness;
  }
}
