package org.loadlab.transforms.analyse;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.backtest.Status;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

/**
 * The techniques that ran on one source, each with its options and its mean scores over its
 * repeats.
 *
 * @param source its name
 * @param decisions those that have several options
 * @param locked the option of each other decision
 * @param metrics what the scores are of; the first ranks
 * @param rows in the study's order
 */
@Internal
public record Scoreboard(
    String source,
    List<Factor> decisions,
    Map<String, String> locked,
    List<Metric> metrics,
    List<Row> rows)
    implements Serializable {
  /**
   * One technique.
   *
   * @param technique its id
   * @param options its place in each decision's options
   * @param scores by metric
   * @param draws the scores of each repeat, if there are several
   * @param rank its place in the plain ranking
   * @param qualified whether it reached the thresholds
   * @param points how many were scored
   * @param meters how many it read
   * @param sawFuture whether it used something from after an origin
   */
  public record Row(
      String technique,
      int[] options,
      double[] scores,
      Map<Integer, double[]> draws,
      int rank,
      boolean qualified,
      long points,
      double meters,
      boolean sawFuture)
      implements Serializable {}

  /** Gathers the scores of some techniques. */
  public static Scoreboard of(
      String source,
      Iterable<Score> scores,
      List<Technique> techniques,
      List<Metric> metrics,
      Ranking rule) {
    Map<String, Map<String, String>> options = new LinkedHashMap<>();
    for (Technique technique : techniques) {
      Map<String, String> own =
          options.computeIfAbsent(technique.id(), unused -> new LinkedHashMap<>());
      Decision.all()
          .forEach(decision -> own.put(decision.name(), technique.option(decision).label()));
    }
    return of(source, scores, options, metrics, rule);
  }

  /**
   * The same, of techniques that are known by their labels alone.
   *
   * @param options by technique and decision, each in the study's order
   */
  public static Scoreboard of(
      String source,
      Iterable<Score> scores,
      Map<String, Map<String, String>> options,
      List<Metric> metrics,
      Ranking rule) {
    Map<String, List<Score>> repeats = Ranking.repeats(scores);
    List<String> ran = options.keySet().stream().filter(repeats::containsKey).toList();
    Map<String, Set<String>> listed = new LinkedHashMap<>();
    ran.forEach(
        id ->
            requireNonNull(options.get(id))
                .forEach(
                    (decision, option) ->
                        listed
                            .computeIfAbsent(decision, unused -> new LinkedHashSet<>())
                            .add(option)));
    List<Factor> decisions = new ArrayList<>();
    Map<String, String> locked = new LinkedHashMap<>();
    listed.forEach(
        (decision, some) -> {
          if (some.size() > 1) {
            decisions.add(Factor.of(decision, List.copyOf(some)));
          } else {
            locked.put(decision, some.iterator().next());
          }
        });
    List<Metric> ordered =
        Stream.concat(
                Stream.of(rule.metrics().get(0)),
                metrics.stream()
                    .filter(metric -> !metric.name().equals(rule.metrics().get(0).name())))
            .toList();
    Map<String, Ranked> ranks =
        rule.of(repeats.values().stream().flatMap(List::stream).toList()).stream()
            .collect(Collectors.toMap(Ranked::technique, ranked -> ranked));
    int[] places =
        repeats.values().stream()
            .limit(1)
            .flatMapToInt(
                some -> ordered.stream().mapToInt(metric -> Ranking.placeOf(metric.name(), some)))
            .toArray();
    List<Row> rows =
        ran.stream()
            .map(
                id ->
                    row(
                        requireNonNull(repeats.get(id)),
                        requireNonNull(options.get(id)),
                        decisions,
                        places,
                        requireNonNull(ranks.get(id))))
            .toList();
    return new Scoreboard(source, decisions, locked, ordered, rows);
  }

  private static Row row(
      List<Score> repeats,
      Map<String, String> options,
      List<Factor> decisions,
      int[] places,
      Ranked ranked) {
    Map<Integer, double[]> draws = new HashMap<>();
    if (repeats.size() > 1) {
      repeats.forEach(
          score ->
              draws.put(
                  score.trial().repeat(),
                  Arrays.stream(places).mapToDouble(score::value).toArray()));
    }
    return new Row(
        ranked.technique(),
        decisions.stream()
            .mapToInt(decision -> decision.options().indexOf(options.get(decision.name())))
            .toArray(),
        Arrays.stream(places).mapToDouble(place -> Ranking.mean(repeats, place)).toArray(),
        draws,
        ranked.rank(),
        ranked.qualified(),
        repeats.get(0).points(),
        repeats.stream().mapToInt(score -> score.trial().meters()).average().orElseThrow(),
        repeats.stream().anyMatch(score -> score.trial().sawFuture()));
  }

  /** What its scores say. */
  public Analysis analyse() {
    return new Analysis(this);
  }

  /** The same decisions, with other scores by one metric, and only the techniques that have one. */
  public Scoreboard rescored(Metric metric, Map<String, Double> scores) {
    return new Scoreboard(
        source,
        decisions,
        locked,
        List.of(metric),
        rows.stream()
            .filter(row -> Double.isFinite(scores.getOrDefault(row.technique(), Double.NaN)))
            .map(
                row ->
                    new Row(
                        row.technique(),
                        row.options(),
                        new double[] {requireNonNull(scores.get(row.technique()))},
                        Map.of(),
                        row.rank(),
                        row.qualified(),
                        row.points(),
                        row.meters(),
                        row.sawFuture()))
            .toList());
  }

  /** Which decisions matter, without the rest of its {@link Analysis}. */
  public List<Analysis.Importance> importance() {
    return Variance.of(this).stream().flatMap(variance -> variance.importance().stream()).toList();
  }

  /** The same decisions and metrics, with some of the techniques. */
  public Scoreboard where(Predicate<Row> kept) {
    return new Scoreboard(source, decisions, locked, metrics, rows.stream().filter(kept).toList());
  }

  /** The technique that ranks first among just these; on a tie, the one listed first. */
  public Optional<Row> first(Ranking rule) {
    List<String> names = metrics.stream().map(Metric::name).toList();
    Map<String, Integer> ranks =
        rule
            .of(
                rows.stream()
                    .map(
                        row ->
                            new Score(
                                new Trial(row.technique(), 1, "", Status.OK, "", false, 0, 0, 0),
                                0,
                                0,
                                names,
                                row.scores()))
                    .toList())
            .stream()
            .collect(Collectors.toMap(Ranked::technique, Ranked::rank));
    return rows.stream().min(Comparator.comparing(row -> ranks.get(row.technique())));
  }

  /** A metric's place, or -1. */
  public int metric(String name) {
    return metrics.stream().map(Metric::name).toList().indexOf(name);
  }

  /** A technique's option of any decision; empty if the run knew no such decision. */
  public String option(Row row, String decision) {
    int place = decision(decision);
    return place < 0
        ? locked.getOrDefault(decision, "")
        : decisions.get(place).options().get(row.options()[place]);
  }

  int decision(String name) {
    for (int place = 0; place < decisions.size(); place++) {
      if (decisions.get(place).name().equals(name)) {
        return place;
      }
    }
    return -1;
  }

  /** A score turned so that lower is better. */
  double loss(Row row, int metric) {
    return Ranking.loss(metrics.get(metric), row.scores()[metric]);
  }

  /** The same of one repeat, for which the only score of a technique that draws nothing stands. */
  double loss(Row row, int metric, int repeat) {
    double[] scores = row.draws().isEmpty() ? row.scores() : row.draws().get(repeat);
    return scores == null ? Double.NaN : Ranking.loss(metrics.get(metric), scores[metric]);
  }

  /** Each technique's rank by one metric; the undefined come last. */
  double[] ranks(int metric) {
    return rows.isEmpty()
        ? new double[0]
        : Ranking.ranks(rows.stream().mapToDouble(row -> loss(row, metric)).toArray());
  }

  /**
   * The techniques that differ in one decision alone, each family indexed by option, with nulls for
   * gaps.
   */
  Collection<Row[]> families(int decision) {
    Map<List<Integer>, Row[]> families = new LinkedHashMap<>();
    for (Row row : rows) {
      List<Integer> others =
          IntStream.range(0, decisions.size())
              .filter(d -> d != decision)
              .mapToObj(d -> row.options()[d])
              .toList();
      families
              .computeIfAbsent(others, unused -> new Row[decisions.get(decision).options().size()])[
              row.options()[decision]] =
          row;
    }
    return families.values();
  }

  /**
   * A technique's scores, in a form that is equal where its forecasts are. It is empty if they
   * cannot tell: counts and extremes tie by chance, which a mean over all points does not.
   */
  public List<Float> fingerprint(Row row) {
    IntPredicate telling =
        m -> Double.isFinite(row.scores()[m]) && metrics.get(m).loss().isPresent();
    // The MASEs change with the training steps, even where the forecasts do not.
    IntPredicate unscaled = m -> !metrics.get(m).name().startsWith("MASE");
    boolean enough = IntStream.range(0, metrics.size()).anyMatch(telling.and(unscaled));
    if (!enough && IntStream.range(0, metrics.size()).noneMatch(telling)) {
      return List.of();
    }
    // Sums that were taken in another order differ in their last digits.
    return IntStream.range(0, metrics.size())
        .filter(m -> !enough || unscaled.test(m))
        .mapToObj(m -> (float) row.scores()[m])
        .toList();
  }
}
