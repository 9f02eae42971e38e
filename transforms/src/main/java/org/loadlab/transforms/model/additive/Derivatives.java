package org.loadlab.transforms.model.additive;

import java.io.Serializable;
import java.util.Arrays;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.numerics.FixedPointSums;

/**
 * A log-likelihood with its gradient and its negated Hessian, flat in one array. Those of different
 * rows add up entry by entry, so no one needs to hold all the rows.
 */
@Internal
public final class Derivatives implements Serializable {
  private static final int ROWS = 0;
  private static final int VALUE = 1;
  private static final int GRADIENT = 2;

  private final int size;
  private final double[] flat;

  /** Takes over what {@link #flat} gave for so many coefficients, or a sum of such arrays. */
  public Derivatives(int size, double[] flat) {
    this.size = size;
    this.flat = flat;
  }

  /** The length of the array for so many coefficients. */
  public static int length(int size) {
    return GRADIENT + size + size * (size + 1) / 2;
  }

  /** The array, fit for sums in fixed point: one that overflowed gives a hopeless likelihood. */
  public double[] flat() {
    if (isUsable()) {
      return flat;
    }
    double[] hopeless = new double[flat.length];
    hopeless[ROWS] = flat[ROWS];
    hopeless[VALUE] = -FixedPointSums.LARGEST;
    return hopeless;
  }

  boolean isUsable() {
    for (double entry : flat) {
      if (!(Math.abs(entry) < FixedPointSums.LARGEST)) {
        return false;
      }
    }
    return true;
  }

  long rows() {
    return (long) flat[ROWS];
  }

  double value() {
    return flat[VALUE];
  }

  double[] gradient() {
    return Arrays.copyOfRange(flat, GRADIENT, GRADIENT + size);
  }

  double[][] curvature() {
    double[][] curvature = new double[size][size];
    for (int i = 0, at = GRADIENT + size; i < size; i++) {
      for (int j = i; j < size; j++, at++) {
        curvature[i][j] = flat[at];
        curvature[j][i] = flat[at];
      }
    }
    return curvature;
  }

  /** Gathers rows. A pair of coefficients may have its products on either side of the diagonal. */
  static final class Sum {
    final double[] gradient;
    final double[][] products;
    private double value;
    private int rows;

    Sum(int size) {
      gradient = new double[size];
      products = new double[size][size];
    }

    void addRow(double logLikelihood) {
      value += logLikelihood;
      rows++;
    }

    Derivatives result() {
      int size = gradient.length;
      double[] flat = new double[length(size)];
      flat[ROWS] = rows;
      flat[VALUE] = value;
      System.arraycopy(gradient, 0, flat, GRADIENT, size);
      for (int i = 0, at = GRADIENT + size; i < size; i++) {
        flat[at++] = products[i][i];
        for (int j = i + 1; j < size; j++) {
          flat[at++] = products[i][j] + products[j][i];
        }
      }
      return new Derivatives(size, flat);
    }
  }
}
