package org.loadlab.transforms.model.additive;

import org.loadlab.transforms.Internal;

/** The log-likelihood of each row as a function of its linear predictors. One thread uses it. */
@Internal
public interface Likelihood {
  /** Intercepts from which a fit may start. */
  double[] start();

  /**
   * One row's log-likelihood.
   *
   * @param gradient receives its first derivatives by the predictors
   * @param curvature receives its second derivatives, negated
   */
  double evaluate(int row, double[] predictors, double[] gradient, double[][] curvature);

  /** Sets {@code out[m]} to the sum of third derivatives by k, j and m, times {@code by[k][j]}. */
  void contractThird(int row, double[] predictors, double[][] by, double[] out);
}
