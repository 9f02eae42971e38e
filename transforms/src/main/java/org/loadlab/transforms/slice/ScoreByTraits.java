package org.loadlab.transforms.slice;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Whether a meter's traits tell how well it can be forecast. The logarithm of each meter's best
 * score is predicted from the other folds alone.
 *
 * @param metric of the scores, which is free of the meters' scale
 * @param meters each meter's outcome
 * @param rSquared one less the squared error over that of the other folds' mean; negative if the
 *     traits mislead
 * @param trait the one with the steepest slope
 * @param rising whether the score rises with it
 */
public record ScoreByTraits(
    String metric, List<Foretold> meters, double rSquared, String trait, boolean rising) {

  /** A meter's best score, and what its traits predict. */
  public record Foretold(String meter, String metric, double bestScore, double predictedScore) {}

  /** From the meters' best scores by one metric. Nothing if few are above zero, or none differ. */
  public static Optional<ScoreByTraits> of(
      List<Traits> all, String metric, Map<String, Double> best) {
    List<Traits> known =
        all.stream().filter(own -> best.getOrDefault(own.meter(), 0.0) > 0).toList();
    double[] scores =
        known.stream().mapToDouble(own -> requireNonNull(best.get(own.meter()))).toArray();
    if (known.size() < AlgorithmByTraits.LEAST_METERS
        || StatUtils.min(scores) == StatUtils.max(scores)) {
      return Optional.empty();
    }
    double[] logs = Arrays.stream(scores).map(StrictMath::log).toArray();
    TraitRegression regression = new TraitRegression(known);
    Foretold[] meters = new Foretold[logs.length];
    double byTraits = 0;
    double byMean = 0;
    for (int fold = 0; fold < TraitRegression.FOLDS; fold++) {
      int[] taught = regression.outside(fold);
      double[] fit = regression.fit(taught, i -> logs[i], i -> 1);
      double mean = Arrays.stream(taught).mapToDouble(i -> logs[i]).average().orElseThrow();
      for (int i : regression.inside(fold)) {
        double predicted = regression.predict(fit, i);
        byTraits += (logs[i] - predicted) * (logs[i] - predicted);
        byMean += (logs[i] - mean) * (logs[i] - mean);
        meters[i] =
            new Foretold(known.get(i).meter(), metric, scores[i], StrictMath.exp(predicted));
      }
    }
    double[] whole =
        regression.fit(IntStream.range(0, logs.length).toArray(), i -> logs[i], i -> 1);
    int trait = TraitRegression.steepest(whole);
    return Optional.of(
        new ScoreByTraits(
            metric,
            List.of(meters),
            1 - byTraits / byMean,
            Traits.NAMES.get(trait),
            whole[trait + 1] > 0));
  }
}
