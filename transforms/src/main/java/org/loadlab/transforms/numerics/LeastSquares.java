package org.loadlab.transforms.numerics;

/**
 * A regression solved from its cross products by Cholesky's method. Unlike Commons Math's, it
 * passes over a column that the earlier ones explain, and is cheap enough for the inside of a
 * likelihood.
 *
 * @param slopes one per regressor; 0 for those passed over
 * @param squares the residual sum of squares
 */
public record LeastSquares(double[] slopes, double squares) {
  private static final double COLLINEAR = 1e-11;

  /**
   * From the lower triangle of the products of the regressors and, last, the target. It is
   * overwritten.
   */
  public static LeastSquares of(double[][] products) {
    int last = products.length - 1;
    double left = 0;
    for (int a = 0; a <= last; a++) {
      double[] row = products[a];
      left = row[a];
      for (int b = 0; b < a; b++) {
        double sum = row[b];
        for (int k = 0; k < b; k++) {
          sum -= row[k] * products[b][k];
        }
        row[b] = products[b][b] == 0 ? 0 : sum / products[b][b];
        left -= row[b] * row[b];
      }
      row[a] = left > COLLINEAR * row[a] ? Math.sqrt(left) : 0;
    }
    double[] slopes = new double[last];
    for (int a = last - 1; a >= 0; a--) {
      double sum = products[last][a];
      for (int b = a + 1; b < last; b++) {
        sum -= products[b][a] * slopes[b];
      }
      slopes[a] = products[a][a] == 0 ? 0 : sum / products[a][a];
    }
    return new LeastSquares(slopes, left);
  }
}
