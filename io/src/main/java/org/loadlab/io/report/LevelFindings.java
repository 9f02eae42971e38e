package org.loadlab.io.report;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.loadlab.transforms.analyse.Factor;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.technique.Decision;

/** What making a network's forecasts add up costs or gains. */
final class LevelFindings {
  private LevelFindings() {}

  /** The best reconciled technique against its own base forecasts, if the study has both. */
  static List<Finding> of(SourceReport source) {
    Scoreboard board = source.board();
    String metric = source.stored().run().rankNames().get(0);
    Map<String, Map<String, Double>> scores = new HashMap<>();
    source
        .stored()
        .forEach(
            "level-scores.csv",
            row ->
                scores
                    .computeIfAbsent(row.text("technique"), unused -> new LinkedHashMap<>())
                    .put(row.text("level"), row.number(metric)));
    String rule = Decision.RECONCILE.name();
    Function<Scoreboard.Row, List<String>> base =
        row ->
            board.decisions().stream()
                .map(Factor::name)
                .filter(name -> !name.equals(rule))
                .map(name -> board.option(row, name))
                .toList();
    List<Scoreboard.Row> rows =
        board.rows().stream()
            .filter(row -> scores.containsKey(row.technique()))
            .sorted(Comparator.comparingInt(Scoreboard.Row::rank))
            .toList();
    Map<List<String>, Scoreboard.Row> plain = new HashMap<>();
    rows.stream()
        .filter(row -> board.option(row, rule).equalsIgnoreCase("none"))
        .forEach(row -> plain.put(base.apply(row), row));
    return rows.stream()
        .filter(
            row ->
                !board.option(row, rule).equalsIgnoreCase("none")
                    && plain.containsKey(base.apply(row)))
        .limit(1)
        .map(
            best -> {
              Map<String, Double> before =
                  requireNonNull(
                      scores.get(requireNonNull(plain.get(base.apply(best))).technique()));
              List<String> changes =
                  requireNonNull(scores.get(best.technique())).entrySet().stream()
                      .map(
                          level ->
                              change(
                                      level.getValue()
                                              / before.getOrDefault(level.getKey(), Double.NaN)
                                          - 1)
                                  + " at the level "
                                  + level.getKey())
                      .toList();
              return new Finding(
                  "Adding up",
                  "Reconciled by "
                      + board.option(best, rule)
                      + ", the "
                      + metric
                      + " of "
                      + board.option(best, "algorithm")
                      + " is "
                      + Wording.list(changes)
                      + ".",
                  Finding.Kind.ADVICE);
            })
        .toList();
  }

  private static String change(double share) {
    return !Double.isFinite(share)
        ? "not comparable"
        : Math.abs(share) < 0.0005
            ? "the same"
            : Wording.percent(share) + (share < 0 ? " lower" : " higher");
  }
}
