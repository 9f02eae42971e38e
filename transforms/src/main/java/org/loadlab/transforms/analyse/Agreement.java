package org.loadlab.transforms.analyse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.util.MathArrays;
import org.loadlab.transforms.numerics.Kernels;

/** Whether the metrics tell the same story, and what it costs when they do not. */
final class Agreement {
  private static final int BEST_TECHNIQUES = 20;
  private static final int LEAST_PAIRS = 3;

  /**
   * Some values and their ranks, both centred and of length one, so that an inner product is a
   * correlation.
   */
  private record Column(String name, double[] values, double[] unit, double[] unitRanks) {
    static Column of(String name, double[] values) {
      boolean whole =
          Arrays.stream(values).noneMatch(Double::isNaN) && values.length >= LEAST_PAIRS;
      return new Column(
          name,
          values,
          whole ? unit(values) : new double[0],
          whole ? unit(new NaturalRanking().rank(values)) : new double[0]);
    }

    private static double[] unit(double[] values) {
      double mean =
          StatUtils.min(values) == StatUtils.max(values) ? values[0] : StatUtils.mean(values);
      double[] centred = Arrays.stream(values).map(value -> value - mean).toArray();
      return MathArrays.scale(1 / MathArrays.safeNorm(centred), centred);
    }

    Column at(int[] places) {
      return of(name, Arrays.stream(places).mapToDouble(i -> values[i]).toArray());
    }
  }

  private Agreement() {}

  static List<Analysis.Correlation> betweenMetrics(Scoreboard board) {
    return pairs(
        IntStream.range(0, board.metrics().size())
            .mapToObj(
                m ->
                    Column.of(
                        board.metrics().get(m).name(),
                        board.rows().stream().mapToDouble(row -> row.scores()[m]).toArray()))
            .toList());
  }

  /** Over ranks, since scores in different units would correlate by their units alone. */
  static List<Analysis.Correlation> betweenTechniques(Scoreboard board) {
    List<double[]> ranks =
        IntStream.range(0, board.metrics().size()).mapToObj(board::ranks).toList();
    return pairs(
        IntStream.range(0, board.rows().size())
            .boxed()
            .sorted(Comparator.comparingInt(i -> board.rows().get(i).rank()))
            .limit(BEST_TECHNIQUES)
            .map(
                i ->
                    Column.of(
                        board.rows().get(i).technique(),
                        IntStream.range(0, ranks.size())
                            .mapToDouble(
                                m ->
                                    Double.isNaN(board.rows().get(i).scores()[m])
                                        ? Double.NaN
                                        : ranks.get(m)[i])
                            .toArray()))
            .toList());
  }

  private static List<Analysis.Correlation> pairs(List<Column> columns) {
    List<Analysis.Correlation> pairs = new ArrayList<>();
    for (int a = 0; a < columns.size(); a++) {
      for (int b = a + 1; b < columns.size(); b++) {
        pairs.add(correlate(columns.get(a), columns.get(b)));
      }
    }
    return pairs.stream().filter(pair -> !Double.isNaN(pair.pearson())).toList();
  }

  private static Analysis.Correlation correlate(Column a, Column b) {
    if (a.unit().length > 0 && b.unit().length > 0) {
      return new Analysis.Correlation(
          a.name(), b.name(), cosine(a.unit(), b.unit()), cosine(a.unitRanks(), b.unitRanks()));
    }
    int[] both =
        IntStream.range(0, a.values().length)
            .filter(i -> !Double.isNaN(a.values()[i]) && !Double.isNaN(b.values()[i]))
            .toArray();
    return both.length < LEAST_PAIRS
        ? new Analysis.Correlation(a.name(), b.name(), Double.NaN, Double.NaN)
        : correlate(a.at(both), b.at(both));
  }

  private static double cosine(double[] a, double[] b) {
    return Math.max(-1, Math.min(1, Kernels.FASTEST.dot(a, b, a.length)));
  }

  static List<Analysis.Regret> regrets(Scoreboard all) {
    int by = Math.max(0, all.metric("MAPE"));
    Scoreboard board = all.where(row -> !Double.isNaN(row.scores()[by]));
    if (board.rows().size() < 2) {
      return List.of();
    }
    Scoreboard.Row chosen = best(board, by);
    return IntStream.range(0, board.metrics().size())
        .filter(m -> m != by && !Double.isNaN(chosen.scores()[m]))
        .mapToObj(
            m -> {
              Scoreboard.Row best = best(board, m);
              return new Analysis.Regret(
                  board.metrics().get(by).name(),
                  board.metrics().get(m).name(),
                  chosen.technique(),
                  chosen.scores()[m],
                  1
                      + (int)
                          board.rows().stream()
                              .filter(row -> board.loss(row, m) < board.loss(chosen, m))
                              .count(),
                  board.rows().size(),
                  best.technique(),
                  best.scores()[m],
                  board.loss(chosen, m) - board.loss(best, m));
            })
        .toList();
  }

  private static Scoreboard.Row best(Scoreboard board, int metric) {
    return Collections.min(
        board.rows(), Comparator.comparingDouble(row -> board.loss(row, metric)));
  }
}
