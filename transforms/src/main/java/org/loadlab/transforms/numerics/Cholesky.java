package org.loadlab.transforms.numerics;

/**
 * Solves a symmetric system for many right sides. Commons Math's reads its factor by column, which
 * is many times slower.
 */
public final class Cholesky {
  private final double[][] lower;

  /**
   * Takes over a lower triangle. A row that rounding has left no weight of its own gets a little.
   */
  public Cholesky(double[][] triangle) {
    lower = triangle;
    double[] zeros = new double[lower.length];
    for (int column = 0; column < lower.length; column++) {
      double[] pivot = lower[column];
      double left = pivot[column];
      for (int k = 0; k < column; k++) {
        left -= pivot[k] * pivot[k];
      }
      pivot[column] = Math.sqrt(Math.max(left, 1e-15 * pivot[column]));
      // Any rows that are left over go with rows of zeros.
      for (int row = column + 1; row < lower.length; row += 4) {
        eliminate(
            pivot,
            column,
            lower[row],
            rowOr(row + 1, zeros),
            rowOr(row + 2, zeros),
            rowOr(row + 3, zeros));
      }
    }
  }

  private double[] rowOr(int row, double[] other) {
    return row < lower.length ? lower[row] : other;
  }

  /** Four rows at a time, whose sums need not wait for each other. */
  private static void eliminate(
      double[] pivot, int column, double[] a, double[] b, double[] c, double[] d) {
    double first = a[column];
    double second = b[column];
    double third = c[column];
    double fourth = d[column];
    for (int k = 0; k < column; k++) {
      double factor = pivot[k];
      first -= a[k] * factor;
      second -= b[k] * factor;
      third -= c[k] * factor;
      fourth -= d[k] * factor;
    }
    double inverse = 1 / pivot[column];
    a[column] = first * inverse;
    b[column] = second * inverse;
    c[column] = third * inverse;
    d[column] = fourth * inverse;
  }

  /** Takes over the right side. */
  public double[] solve(double[] side) {
    for (int row = 0; row < side.length; row++) {
      side[row] = (side[row] - Kernels.FASTEST.dot(lower[row], side, row)) / lower[row][row];
    }
    for (int row = side.length - 1; row >= 0; row--) {
      side[row] /= lower[row][row];
      Kernels.FASTEST.addScaled(-side[row], lower[row], side, row);
    }
    return side;
  }
}
