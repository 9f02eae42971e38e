package org.loadlab.io.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.io.stored.FairPlace;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.io.table.Table;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.compare.Contest;
import org.loadlab.transforms.compare.Twins;
import org.loadlab.transforms.describe.Forecastability;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.slice.AlgorithmByTraits;
import org.loadlab.transforms.slice.MeterComparison;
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
 * @param meters how the scores of single meters vary and agree
 */
public record SliceReport(
    List<SliceImportance> byTime,
    List<SliceImportance> byTrait,
    Optional<AlgorithmByTraits> algorithms,
    Optional<ScoreByTraits> scores,
    MeterComparison meters) {
  /** By so many metrics the meters' scores of every technique are read, and by more only of one. */
  private static final int MOST_PANELS = 5;

  private static final int MOST_METRICS = 40;
  private static final List<String> USUAL_METRICS = List.of("MAPE", "MASE", "R2", "MAE", "RMSE");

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
      return new SliceReport(
          byTime, List.of(), Optional.empty(), Optional.empty(), MeterComparison.NONE);
    }
    Map<String, Scoreboard.Row> each = new LinkedHashMap<>();
    board.rows().stream()
        .filter(
            row ->
                board
                    .option(row, Decision.TARGET.name())
                    .equalsIgnoreCase(Names.of(Decision.Target.EACH)))
        .forEach(row -> each.put(row.technique(), row));
    List<String> rivals = rivals(board, fair, each);
    Map<String, String> ranked = ranked(board, fair, rivals, each);
    List<Metric> metrics = metrics(board);
    int whole = Math.min(metrics.size(), MOST_PANELS);
    List<String> first = ranked.keySet().stream().limit(1).toList();
    List<MeterPanel> panels =
        panels(stored, metrics, traits, place -> place < whole ? each.keySet() : first);
    MeterPanel panel = panels.get(0);
    return new SliceReport(
        byTime,
        panel.importance(board),
        AlgorithmByTraits.of(
            panel.of(rivals),
            id -> board.option(requireNonNull(each.get(id)), Decision.ALGORITHM.name())),
        scores(traits, bests, panel.metric().name()),
        MeterComparison.of(
            panels.subList(0, whole),
            panels.subList(whole, panels.size()),
            ranked,
            stored.entropies()));
  }

  /** The metric that ranks, then the usual ones, then the rest. */
  private static List<Metric> metrics(Scoreboard board) {
    return Stream.concat(
            board.metrics().stream().limit(1),
            board.metrics().stream()
                .skip(1)
                .sorted(Comparator.comparing(metric -> !USUAL_METRICS.contains(metric.name()))))
        .limit(MOST_METRICS)
        .toList();
  }

  /**
   * The rivals from the recommended one down and twins once, each with its algorithm less any
   * settings.
   */
  private static Map<String, String> ranked(
      Scoreboard board,
      List<FairPlace> fair,
      List<String> rivals,
      Map<String, Scoreboard.Row> each) {
    Set<String> wanted = Set.copyOf(rivals);
    Map<String, String> ranked = new LinkedHashMap<>();
    List<String> inOrder =
        fair.stream()
            .sorted(Comparator.comparing(place -> !place.recommended()))
            .map(place -> place.standing().technique())
            .filter(wanted::contains)
            .toList();
    new Twins(board)
        .distinct(inOrder, id -> id)
        .forEach(
            id ->
                ranked.put(
                    id,
                    board
                        .option(requireNonNull(each.get(id)), Decision.ALGORITHM.name())
                        .replaceFirst("(?<=.)\\(.*", "")));
    return ranked;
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

  /** For each metric, of the techniques that are wanted at its place. Repeats are averaged. */
  private static List<MeterPanel> panels(
      StoredSource stored,
      List<Metric> metrics,
      List<Traits> traits,
      IntFunction<Collection<String>> techniques) {
    Map<String, Integer> places = new HashMap<>();
    traits.forEach(own -> places.put(own.meter(), places.size()));
    List<MeterPanel> panels = new ArrayList<>();
    IdentityHashMap<double[], int[]> counts = new IdentityHashMap<>();
    for (Metric metric : metrics) {
      Map<String, double[]> scores = new LinkedHashMap<>();
      techniques.apply(panels.size()).forEach(id -> scores.put(id, new double[traits.size()]));
      scores.values().forEach(own -> counts.put(own, new int[own.length]));
      panels.add(new MeterPanel(metric, traits, scores));
    }
    stored.forEach(
        "meter-scores.csv",
        row -> {
          Integer place = places.get(row.text("meter"));
          String technique = row.text("technique");
          for (MeterPanel panel : panels) {
            double[] own = panel.scores().get(technique);
            double score = own == null ? Double.NaN : row.number(panel.metric().name());
            if (place != null && own != null && !Double.isNaN(score)) {
              own[place] += score;
              requireNonNull(counts.get(own))[place]++;
            }
          }
        });
    counts.forEach((own, count) -> Arrays.setAll(own, i -> own[i] / count[i]));
    return panels;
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
            .column("rising", ScoreByTraits::rising),
        Table.ofRecords("meter-ranges", MeterComparison.Range.class, meters.ranges()),
        Table.ofRecords("meter-variation", MeterComparison.Variation.class, meters.variations()),
        Table.ofRecords("meter-correlations", MeterComparison.Pair.class, meters.correlations()));
  }
}
