package org.loadlab.transforms.slice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.loadlab.transforms.analyse.Ranking;
import org.loadlab.transforms.evaluate.Metric;

/**
 * Whether a meter's traits tell which algorithm suits it. Each meter's is predicted from the other
 * folds alone, which also choose each algorithm's technique, and the one that fits all.
 *
 * @param meters each meter's outcome
 * @param verdict over all of them
 */
public record AlgorithmByTraits(List<OfMeter> meters, Verdict verdict) {

  /** With fewer meters, no model is made. */
  public static final int LEAST_METERS = 2 * TraitRegression.FOLDS;

  /**
   * The algorithm that the traits predict for a meter, the one for all, and its best with
   * hindsight, each with its score.
   */
  public record OfMeter(
      String meter,
      String metric,
      String predicted,
      double predictedScore,
      String oneSize,
      double oneSizeScore,
      String best,
      double bestScore) {}

  /**
   * The mean scores of those three ways of choosing.
   *
   * @param gain of the traits over one size for all, so negative for a loss
   * @param low its 90% interval over meters
   * @param high the upper end
   * @param hits the share of meters whose best the traits found
   * @param oneSizeHits the same of one size for all
   * @param trait what best parts the two algorithms that were predicted most; empty if only one was
   * @param whenHigh the one that a high value of it favours
   * @param whenLow the other
   */
  public record Verdict(
      String metric,
      long meters,
      double byTraits,
      double oneSize,
      double hindsight,
      double gain,
      double low,
      double high,
      double hits,
      double oneSizeHits,
      String trait,
      String whenHigh,
      String whenLow) {}

  /**
   * Of a panel without gaps, given each technique's algorithm. Nothing if it has one algorithm or
   * few meters.
   */
  public static Optional<AlgorithmByTraits> of(
      MeterPanel panel, UnaryOperator<String> algorithmOf) {
    Map<String, List<double[]>> options = new LinkedHashMap<>();
    panel
        .scores()
        .forEach(
            (technique, own) ->
                options
                    .computeIfAbsent(algorithmOf.apply(technique), unused -> new ArrayList<>())
                    .add(own));
    if (options.size() < 2 || panel.meters().size() < LEAST_METERS) {
      return Optional.empty();
    }
    TraitRegression regression = new TraitRegression(panel.meters());
    OfMeter[] outcomes = new OfMeter[panel.meters().size()];
    for (int fold = 0; fold < TraitRegression.FOLDS; fold++) {
      Chooser chooser = new Chooser(panel.metric(), options, regression, regression.outside(fold));
      for (int meter : regression.inside(fold)) {
        outcomes[meter] = chooser.outcome(meter, panel.meters().get(meter).meter());
      }
    }
    List<OfMeter> meters = List.of(outcomes);
    return Optional.of(
        new AlgorithmByTraits(
            meters,
            verdict(
                meters,
                new Chooser(
                    panel.metric(),
                    options,
                    regression,
                    IntStream.range(0, outcomes.length).toArray()))));
  }

