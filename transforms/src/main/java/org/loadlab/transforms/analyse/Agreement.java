package org.loadlab.transforms.analyse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.loadlab.transforms.numerics.Kernels;
import org.loadlab.transforms.numerics.Means;

/** Whether the metrics tell the same story, and what it costs when they do not. */
final class Agreement {
  private static final int BEST_TECHNIQUES = 20;
  private static final int LEAST_PAIRS = 3;

  /**
   * Some values and their ranks, both centred and of length one, so that an inner product is a
   * correlation.
   */
  private record Units(double[] values, double[] ranks) {
    /**
     * Ties share their mean rank. Commons Math's ranking boxes every value, which is too slow for
     * all metrics.
     */
    static Units of(double[] values) {
      double[] sorted = values.clone();
      Arrays.sort(sorted);
      double[] ranks = new double[values.length];
      for (int from = 0, to = 0; from < sorted.length; from = to) {
        while (to < sorted.length && sorted[to] == sorted[from]) {
          to++;
        }
        Arrays.fill(ranks, from, to, (from + to) / 2.0);
      }
      return new Units(
          unit(values),
          unit(
              Arrays.stream(values)
                  .map(value -> ranks[Arrays.binarySearch(sorted, value)])
                  .toArray()));
    }

    private static double[] unit(double[] values) {
      double mean = Means.of(Arrays.stream(values));
      double[] centred = Arrays.stream(values).map(value -> value - mean).toArray();
      return MathArrays.scale(1 / MathArrays.safeNorm(centred), centred);
    }
  }

  /** Most columns are defined at the same places, so each is ranked once for each set of places. */
  private record Column(String name, double[] values, BitSet defined, Map<BitSet, Units> units) {
    static Column of(String name, double[] values) {
      BitSet defined = new BitSet();
      IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).forEach(defined::set);
      return new Column(name, values, defined, new HashMap<>());
    }

    Units at(BitSet places) {
      return units.computeIfAbsent(
          places, unused -> Units.of(places.stream().mapToDouble(i -> values[i]).toArray()));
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
    return pairs(
        board.rows().stream()
            .sorted(Comparator.comparingInt(Scoreboard.Row::rank))
            .limit(BEST_TECHNIQUES)
            .map(
                row ->
                    Column.of(
                        row.technique(),
                        IntStream.range(0, board.metrics().size())
                            .mapToDouble(m -> rank(board, row, m))
                            .toArray()))
            .toList());
  }

  /** NaN for a technique without a score. */
  private static double rank(Scoreboard board, Scoreboard.Row row, int metric) {
    double own = board.loss(row, metric);
    int rank = 1;
    for (Scoreboard.Row other : board.rows()) {
      rank += board.loss(other, metric) < own ? 1 : 0;
    }
    return Double.isNaN(own) ? Double.NaN : rank;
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
    BitSet both = (BitSet) a.defined().clone();
    both.and(b.defined());
    return both.cardinality() < LEAST_PAIRS
        ? new Analysis.Correlation(a.name(), b.name(), Double.NaN, Double.NaN)
        : new Analysis.Correlation(
            a.name(),
            b.name(),
            cosine(a.at(both).values(), b.at(both).values()),
            cosine(a.at(both).ranks(), b.at(both).ranks()));
  }

  /** Too little work to repay the compiling of the vector loops. */
  private static double cosine(double[] a, double[] b) {
    return Math.max(-1, Math.min(1, Kernels.PLAIN.dot(a, b, a.length)));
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
                  (int) rank(board, chosen, m),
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
