package org.loadlab.transforms.numerics;

import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;

/** A symmetric positive definite matrix, factorised once by Commons Math. */
public final class PositiveDefinite {
  private final CholeskyDecomposition factors;
  private final int size;

  private PositiveDefinite(CholeskyDecomposition factors, int size) {
    this.factors = factors;
    this.size = size;
  }

  /** A symmetric matrix with a number added to its diagonal, if that is positive definite. */
  public static Optional<PositiveDefinite> of(double[][] matrix, double shift) {
    RealMatrix shifted = new Array2DRowRealMatrix(matrix, shift != 0);
    for (int i = 0; i < matrix.length && shift != 0; i++) {
      shifted.addToEntry(i, i, shift);
    }
    try {
      return Optional.of(
          new PositiveDefinite(
              new CholeskyDecomposition(shifted, Double.POSITIVE_INFINITY, 0), matrix.length));
    } catch (NonPositiveDefiniteMatrixException e) {
      return Optional.empty();
    }
  }

  /** A finite symmetric matrix, shifted by little more than makes it positive definite. */
  public static PositiveDefinite nearest(double[][] matrix) {
    for (double shift = 0; Double.isFinite(shift); shift = Math.max(1e-8, 10 * shift)) {
      Optional<PositiveDefinite> shifted = of(matrix, shift);
      if (shifted.isPresent()) {
        return shifted.get();
      }
    }
    throw new ArithmeticException("a matrix is not finite");
  }

  /** The inverse times a vector. */
  public double[] solve(double[] vector) {
    return factors.getSolver().solve(new ArrayRealVector(vector, false)).toArray();
  }

  /** The inverse. */
  public double[][] inverse() {
    return factors.getSolver().getInverse().getData();
  }

  /** The logarithm of the determinant, which itself would overflow. */
  public double logDeterminant() {
    RealMatrix root = factors.getLT();
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += FastMath.log(root.getEntry(i, i));
    }
    return 2 * sum;
  }
}
