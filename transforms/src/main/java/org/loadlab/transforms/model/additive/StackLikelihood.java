package org.loadlab.transforms.model.additive;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.apache.commons.math3.util.FastMath;
import org.loadlab.transforms.Internal;

/**
 * The likelihood of a mixture of given densities whose weights are a multinomial logit (Capezza,
 * Palumbo, Goude, Wood and Fasiolo, "Additive stacking for disaggregate electricity demand
 * forecasting"). An expert that has no density in a row has no weight there.
 */
@Internal
public final class StackLikelihood implements Likelihood {
  private static final double LARGEST_PREDICTOR = 300;

  private final int experts;
  // Each row's densities over its largest, since the densities themselves may underflow.
  private final double[] relative;
  private final double[] logLargest;
  private final double[] prior;
  private final double[] posterior;

  StackLikelihood(Dataset data) {
    double[][] logDensities = data.responses();
    experts = logDensities.length;
    relative = new double[data.size() * experts];
    logLargest = new double[data.size()];
    prior = new double[experts];
    posterior = new double[experts];
    for (int row = 0; row < data.size(); row++) {
      double largest = Double.NEGATIVE_INFINITY;
      for (double[] expert : logDensities) {
        largest = expert[row] > largest ? expert[row] : largest;
      }
      logLargest[row] = largest;
      for (int k = 0; k < experts; k++) {
        relative[row * experts + k] = FastMath.exp(logDensities[k][row] - largest);
      }
    }
  }

  /** The weights that predictors stand for, among the experts that are present. */
  public static double[] weights(double[] predictors, IntPredicate present) {
    double[] weights = new double[predictors.length + 1];
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      weights[k] = present.test(k) ? odds(predictors, k) : 0;
      sum += weights[k];
    }
    for (int k = 0; k < weights.length && sum > 0; k++) {
      weights[k] /= sum;
    }
    return weights;
  }

  private static double odds(double[] predictors, int expert) {
    return expert == 0
        ? 1
        : FastMath.exp(
            Math.max(-LARGEST_PREDICTOR, Math.min(predictors[expert - 1], LARGEST_PREDICTOR)));
  }

  @Override
  public double[] start() {
    return new double[experts - 1];
  }

  @Override
  public double evaluate(int row, double[] predictors, double[] gradient, double[][] curvature) {
    double mixture = weigh(row, predictors);
    for (int k = 1; k < experts; k++) {
      gradient[k - 1] = posterior[k] - prior[k];
      for (int j = 1; j < experts; j++) {
        curvature[k - 1][j - 1] = posterior[k] * posterior[j] - prior[k] * prior[j];
      }
      curvature[k - 1][k - 1] -= gradient[k - 1];
    }
    return logLargest[row] + FastMath.log(mixture);
  }

  @Override
  public void contractThird(int row, double[] predictors, double[][] by, double[] out) {
    weigh(row, predictors);
    Arrays.fill(out, 0);
    addThirdCumulant(posterior, 1, by, out);
    addThirdCumulant(prior, -1, by, out);
  }

  /** Sets the weights before and after seeing the row, and returns its relative density. */
  private double weigh(int row, double[] predictors) {
    double all = 0;
    double mixture = 0;
    for (int k = 0; k < experts; k++) {
      double density = relative[row * experts + k];
      boolean absent = Double.isNaN(density);
      prior[k] = absent ? 0 : odds(predictors, k);
      posterior[k] = absent ? 0 : prior[k] * density;
      all += prior[k];
      mixture += posterior[k];
    }
    for (int k = 0; k < experts; k++) {
      prior[k] /= all;
      posterior[k] /= mixture;
    }
    return mixture / all;
  }

  /** The derivatives of a log-sum-exp are the cumulants of the choice that its weights make. */
  private void addThirdCumulant(double[] weights, int sign, double[][] by, double[] out) {
    double diagonal = 0;
    double quadratic = 0;
    for (int m = 1; m < experts; m++) {
      double product = 0;
      for (int j = 1; j < experts; j++) {
        product += by[m - 1][j - 1] * weights[j];
      }
      diagonal += weights[m] * by[m - 1][m - 1];
      quadratic += weights[m] * product;
      out[m - 1] += sign * weights[m] * (by[m - 1][m - 1] - 2 * product);
    }
    for (int m = 1; m < experts; m++) {
      out[m - 1] += sign * weights[m] * (2 * quadratic - diagonal);
    }
  }
}
