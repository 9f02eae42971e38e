package org.loadlab.transforms.analyse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Shares out the variance of some metrics that are defined for the same techniques. Importance is
 * the measure of Lindeman, Merenda and Gold; see Grömping, "Relative Importance for Linear
 * Regression in R: The Package relaimpo".
 */
final class Variance {
  /** With more options than this in all, the products would take too long. */
  static final int MOST_OPTIONS = 1000;

  /** Scores that differ by less than this share of their size differ only by rounding. */
  private static final double ROUNDING = 1e-11;

  private final Scoreboard board;
  private final List<String> metrics;
  private final int[] decisions;

  /** Centred, and scaled to a sum of squares of one, so that a residual sum is one less R². */
  private final double[][] scores;

  private Variance(Scoreboard board, List<Integer> places) {
    this.board = board;
    metrics = places.stream().map(m -> board.metrics().get(m).name()).toList();
    decisions =
        IntStream.range(0, board.decisions().size())
            .filter(
                d ->
                    board.rows().stream()
                        .anyMatch(row -> row.options()[d] != board.rows().get(0).options()[d]))
            .toArray();
    scores = new double[board.rows().size()][places.size()];
    for (int m = 0; m < places.size(); m++) {
      double[] column = column(board, places.get(m));
      double mean = StatUtils.mean(column);
      Arrays.setAll(column, i -> column[i] - mean);
      double length = MathArrays.safeNorm(column);
      for (int i = 0; i < column.length; i++) {
        scores[i][m] = column[i] / length;
      }
    }
  }

  /** One for each set of techniques on which some metrics are defined and vary. */
  static List<Variance> of(Scoreboard board) {
    if (board.decisions().stream().mapToInt(decision -> decision.options().size()).sum()
        > MOST_OPTIONS) {
      return List.of();
    }
    Map<BitSet, List<Integer>> byDefined = new LinkedHashMap<>();
    for (int m = 0; m < board.metrics().size(); m++) {
      double[] column = column(board, m);
      BitSet defined = new BitSet();
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < column.length; i++) {
        if (!Double.isNaN(column[i])) {
          defined.set(i);
          least = Math.min(least, column[i]);
          most = Math.max(most, column[i]);
        }
      }
      if (most - least > ROUNDING * Math.max(Math.abs(most), Math.abs(least))
          && !defined.isEmpty()) {
        byDefined.computeIfAbsent(defined, unused -> new ArrayList<>()).add(m);
      }
    }
    return byDefined.values().stream()
        .map(
            places ->
                new Variance(
                    board.where(row -> !Double.isNaN(row.scores()[places.get(0)])), places))
        .toList();
  }

  private static double[] column(Scoreboard board, int metric) {
    double[] column = new double[board.rows().size()];
    Arrays.setAll(column, i -> board.rows().get(i).scores()[metric]);
    return column;
  }

  List<Analysis.Importance> importance() {
    int count = decisions.length;
    double[][] residuals = new double[1 << count][];
    visit(CrossProducts.of(board, decisions, scores, row -> 0), 0, 0, residuals);
    double[][] gains = new double[count][metrics.size()];
    for (int before = 0; before < residuals.length - 1; before++) {
      // The share of all orders of entry in which just these decisions come before a given other.
      double weight =
          1
              / (count
                  * CombinatoricsUtils.binomialCoefficientDouble(
                      count - 1, Integer.bitCount(before)));
      for (int d = 0; d < count; d++) {
        for (int m = 0; m < metrics.size() && (before & 1 << d) == 0; m++) {
          gains[d][m] += weight * (residuals[before][m] - residuals[before | 1 << d][m]);
        }
      }
    }
    List<Analysis.Importance> rows = new ArrayList<>();
    for (int m = 0; m < metrics.size(); m++) {
      double explained = residuals[0][m] - residuals[residuals.length - 1][m];
      for (int d = 0; d < count && explained > ROUNDING; d++) {
        rows.add(
            new Analysis.Importance(
                metrics.get(m),
                name(d),
                share(gains[d][m] / explained),
                share(explained),
                scores.length));
      }
    }
    return rows;
  }

  private void visit(CrossProducts model, int entered, int next, double[][] residuals) {
    residuals[entered] = model.residuals();
    for (int d = next; d < decisions.length; d++) {
      visit(model.with(d), entered | 1 << d, d + 1, residuals);
    }
  }

  /** What each pair's cells add to all the main effects. */
  List<Analysis.Interaction> interactions() {
    double[] main = CrossProducts.of(board, decisions, scores, row -> 0).residualsOfAll();
    List<Analysis.Interaction> rows = new ArrayList<>();
    for (int a = 0; a < decisions.length; a++) {
      for (int b = a + 1; b < decisions.length; b++) {
        int first = decisions[a];
        int second = decisions[b];
        int[] others = Arrays.stream(decisions).filter(d -> d != first && d != second).toArray();
        double[] left =
            CrossProducts.of(
                    board,
                    others,
                    scores,
                    row -> row.options()[first] * MOST_OPTIONS + row.options()[second])
                .residualsOfAll();
        for (int m = 0; m < metrics.size(); m++) {
          rows.add(
              new Analysis.Interaction(metrics.get(m), name(a), name(b), share(main[m] - left[m])));
        }
      }
    }
    return rows;
  }

  private String name(int decision) {
    return board.decisions().get(decisions[decision]).name();
  }

  private static double share(double rounded) {
    return rounded < ROUNDING ? 0 : Math.min(1, rounded);
  }
}
