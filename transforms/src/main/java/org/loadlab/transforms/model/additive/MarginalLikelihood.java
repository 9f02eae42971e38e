package org.loadlab.transforms.model.additive;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.loadlab.transforms.numerics.Kernels;
import org.loadlab.transforms.numerics.PositiveDefinite;

/**
 * The Laplace approximation to the marginal likelihood, up to a constant, as a function of the
 * logarithms of the smoothing parameters, and the search for its maximum.
 */
final class MarginalLikelihood {
  /** The determinant moves with the coefficients to first order, so these must be close. */
  private static final double INNER_TOLERANCE = 1e-5;

  private static final double FLAT_GRADIENT = 0.02;
  private static final double LEAST_GAIN = 2e-3;
  private static final double LONGEST_STEP = 3;
  private static final double LEAST_LOG = -10;
  private static final double MOST_LOG = 22;
  private static final int MOST_STEPS = 40;
  private static final int MOST_HALVINGS = 4;

  private final Design design;
  private final Likelihood likelihood;
  private final Ascent mode;
  private final PositiveDefinite precision;
  private final double value;

  /** At the smoothing parameters of an ascent, which it finishes to a tolerance. */
  MarginalLikelihood(Design design, Likelihood likelihood, Ascent start, double tolerance) {
    this.design = design;
    this.likelihood = likelihood;
    mode = start.finish(design, likelihood, tolerance);
    precision = mode.precision();
    Prior prior = mode.best().prior();
    double[] logSmoothing = prior.logSmoothing();
    double priorDeterminant = 0;
    for (int g = 0; g < logSmoothing.length; g++) {
      priorDeterminant += prior.penalties().get(g).rank() * logSmoothing[g];
    }
    value = mode.value() + 0.5 * (priorDeterminant - precision.logDeterminant());
  }

  /** The fit at the best smoothing parameters, sought from those of an ascent. */
  static Ascent maximise(Design design, Likelihood likelihood, Ascent start) {
    MarginalLikelihood point = new MarginalLikelihood(design, likelihood, start, INNER_TOLERANCE);
    for (int i = 0; i < MOST_STEPS; i++) {
      MarginalLikelihood before = point;
      point = before.improve();
      if (point.value - before.value < LEAST_GAIN) {
        break;
      }
    }
    return point.mode;
  }

  double value() {
    return value;
  }

  /** A Newton step in each parameter on its own, halved until it gains; else this point. */
  private MarginalLikelihood improve() {
    Slopes slopes = slopes();
    double[] now = mode.best().prior().logSmoothing();
    double[] step = new double[now.length];
    for (int g = 0; g < step.length; g++) {
      double gradient = slopes.gradient()[g];
      if (Math.abs(gradient) > FLAT_GRADIENT) {
        double bend = Math.max(Math.abs(slopes.bend()[g]), Math.abs(gradient) / LONGEST_STEP);
        step[g] = Math.max(LEAST_LOG, Math.min(now[g] + gradient / bend, MOST_LOG)) - now[g];
      }
    }
    for (int i = 0; i < MOST_HALVINGS && Arrays.stream(step).anyMatch(move -> move != 0); i++) {
      MarginalLikelihood trial =
          new MarginalLikelihood(
              design,
              likelihood,
              mode.withLogSmoothing(MathArrays.ebeAdd(now, step)),
              INNER_TOLERANCE);
      if (trial.value > value) {
        return trial;
      }
      MathArrays.scaleInPlace(0.5, step);
    }
    return this;
  }

  /**
   * Derivatives by the logarithm of each smoothing parameter.
   *
   * @param gradient exact
   * @param bend the second derivatives as they would be if the likelihood were quadratic
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Slopes(double[] gradient, double[] bend) {}

  Slopes slopes() {
    Prior prior = mode.best().prior();
    double[] coefficients = mode.best().coefficients();
    int size = coefficients.length;
    double[][] covariance = precision.inverse();
    double[] traceGradient = design.traceGradient(likelihood, coefficients, covariance);
    Slopes slopes =
        new Slopes(new double[prior.penalties().size()], new double[prior.penalties().size()]);
    for (int g = 0; g < prior.penalties().size(); g++) {
      Prior.Penalty penalty = prior.penalties().get(g);
      double smoothing = prior.smoothing(g);
      double[] pull = MathArrays.scale(smoothing, penalty.times(coefficients));
      // The coefficients move by minus this as the parameter's logarithm rises.
      double[] retreat = precision.solve(pull);
      int last = penalty.offset() + penalty.matrix().length - 1;
      RealMatrix shrinkage =
          new Array2DRowRealMatrix(covariance, false)
              .getSubMatrix(penalty.offset(), last, penalty.offset(), last)
              .multiply(new Array2DRowRealMatrix(penalty.matrix(), false))
              .scalarMultiply(smoothing);
      double direct = Kernels.FASTEST.dot(coefficients, pull, size) + shrinkage.getTrace();
      slopes.gradient()[g] =
          0.5 * (penalty.rank() - direct - Kernels.FASTEST.dot(traceGradient, retreat, size));
      slopes.bend()[g] =
          Kernels.FASTEST.dot(pull, retreat, size)
              + 0.5 * (shrinkage.multiply(shrinkage).getTrace() - direct);
    }
    return slopes;
  }
}