  private static Verdict verdict(List<OfMeter> meters, Chooser whole) {
    Metric metric = whole.metric;
    double[] gains =
        meters.stream()
            .mapToDouble(
                own ->
                    Ranking.loss(metric, own.oneSizeScore())
                        - Ranking.loss(metric, own.predictedScore()))
            .toArray();
    double gain = StatUtils.mean(gains);
    double margin =
        Math.sqrt(StatUtils.variance(gains) / gains.length)
            * new TDistribution(null, gains.length - 1.0).inverseCumulativeProbability(0.95);
    List<String> usual =
        meters.stream()
            .collect(Collectors.groupingBy(OfMeter::predicted, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .map(Map.Entry::getKey)
            .toList();
    List<String> parting =
        usual.size() < 2 ? List.of("", "", "") : whole.parting(usual.get(0), usual.get(1));
    ToDoubleFunction<ToDoubleFunction<OfMeter>> mean =
        part -> meters.stream().mapToDouble(part).average().orElseThrow();
    return new Verdict(
        metric.name(),
        meters.size(),
        mean.applyAsDouble(OfMeter::predictedScore),
        mean.applyAsDouble(OfMeter::oneSizeScore),
        mean.applyAsDouble(OfMeter::bestScore),
        gain,
        gain - margin,
        gain + margin,
        mean.applyAsDouble(own -> own.predictedScore() == own.bestScore() ? 1 : 0),
        mean.applyAsDouble(own -> own.oneSizeScore() == own.bestScore() ? 1 : 0),
        parting.get(0),
        parting.get(1),
        parting.get(2));
  }

  /**
   * What some meters teach. It regresses how far each algorithm is behind a meter's best, in units
   * of that meter's usual score and weighted by it, so that with no slopes it is one size for all.
   */
  private static final class Chooser {
    private final Metric metric;
    private final TraitRegression regression;
    private final List<String> algorithms;
    private final List<double[]> scores;
    private final List<double[]> fits;
    private final int oneSize;

    Chooser(
        Metric metric,
        Map<String, List<double[]>> options,
        TraitRegression regression,
        int[] taught) {
      this.metric = metric;
      this.regression = regression;
      algorithms = List.copyOf(options.keySet());
      ToDoubleFunction<double[]> total =
          own -> Arrays.stream(taught).mapToDouble(i -> Ranking.loss(metric, own[i])).sum();
      scores =
          options.values().stream()
              .map(some -> Collections.min(some, Comparator.comparingDouble(total)))
              .toList();
      oneSize = least(a -> total.applyAsDouble(scores.get(a)));
      int count = scores.get(0).length;
      double[] best =
          IntStream.range(0, count).mapToDouble(i -> loss(least(a -> loss(a, i)), i)).toArray();
      double[] scales = IntStream.range(0, count).mapToDouble(this::scale).toArray();
      fits =
          IntStream.range(0, algorithms.size())
              .mapToObj(
                  a ->
                      regression.fit(
                          taught, i -> (loss(a, i) - best[i]) / scales[i], i -> scales[i]))
              .toList();
    }

    private double loss(int algorithm, int meter) {
      return Ranking.loss(metric, scores.get(algorithm)[meter]);
    }

    /** The median, which one exploding forecast does not move. */
    private double scale(int meter) {
      double perfect = metric.better() == Metric.Better.HIGHER ? -1 : 0;
      double[] sizes =
          IntStream.range(0, algorithms.size())
              .mapToDouble(a -> Math.abs(loss(a, meter) - perfect))
              .filter(size -> size > 0)
              .sorted()
              .toArray();
      return sizes.length == 0 ? 1e-12 : sizes[sizes.length / 2];
    }

    private int least(IntToDoubleFunction value) {
      return IntStream.range(0, algorithms.size())
          .boxed()
          .min(Comparator.comparingDouble(value::applyAsDouble))
          .orElseThrow();
    }

    OfMeter outcome(int meter, String name) {
      int predicted = least(a -> regression.predict(fits.get(a), meter));
      int best = least(a -> loss(a, meter));
      return new OfMeter(
          name,
          metric.name(),
          algorithms.get(predicted),
          scores.get(predicted)[meter],
          algorithms.get(oneSize),
          scores.get(oneSize)[meter],
          algorithms.get(best),
          scores.get(best)[meter]);
    }

    /** The trait that parts two algorithms most, the one that it favours, and the other. */
    List<String> parting(String first, String second) {
      double[] behind =
          MathArrays.ebeSubtract(
              fits.get(algorithms.indexOf(first)), fits.get(algorithms.indexOf(second)));
      int trait = TraitRegression.steepest(behind);
      return behind[trait + 1] < 0
          ? List.of(Traits.NAMES.get(trait), first, second)
          : List.of(Traits.NAMES.get(trait), second, first);
    }
  }
}
