package org.loadlab.transforms.reconcile;

import java.io.Serializable;
import java.util.List;
import org.loadlab.transforms.numerics.Kernels;

/**
 * How far the errors' covariance is drawn to its diagonal: the sum over pairs of nodes of the
 * variance of their correlation, over that of its square (Schäfer and Strimmer, "A Shrinkage
 * Approach to Large-Scale Covariance Matrix Estimation"). Both sums follow from the products of the
 * times with each other, so no matrix of nodes is made.
 *
 * @param products by pair of times, the lower triangle of the standardised errors' inner products
 * @param fourths the sum of their fourth powers
 * @param nodes how many nodes have errors
 */
record Shrinkage(double[][] products, double fourths, int nodes) implements Serializable {
  /** Without any, a sum that has one node under it would make the system singular. */
  private static final double LEAST = 1e-6;

  /** From some nodes' errors at so many times. */
  static Shrinkage of(List<double[]> errors, int times) {
    double[][] byTime = new double[times][errors.size()];
    double fourths = 0;
    int nodes = 0;
    for (double[] own : errors) {
      double size = Math.sqrt(Kernels.FASTEST.dot(own, own, times) / times);
      for (int t = 0; t < times && size > 0; t++) {
        double standard = own[t] / size;
        byTime[t][nodes] = standard;
        fourths += standard * standard * standard * standard;
      }
      nodes += size > 0 ? 1 : 0;
    }
    double[][] products = new double[times][];
    for (int t = 0; t < times; t++) {
      products[t] = new double[t + 1];
      for (int s = 0; s <= t; s++) {
        products[t][s] = Kernels.FASTEST.dot(byTime[t], byTime[s], nodes);
      }
    }
    return new Shrinkage(products, fourths, nodes);
  }

  /** With other nodes. It takes over this one's products. */
  Shrinkage plus(Shrinkage other) {
    for (int t = 0; t < products.length; t++) {
      Kernels.FASTEST.addScaled(1, other.products[t], products[t], t + 1);
    }
    return new Shrinkage(products, fourths + other.fourths, nodes + other.nodes);
  }

  /** The diagonal's share. */
  double share() {
    double times = products.length;
    double diagonal = 0;
    double all = 0;
    for (double[] row : products) {
      double own = row[row.length - 1] * row[row.length - 1];
      diagonal += own;
      all += 2 * Kernels.FASTEST.dot(row, row, row.length) - own;
    }
    double betweenNodes = all - nodes * times * times;
    double variances = (diagonal - fourths - betweenNodes / times) / (times * (times - 1));
    double squares = betweenNodes / (times * times);
    return squares > variances ? Math.max(LEAST, variances / squares) : 1;
  }
}
