package org.loadlab.transforms.battery;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.loadlab.transforms.numerics.Kernels;

/** A constant plus multiples of a few variables, of which one may come twice. */
final class Affine {
  private final double constant;
  private final int[] variables;
  private final double[] factors;

  private Affine(double constant, int[] variables, double[] factors) {
    this.constant = constant;
    this.variables = variables;
    this.factors = factors;
  }

  static Affine constant(double value) {
    return new Affine(value, new int[0], new double[0]);
  }

  static Affine variable(int index) {
    return new Affine(0, new int[] {index}, new double[] {1});
  }

  Affine times(double factor) {
    return new Affine(factor * constant, variables, MathArrays.scale(factor, factors));
  }

  Affine plus(double factor, Affine other) {
    int[] both = Arrays.copyOf(variables, variables.length + other.variables.length);
    System.arraycopy(other.variables, 0, both, variables.length, other.variables.length);
    return new Affine(
        constant + factor * other.constant,
        both,
        MathArrays.concatenate(factors, MathArrays.scale(factor, other.factors)));
  }

  /** The two slacks that are positive while this lies between zero and a limit. */
  List<Affine> within(double limit) {
    return List.of(this, constant(limit).plus(-1, this));
  }

  double at(double[] point) {
    return constant + along(point);
  }

  /** The change that a move makes. */
  double along(double[] move) {
    double sum = 0;
    for (int i = 0; i < variables.length; i++) {
      sum += factors[i] * move[variables[i]];
    }
    return sum;
  }

  /** Adds a multiple of the gradient to a vector. */
  void addSlope(double weight, double[] vector) {
    for (int i = 0; i < variables.length; i++) {
      vector[variables[i]] += weight * factors[i];
    }
  }

  /** Adds a multiple of the gradient's outer product with itself to a matrix. */
  void addSquare(double weight, double[][] matrix) {
    for (int i = 0; i < variables.length; i++) {
      addSlope(weight * factors[i], matrix[variables[i]]);
    }
  }

  /** Adds the gradient's outer product with a vector to a matrix. */
  void addOuter(double[] vector, double[][] matrix) {
    for (int i = 0; i < variables.length; i++) {
      Kernels.FASTEST.addScaled(factors[i], vector, matrix[variables[i]], vector.length);
    }
  }
}
