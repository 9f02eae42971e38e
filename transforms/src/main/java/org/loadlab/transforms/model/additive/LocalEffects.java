package org.loadlab.transforms.model.additive;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.loadlab.transforms.Internal;

/**
 * The accumulated local effects of covariates on a stack's weights (Apley and Zhu, "Visualizing the
 * effects of predictor variables in black box supervised learning models"), with standard errors by
 * the delta method.
 *
 * @param points for each covariate, value and expert in turn
 * @param meanWeights of each expert
 * @param explained the share of each weight's variance that the effects explain; NaN if it has none
 */
@Internal
public record LocalEffects(List<Point> points, List<Double> meanWeights, List<Double> explained)
    implements Serializable {
  /**
   * The centred effect on an expert's weight at one value of a covariate.
   *
   * @param level whether the covariate is a factor
   */
  public record Point(
      String covariate, boolean level, double value, int expert, double effect, double error)
      implements Serializable {}

  /**
   * The effects of every covariate of a fit, averaged over some rows.
   *
   * @param unordered the factors whose levels have no order of their own
   */
  public static LocalEffects of(Ascent fit, Dataset rows, Set<String> unordered) {
    AdditiveModel model = fit.best();
    RealMatrix covariance = new Array2DRowRealMatrix(fit.precision().inverse(), false);
    double[][] weights =
        Arrays.stream(model.predict(rows))
            .map(predictors -> StackLikelihood.weights(predictors, expert -> true))
            .toArray(double[][]::new);
    int experts = model.basis().predictors() + 1;
    double[][] residuals = new Array2DRowRealMatrix(weights, false).transpose().getData();
    List<Double> means = Arrays.stream(residuals).map(StatUtils::mean).toList();
    double[] variances = Arrays.stream(residuals).mapToDouble(StatUtils::variance).toArray();
    List<Point> points = new ArrayList<>();
    for (String covariate : model.basis().form().covariates()) {
      EffectCurve curve = new EffectCurve(model, rows, covariate, unordered.contains(covariate));
      for (int k = 0; k < experts && curve.varies(); k++) {
        List<Point> own = curve.points(k, covariance);
        points.addAll(own);
        curve.subtract(own, residuals[k]);
      }
    }
    return new LocalEffects(
        points,
        means,
        IntStream.range(0, experts)
            .mapToObj(
                k ->
                    variances[k] > 0
                        ? 1 - StatUtils.variance(residuals[k]) / variances[k]
                        : Double.NaN)
            .toList());
  }
}
