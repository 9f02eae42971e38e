package org.loadlab.transforms.model.additive;

import java.io.Serializable;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.MathArrays;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.numerics.Kernels;
import org.loadlab.transforms.numerics.PositiveDefinite;

/**
 * Newton's method on the log posterior, as a value: it names a trial, is told the likelihood's
 * derivatives there, and names the next. So the rows may be in one array or on many workers. Steps
 * are damped to stay within a radius, which shrinks when a trial proves worse than the best so far.
 */
@Internal
public final class Ascent implements Serializable {
  private static final double WIDEST = 3;
  private static final double NARROWEST = 1e-7;
  private static final double FIRST_DAMPING = 0.01;
  private static final int MOST_STEPS = 100;

  private final AdditiveModel best;
  private final Derivatives atBest;
  private final double value;
  private final double radius;
  private final AdditiveModel trial;
  private final double gainLeft;

  private Ascent(AdditiveModel best, Derivatives atBest, double radius) {
    this.best = best;
    this.atBest = atBest;
    this.radius = radius;
    value = posterior(best, atBest);
    double[] gradient = gradient();
    double[][] curvature = curvature();
    double[] step = null;
    double gain = Double.NaN;
    for (double damping = 0;
        step == null || largest(step) > radius;
        damping = Math.max(FIRST_DAMPING, 5 * damping)) {
      step = PositiveDefinite.of(curvature, damping).map(m -> m.solve(gradient)).orElse(null);
      if (step != null && Double.isNaN(gain)) {
        gain = 0.5 * Kernels.FASTEST.dot(gradient, step, step.length);
      }
    }
    gainLeft = gain;
    trial = best.with(MathArrays.ebeAdd(best.coefficients(), step));
  }

  /** Starts from a model, given its derivatives. Throws ArithmeticException if they overflowed. */
  public static Ascent from(AdditiveModel start, Derivatives there) {
    if (!there.isUsable()) {
      throw new ArithmeticException("the likelihood is not finite");
    }
    return new Ascent(start, there, WIDEST);
  }

  /** Goes on over the rows of a design until no more than a tolerance is left to gain. */
  Ascent finish(Design design, Likelihood likelihood, double tolerance) {
    Ascent ascent = this;
    for (int i = 0; i < MOST_STEPS && !ascent.hasSettled(tolerance); i++) {
      ascent = ascent.next(design.derivatives(likelihood, ascent.trial.coefficients()));
    }
    return ascent;
  }

  /** The state once the trial's derivatives are known. */
  public Ascent next(Derivatives atTrial) {
    if (atTrial.isUsable() && posterior(trial, atTrial) >= value) {
      return new Ascent(trial, atTrial, Math.min(WIDEST, 2 * radius));
    }
    double tried = largest(MathArrays.ebeSubtract(trial.coefficients(), best.coefficients()));
    return new Ascent(best, atBest, Math.max(NARROWEST, tried / 3));
  }

  /** The same point under other smoothing parameters, which needs no pass over the rows. */
  Ascent withLogSmoothing(double[] logSmoothing) {
    return new Ascent(best.withLogSmoothing(logSmoothing), atBest, WIDEST);
  }

  /** Where the derivatives are wanted next. */
  public AdditiveModel trial() {
    return trial;
  }

  /** The best model whose derivatives are known. */
  public AdditiveModel best() {
    return best;
  }

  /** Whether a further step would gain less than a tolerance, or none can be found. */
  public boolean hasSettled(double tolerance) {
    return gainLeft < tolerance || radius <= NARROWEST;
  }

  /** The log posterior that a full Newton step from the best model expects to gain. */
  public double gainLeft() {
    return gainLeft;
  }

  /** The largest entry of the log posterior's gradient at the best model. */
  public double gradientLeft() {
    return largest(gradient());
  }

  /** The number of rows. */
  public long rows() {
    return atBest.rows();
  }

  /** The best model's log posterior, up to a constant. */
  double value() {
    return value;
  }

  /** The negated Hessian of the log posterior, whose inverse is the coefficients' covariance. */
  PositiveDefinite precision() {
    return PositiveDefinite.nearest(curvature());
  }

  private double[] gradient() {
    return MathArrays.ebeSubtract(atBest.gradient(), best.prior().pull(best.coefficients()));
  }

  private double[][] curvature() {
    return best.prior().addTo(atBest.curvature());
  }

  private static double posterior(AdditiveModel model, Derivatives there) {
    double[] coefficients = model.coefficients();
    return there.value()
        - 0.5 * Kernels.FASTEST.dot(coefficients, model.prior().pull(coefficients), model.size());
  }

  private static double largest(double[] vector) {
    return new ArrayRealVector(vector, false).getLInfNorm();
  }
}
