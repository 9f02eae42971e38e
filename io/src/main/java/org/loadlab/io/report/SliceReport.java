package org.loadlab.io.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.io.stored.FairPlace;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.io.table.Table;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.compare.Contest;
import org.loadlab.transforms.describe.Forecastability;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.slice.AlgorithmByTraits;
import org.loadlab.transforms.slice.MeterPanel;
import org.loadlab.transforms.slice.ScoreByTraits;
import org.loadlab.transforms.slice.Slice;
import org.loadlab.transforms.slice.SliceImportance;
import org.loadlab.transforms.slice.Traits;
import org.loadlab.transforms.technique.Decision;

/**
 * Which decisions matter for whom and when, from a source's stored scores.
 *
 * @param byTime in each season, kind of day and horizon
 * @param byTrait in each third of the meters
 * @param algorithms how well traits choose a meter's algorithm
 * @param scores how well they predict its best score
 */
public record SliceReport(
    List<SliceImportance> byTime,
    List<SliceImportance> byTrait,
    Optional<AlgorithmByTraits> algorithms,
    Optional<ScoreByTraits> scores) {

  static SliceReport of(
      StoredSource stored, Scoreboard board, List<FairPlace> fair, List<Forecastability> bests) {
    List<SliceImportance> byTime = byTime(stored, board);
    List<Traits> traits =
        stored.read(
            "traits.csv",
            row ->
                new Traits(
                    row.text("meter"),
                    row.number("size"),
                    row.number("entropy"),
                    row.number("daily"),
                    row.number("weekly"),
                    row.number("seasonal"),
                    row.number("weather")));
    if (traits.isEmpty()) {
      return new SliceReport(byTime, List.of(), Optional.empty(), Optional.empty());
    }
    Map<String, Scoreboard.Row> each = new LinkedHashMap<>();
    board.rows().stream()
        .filter(
            row ->
                board
                    .option(row, Decision.TARGET.name())
                    .equalsIgnoreCase(Names.of(Decision.Target.EACH)))
        .forEach(row -> each.put(row.technique(), row));
    MeterPanel panel = panel(stored, board.metrics().get(0), traits, each.keySet());
    return new SliceReport(
        byTime,
        panel.importance(board),
        AlgorithmByTraits.of(
            panel.of(rivals(board, fair, each)),
            id -> board.option(requireNonNull(each.get(id)), Decision.ALGORITHM.name())),
        scores(traits, bests, panel.metric().name()));
  }

  private static List<SliceImportance> byTime(StoredSource stored, Scoreboard board) {
    record Key(Slice slice, String metric) {}
    Map<Key, Map<String, Double>> scores = new LinkedHashMap<>();
    stored.forEach(
        "slice-scores.csv",
        row ->
            scores
                .computeIfAbsent(
                    new Key(new Slice(row.text("by"), row.text("slice")), row.text("metric")),
                    unused -> new HashMap<>())
                .put(row.text("technique"), row.number("score")));
    List<SliceImportance> rows = new ArrayList<>();
    scores.forEach(
        (key, own) ->
            rows.addAll(SliceImportance.of(board, key.slice(), Metrics.named(key.metric()), own)));
    return rows;
  }

  /** Repeats are averaged. */
  private static MeterPanel panel(
      StoredSource stored, Metric metric, List<Traits> traits, Set<String> techniques) {
    Map<String, Integer> places = new HashMap<>();
    traits.forEach(own -> places.put(own.meter(), places.size()));
    Map<String, double[]> scores = new LinkedHashMap<>();
    Map<String, int[]> counts = new HashMap<>();
    for (String technique : techniques) {
      scores.put(technique, new double[traits.size()]);
      counts.put(technique, new int[traits.size()]);
    }
    stored.forEach(
        "meter-scores.csv",
        row -> {
          Integer place = places.get(row.text("meter"));
          double[] own = scores.get(row.text("technique"));
          if (place != null && own != null && !Double.isNaN(row.number(metric.name()))) {
            own[place] += row.number(metric.name());
            requireNonNull(counts.get(row.text("technique")))[place]++;
          }
        });
    scores.forEach(
        (technique, own) ->
            Arrays.setAll(own, i -> own[i] / requireNonNull(counts.get(technique))[i]));
    return new MeterPanel(metric, traits, scores);
  }

  /** Those of the first fair group of single meters that a user could choose between. */
  private static List<String> rivals(
      Scoreboard board, List<FairPlace> fair, Map<String, Scoreboard.Row> each) {
    List<FairPlace> honest =
        fair.stream()
            .filter(
                place ->
                    each.containsKey(place.standing().technique())
                        && !place.standing().sawFuture()
                        && place.lacking() == 0)
            .toList();
    Set<String> group =
        honest.stream()
            .filter(place -> place.group() == honest.get(0).group())
            .map(place -> place.standing().technique())
            .collect(Collectors.toSet());
    List<Scoreboard.Row> listed =
        each.values().stream().filter(row -> group.contains(row.technique())).toList();
    return listed.stream()
        .filter(
            row ->
                Contest.FACTS.stream()
                    .allMatch(
                        fact ->
                            board
                                .option(row, fact.name())
                                .equals(board.option(listed.get(0), fact.name()))))
        .map(Scoreboard.Row::technique)
        .toList();
  }

  /** By the metric that ranks, if that is free of scale. */
  private static Optional<ScoreByTraits> scores(
      List<Traits> traits, List<Forecastability> bests, String ranking) {
    List<String> metrics = bests.stream().map(Forecastability::metric).distinct().toList();
    return metrics.stream()
        .filter(ranking::equals)
        .findFirst()
        .or(() -> metrics.stream().findFirst())
        .flatMap(
            metric ->
                ScoreByTraits.of(
                    traits,
                    metric,
                    bests.stream()
                        .filter(own -> own.metric().equals(metric))
                        .collect(
                            Collectors.toMap(Forecastability::meter, Forecastability::bestScore))));
  }

  Stream<Table<?>> tables() {
    return Stream.of(
        Table.ofRecords(
            "slice-importance",
            SliceImportance.class,
            Stream.concat(byTime.stream(), byTrait.stream()).toList()),
        Table.ofRecords(
            "trait-choices",
            AlgorithmByTraits.OfMeter.class,
            algorithms.map(AlgorithmByTraits::meters).orElse(List.of())),
        Table.ofRecords(
            "trait-choice-fit",
            AlgorithmByTraits.Verdict.class,
            algorithms.map(AlgorithmByTraits::verdict).stream().toList()),
        Table.ofRecords(
            "trait-scores",
            ScoreByTraits.Foretold.class,
            scores.map(ScoreByTraits::meters).orElse(List.of())),
        Table.of("trait-score-fit", scores.stream().toList())
            .column("metric", ScoreByTraits::metric)
            .column("meters", fit -> fit.meters().size())
            .column("rSquared", ScoreByTraits::rSquared)
            .column("trait", ScoreByTraits::trait)
            .column("rising", ScoreByTraits::rising));
  }
}
