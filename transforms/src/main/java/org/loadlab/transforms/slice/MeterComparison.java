package org.loadlab.transforms.slice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.loadlab.transforms.describe.Entropy;
import org.loadlab.transforms.evaluate.Metric;

/**
 * How the scores of single meters vary and agree, after chapters 2 and 3 of Huntsinger's
 * dissertation.
 *
 * @param ranges of an even sample of the meters
 * @param variations of every technique
 * @param correlations over all meters
 */
public record MeterComparison(
    List<Range> ranges, List<Variation> variations, List<Pair> correlations) {
  /** That of a study without single meters. */
  public static final MeterComparison NONE = new MeterComparison(List.of(), List.of(), List.of());

  private static final int LEAST_METERS = 5;
  private static final int MOST_METERS = 250;
  private static final int MOST_ALGORITHMS = 6;
  private static final int MOST_CORRELATED = 32;

  /**
   * What one algorithm's techniques scored on one meter.
   *
   * @param place the meter's among all, from 1 for the best score of the recommended technique by
   *     the metric that ranks
   * @param algorithm without its settings; empty for all algorithms together
   * @param technique the first in rank among them
   * @param score that technique's
   */
  public record Range(
      String metric,
      String meter,
      int place,
      int steps,
      double entropy,
      String algorithm,
      int techniques,
      String technique,
      double score,
      double best,
      double mean) {}

  /** How one technique's score varies over the meters, and how closely it follows their entropy. */
  public record Variation(
      String metric, String technique, long meters, double deviation, double entropyCorrelation) {}

  /**
   * Pearson's correlation over the meters.
   *
   * @param between {@code metrics} or {@code techniques}
   * @param given the technique that the metrics score, or the metric that scores the techniques
   */
  public record Pair(
      String between, String given, String first, String second, long meters, double correlation) {}

  /**
   * From the scores of the same meters by several metrics.
   *
   * @param panels of every technique, the first by the metric that ranks
   * @param others of the first rival alone, by further metrics
   * @param rivals the algorithm of each technique that a user could choose between, the recommended
   *     one first
   * @param entropies by meter
   */
  public static MeterComparison of(
      List<MeterPanel> panels,
      List<MeterPanel> others,
      Map<String, String> rivals,
      Map<String, Entropy> entropies) {
    List<Traits> meters = panels.get(0).meters();
    if (rivals.isEmpty() || meters.size() < LEAST_METERS) {
      return NONE;
    }
    List<Entropy> described =
        meters.stream()
            .map(
                own -> entropies.getOrDefault(own.meter(), new Entropy(own.meter(), 0, Double.NaN)))
            .toList();
    String first = rivals.keySet().iterator().next();
    Map<String, double[]> byMetric = new LinkedHashMap<>();
    Stream.concat(panels.stream(), others.stream())
        .forEach(panel -> byMetric.put(panel.metric().name(), scores(panel, first)));
    List<Pair> pairs = new ArrayList<>(pairs("metrics", first, byMetric));
    for (MeterPanel panel : panels) {
      Map<String, double[]> byTechnique = new LinkedHashMap<>();
      rivals.keySet().stream()
          .limit(MOST_CORRELATED)
          .forEach(id -> byTechnique.put(id, scores(panel, id)));
      pairs.addAll(pairs("techniques", panel.metric().name(), byTechnique));
    }
    return new MeterComparison(
        ranges(panels, rivals, described), variations(panels, described), pairs);
  }

  private static double[] scores(MeterPanel panel, String technique) {
    return requireNonNull(panel.scores().get(technique));
  }

  private static List<Range> ranges(
      List<MeterPanel> panels, Map<String, String> rivals, List<Entropy> meters) {
    List<String> all = List.copyOf(rivals.keySet());
    Map<String, List<String>> groups = new LinkedHashMap<>();
    groups.put("", all);
    rivals.forEach(
        (id, algorithm) -> groups.computeIfAbsent(algorithm, unused -> new ArrayList<>()).add(id));
    double[] ordering = scores(panels.get(0), all.get(0));
    List<Integer> order =
        IntStream.range(0, ordering.length)
            .filter(meter -> Double.isFinite(ordering[meter]))
            .boxed()
            .sorted(
                Comparator.comparingDouble(meter -> loss(panels.get(0).metric(), ordering[meter])))
            .toList();
    int count = order.size() < LEAST_METERS ? 0 : Math.min(order.size(), MOST_METERS);
    List<Range> ranges = new ArrayList<>();
    for (MeterPanel panel : panels) {
      for (int i = 0; i < count; i++) {
        int place = (int) ((long) i * (order.size() - 1) / (count - 1));
        int meter = order.get(place);
        groups.entrySet().stream()
            .limit(1 + MOST_ALGORITHMS)
            .forEach(
                group ->
                    ranges.add(
                        range(
                            panel,
                            meter,
                            meters.get(meter),
                            place + 1,
                            group.getKey(),
                            group.getValue())));
      }
    }
    return ranges;
  }

  private static Range range(
      MeterPanel panel,
      int meter,
      Entropy about,
      int place,
      String algorithm,
      List<String> techniques) {
    List<Double> known =
        techniques.stream().map(id -> scores(panel, id)[meter]).filter(Double::isFinite).toList();
    return new Range(
        panel.metric().name(),
        about.meter(),
        place,
        about.steps(),
        about.entropy(),
        algorithm,
        known.size(),
        techniques.get(0),
        scores(panel, techniques.get(0))[meter],
        known.stream()
            .min(Comparator.comparingDouble(score -> loss(panel.metric(), score)))
            .orElse(Double.NaN),
        known.stream().mapToDouble(score -> score).average().orElse(Double.NaN));
  }

  private static double loss(Metric metric, double score) {
    return switch (metric.better()) {
      case LOWER -> score;
      case HIGHER -> -score;
      case NEARER_ZERO -> Math.abs(score - metric.ideal());
    };
  }

  private static List<Variation> variations(List<MeterPanel> panels, List<Entropy> meters) {
    double[] entropies = meters.stream().mapToDouble(Entropy::entropy).toArray();
    List<Variation> variations = new ArrayList<>();
    for (MeterPanel panel : panels) {
      panel
          .scores()
          .forEach(
              (technique, scores) -> {
                double[] known = Arrays.stream(scores).filter(Double::isFinite).toArray();
                if (known.length >= LEAST_METERS) {
                  variations.add(
                      new Variation(
                          panel.metric().name(),
                          technique,
                          known.length,
                          Math.sqrt(StatUtils.variance(known)),
                          correlation(line(entropies, scores))));
                }
              });
    }
    return variations;
  }

  private static List<Pair> pairs(String between, String given, Map<String, double[]> columns) {
    List<Map.Entry<String, double[]>> all = List.copyOf(columns.entrySet());
    List<Pair> pairs = new ArrayList<>();
    for (int a = 0; a < all.size(); a++) {
      for (int b = a + 1; b < all.size(); b++) {
        SimpleRegression line = line(all.get(a).getValue(), all.get(b).getValue());
        if (!Double.isNaN(correlation(line))) {
          pairs.add(
              new Pair(
                  between,
                  given,
                  all.get(a).getKey(),
                  all.get(b).getKey(),
                  line.getN(),
                  correlation(line)));
        }
      }
    }
    return pairs;
  }

  /** Through the meters that have both values. */
  private static SimpleRegression line(double[] x, double[] y) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < x.length; i++) {
      if (Double.isFinite(x[i]) && Double.isFinite(y[i])) {
        line.addData(x[i], y[i]);
      }
    }
    return line;
  }

  private static double correlation(SimpleRegression line) {
    return line.getN() < LEAST_METERS ? Double.NaN : line.getR();
  }
}
