package org.loadlab.transforms.model.additive;

import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.numerics.StandardNormal;

/**
 * The Gaussian likelihood, with a predictor for the mean and one for the scale. The deviation is a
 * small constant plus the exponential of its predictor, so that flat data has a finite optimum.
 */
@Internal
public final class LocationScale implements Likelihood {
  private static final double LEAST_DEVIATION = 0.01;

  private final double[] response;
  private final int size;

  LocationScale(Dataset data) {
    response = data.responses()[0];
    size = data.size();
  }

  /** The standard deviation that a predictor stands for. */
  public static double deviation(double predictor) {
    return LEAST_DEVIATION + FastMath.exp(predictor);
  }

  @Override
  public double[] start() {
    double mean = StatUtils.mean(response, 0, size);
    double spread = Math.sqrt(StatUtils.populationVariance(response, mean, 0, size));
    return new double[] {mean, FastMath.log(Math.max(spread, LEAST_DEVIATION))};
  }

  @Override
  public double evaluate(int row, double[] predictors, double[] gradient, double[][] curvature) {
    double deviation = deviation(predictors[1]);
    double precision = 1 / deviation;
    double z = (response[row] - predictors[0]) * precision;
    // The derivative of the deviation's logarithm by its predictor.
    double link = 1 - LEAST_DEVIATION * precision;
    gradient[0] = z * precision;
    gradient[1] = (z * z - 1) * link;
    curvature[0][0] = precision * precision;
    curvature[0][1] = 2 * z * precision * link;
    curvature[1][0] = curvature[0][1];
    curvature[1][1] = 2 * z * z * link * link - gradient[1] * (1 - link);
    return StandardNormal.LOG_PEAK - FastMath.log(deviation) - 0.5 * z * z;
  }

  @Override
  public void contractThird(int row, double[] predictors, double[][] by, double[] out) {
    double precision = 1 / deviation(predictors[1]);
    double z = (response[row] - predictors[0]) * precision;
    double link = 1 - LEAST_DEVIATION * precision;
    double bend = link * (1 - link);
    double meanMeanScale = 2 * precision * precision * link;
    double meanScaleScale = z * precision * (4 * link * link - 2 * bend);
    double allScale =
        z * z * link * (4 * link * link - 6 * bend) + (z * z - 1) * bend * (1 - 2 * link);
    out[0] = 2 * meanMeanScale * by[0][1] + meanScaleScale * by[1][1];
    out[1] = meanMeanScale * by[0][0] + 2 * meanScaleScale * by[0][1] + allScale * by[1][1];
  }
}
