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
    for (int row = 0; row < lower.length; row++) {
      double[] own = lower[row];
      for (int column = 0; column < row; column++) {
        own[column] =
            (own[column] - Kernels.FASTEST.dot(own, lower[column], column)) / lower[column][column];
      }
      own[row] =
          Math.sqrt(Math.max(own[row] - Kernels.FASTEST.dot(own, own, row), 1e-15 * own[row]));
    }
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
