package org.loadlab.pipelines.graph;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.loadlab.pipelines.study.SeparateOptions;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Option;
import org.loadlab.transforms.technique.Separation;
import org.loadlab.transforms.technique.Technique;

/**
 * What forecasting an appliance apart does to one metric, over the homes on which both ways ran.
 *
 * @param partial the technique that forecasts it apart
 * @param plain the same technique without that
 * @param homes those with a score both ways
 * @param improved the homes whose score is better apart
 * @param gain the improvement, as a share of the plain score
 */
record ApplianceGain(
    Technique partial,
    Technique plain,
    Metric metric,
    List<String> homes,
    int improved,
    double plainScore,
    double partialScore,
    double gain) {

  /** A change within this share of the score is rounding, from adding two forecasts up. */
  private static final double ROUNDING = 1e-9;

  static Technique plainOf(Technique partial) {
    return partial.with(Decision.SEPARATE, Decision.SEPARATE.option("none"));
  }

  /** From each technique's scores by home. */
  static ApplianceGain of(
      Technique partial, Metric metric, Map<String, SortedMap<String, Score>> scores) {
    return against(plainOf(partial), partial, metric, scores);
  }

  /**
   * The same against the algorithm that forecasts these homes best whole, with the other decisions
   * held still.
   *
   * @param algorithms those of the study
   */
  ApplianceGain againstTheBest(
      List<Option> algorithms, Map<String, SortedMap<String, Score>> scores) {
    return algorithms.stream()
        .map(
            algorithm ->
                against(plain.with(Decision.ALGORITHM, algorithm), partial, metric, scores))
        .filter(rival -> rival.homes.equals(homes) && !Double.isNaN(rival.gain))
        .min(Comparator.comparingDouble(ApplianceGain::gain))
        .orElse(this);
  }

  private static ApplianceGain against(
      Technique plain,
      Technique partial,
      Metric metric,
      Map<String, SortedMap<String, Score>> scores) {
    SortedMap<String, Score> whole = scores.getOrDefault(plain.id(), new TreeMap<>());
    Map<String, double[]> byHome = new TreeMap<>();
    scores
        .getOrDefault(partial.id(), new TreeMap<>())
        .forEach(
            (home, apart) -> {
              Score own = whole.get(home);
              double[] pair = {
                own == null ? Double.NaN : own.value(metric.name()), apart.value(metric.name())
              };
              if (Double.isFinite(pair[0]) && Double.isFinite(pair[1])) {
                byHome.put(home, pair);
              }
            });
    Collection<double[]> pairs = byHome.values();
    double before = pairs.stream().mapToDouble(pair -> pair[0]).average().orElse(Double.NaN);
    double after = pairs.stream().mapToDouble(pair -> pair[1]).average().orElse(Double.NaN);
    int improved = (int) pairs.stream().filter(pair -> gain(metric, pair[0], pair[1]) > 0).count();
    return new ApplianceGain(
        partial,
        plain,
        metric,
        List.copyOf(byHome.keySet()),
        improved,
        before,
        after,
        gain(metric, before, after));
  }

  private static double gain(Metric metric, double before, double after) {
    double change =
        switch (metric.better()) {
          case LOWER -> before - after;
          case HIGHER -> after - before;
          case NEARER_ZERO -> Math.abs(before - metric.ideal()) - Math.abs(after - metric.ideal());
        };
    return Math.abs(change) <= ROUNDING * Math.abs(before)
        ? 0
        : change / Math.abs(before - metric.ideal());
  }

  String appliance() {
    return Separation.applianceOf(partial);
  }

  String algorithm() {
    return partial.option(Decision.ALGORITHM).label();
  }

  String applianceAlgorithm() {
    return partial.get(Decision.SEPARATE).algorithm().isEmpty()
        ? algorithm()
        : SeparateOptions.algorithmLabel(partial);
  }
}
