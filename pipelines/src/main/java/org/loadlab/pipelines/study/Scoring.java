package org.loadlab.pipelines.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.analyse.Rank;
import org.loadlab.transforms.analyse.Threshold;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.money.ErrorCost;
import org.loadlab.transforms.money.Market;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

/**
 * How techniques are scored and ranked.
 *
 * @param metrics all that are computed, those that rank or qualify included
 * @param rankBy whose ranks are added up
 * @param thresholds what a technique must reach to qualify
 */
public record Scoring(List<Metric> metrics, List<Metric> rankBy, List<Threshold> thresholds)
    implements Serializable {
  static Scoring read(Node root, List<Technique> techniques, List<Double> levels) {
    List<Metric> listed =
        root.find("metrics")
            .map(node -> metrics(node, levels))
            .orElseGet(() -> distinct(Metrics.all(levels).stream()));
    Optional<Node> rank = root.find("rank").map(node -> node.withKeys(StudySchema.RANK.keys()));
    String usual =
        techniques.stream()
                .allMatch(technique -> technique.get(Decision.TARGET) == Decision.Target.TOTAL)
            ? "MAPE"
            : "MAE";
    List<Metric> rankBy =
        rank.flatMap(node -> node.find("by"))
            .map(node -> metrics(node, levels))
            .orElse(
                List.of(
                    listed.stream()
                        .filter(metric -> metric.name().equals(usual))
                        .findFirst()
                        .orElse(listed.get(0))));
    List<Threshold> thresholds = new ArrayList<>();
    rank.flatMap(node -> node.find("qualify"))
        .ifPresent(
            node ->
                node.entries()
                    .forEach(
                        (name, conditions) ->
                            conditions
                                .items()
                                .forEach(
                                    condition ->
                                        thresholds.add(
                                            condition.as(
                                                text ->
                                                    Threshold.of(
                                                        Metrics.named(name, levels), text))))));
    return new Scoring(
        distinct(
            Stream.of(listed.stream(), rankBy.stream(), thresholds.stream().map(Threshold::metric))
                .flatMap(some -> some)),
        rankBy,
        thresholds);
  }

  private static List<Metric> metrics(Node node, List<Double> levels) {
    return distinct(
        node.items().stream()
            .flatMap(
                item ->
                    item.text().equals("all")
                        ? Metrics.all(levels).stream()
                        : Stream.of(item.<Metric>as(name -> Metrics.named(name, levels)))));
  }

  private static List<Metric> distinct(Stream<Metric> metrics) {
    Map<String, Metric> byName = new LinkedHashMap<>();
    metrics.forEach(metric -> byName.putIfAbsent(metric.name(), metric));
    return List.copyOf(byName.values());
  }

  /** With the metric {@code Cost}, if it is named, at the study's prices. */
  Scoring pricedBy(@Nullable Market prices, Node root) {
    if (!metrics.contains(Metrics.COST)) {
      return this;
    }
    if (prices == null) {
      throw root.fault(
          "the metric Cost needs prices", "Add them, as in prices: {contract: 0.10, spot: 0.25}");
    }
    Metric cost = new ErrorCost(prices);
    UnaryOperator<Metric> priced = metric -> metric.equals(Metrics.COST) ? cost : metric;
    return new Scoring(
        metrics.stream().map(priced).toList(), rankBy.stream().map(priced).toList(), thresholds);
  }

  /** The ranking. */
  public Rank rank() {
    return Rank.by(rankBy).withThresholds(thresholds);
  }

  /** The names of all the metrics. */
  public List<String> metricNames() {
    return metrics.stream().map(Metric::name).toList();
  }

  /** The names of those that rank. */
  public List<String> rankNames() {
    return rankBy.stream().map(Metric::name).toList();
  }

  /** The names of those that rank or qualify. */
  public List<String> decisiveNames() {
    return Stream.concat(
            rankNames().stream(), thresholds.stream().map(threshold -> threshold.metric().name()))
        .distinct()
        .toList();
  }
}
