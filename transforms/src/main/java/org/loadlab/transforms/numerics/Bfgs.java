package org.loadlab.transforms.numerics;

import java.util.Arrays;

/**
 * Quasi-Newton minimisation with a backtracking line search, after algorithm 21 of J. C. Nash,
 * "Compact Numerical Methods for Computers". Commons Math has no BFGS.
 */
public final class Bfgs {
  private static final double SUFFICIENT_FALL = 1e-4;
  private static final double BACKTRACK = 0.2;

  /** A smooth function. */
  public interface Objective {
    /** The value at a point. */
    double value(double[] point);

    /** The gradient at the point whose value was asked for last. */
    double[] gradient(double[] point);

    /** Whether there is no use in going on from the point that a step has reached. */
    default boolean isSettled(double[] point, double value) {
      return false;
    }
  }

  /** Where a descent ended, and whether it had stopped falling by then. */
  public record Result(double[] point, boolean converged) {}

  private final Objective objective;
  private final double[][] inverseHessian;
  private double[] point;
  private double value;
  private boolean converged;

  private Bfgs(Objective objective, double[] start) {
    this.objective = objective;
    inverseHessian = new double[start.length][start.length];
    point = start.clone();
    value = objective.value(point);
  }

  /** Descends until the value is {@code lowEnough} or falls by less than a relative tolerance. */
  public static double[] minimise(
      Objective objective, double[] start, int iterations, double lowEnough, double tolerance) {
    return new Bfgs(objective, start).descend(iterations, lowEnough, tolerance);
  }

  /**
   * Descends until the value falls by less than a relative tolerance, and says whether it got
   * there.
   */
  public static Result solve(
      Objective objective, double[] start, int iterations, double tolerance) {
    Bfgs descent = new Bfgs(objective, start);
    double[] end = descent.descend(iterations, Double.NEGATIVE_INFINITY, tolerance);
    return new Result(end, descent.converged);
  }

  private double[] descend(int iterations, double lowEnough, double tolerance) {
    double[] gradient = objective.gradient(point);
    boolean restart = true;
    for (int iteration = 0; iteration < iterations && value > lowEnough; iteration++) {
      if (restart) {
        forgetCurvature();
      }
      double[] before = point;
      double valueBefore = value;
      if (search(gradient)) {
        boolean fell = valueBefore - value > tolerance * (Math.abs(valueBefore) + tolerance);
        if (objective.isSettled(point, value)) {
          converged = true;
          break;
        }
        if (fell || !restart) {
          double[] newGradient = objective.gradient(point);
          boolean learnt =
              learnCurvature(difference(point, before), difference(newGradient, gradient));
          gradient = newGradient;
          restart = !(fell && learnt);
          continue;
        }
      }
      if (restart) {
        converged = true;
        break;
      }
      restart = true;
    }
    return point;
  }

  private boolean search(double[] gradient) {
    double[] ascent = timesInverseHessian(gradient);
    double slope = dot(ascent, gradient);
    for (double step = 1; slope > 0 && step > 0; step *= BACKTRACK) {
      double[] trial = point.clone();
      Kernels.FASTEST.addScaled(-step, ascent, trial, trial.length);
      if (Arrays.equals(trial, point)) {
        break;
      }
      double trialValue = objective.value(trial);
      if (trialValue <= value - SUFFICIENT_FALL * step * slope) {
        point = trial;
        value = trialValue;
        return true;
      }
    }
    return false;
  }

  private void forgetCurvature() {
    for (int i = 0; i < inverseHessian.length; i++) {
      Arrays.fill(inverseHessian[i], 0);
      inverseHessian[i][i] = 1;
    }
  }

  private boolean learnCurvature(double[] move, double[] change) {
    double curvature = dot(move, change);
    if (curvature <= 0) {
      return false;
    }
    double[] mapped = timesInverseHessian(change);
    double stretch = 1 + dot(change, mapped) / curvature;
    for (int i = 0; i < move.length; i++) {
      Kernels.FASTEST.addScaled(
          (stretch * move[i] - mapped[i]) / curvature, move, inverseHessian[i], move.length);
      Kernels.FASTEST.addScaled(-move[i] / curvature, mapped, inverseHessian[i], move.length);
    }
    return true;
  }

  private double[] timesInverseHessian(double[] vector) {
    double[] product = new double[vector.length];
    Arrays.setAll(product, i -> dot(inverseHessian[i], vector));
    return product;
  }

  private static double dot(double[] a, double[] b) {
    return Kernels.FASTEST.dot(a, b, a.length);
  }

  private static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    Kernels.FASTEST.addScaled(-1, b, difference, a.length);
    return difference;
  }
}
