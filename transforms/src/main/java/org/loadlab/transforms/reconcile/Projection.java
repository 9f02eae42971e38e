package org.loadlab.transforms.reconcile;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.loadlab.transforms.numerics.Cholesky;
import org.loadlab.transforms.numerics.Kernels;
import org.loadlab.transforms.series.NetworkNode;
import org.loadlab.transforms.technique.Decision;

/**
 * A network's constraints solved under one rule. Forecasts y become y - W C' (C W C')^-1 C y, which
 * is the projection of Wickramasuriya, Athanasopoulos and Hyndman, "Optimal Forecast Reconciliation
 * for Hierarchical and Grouped Time Series Through Trace Minimization". Each node can then work out
 * its own row of W C' from its own errors.
 *
 * @param pulls by point and sum, (C W C')^-1 C y
 * @param errorGaps by sum and point, C times the errors; none but under MinT
 * @param diagonalShares by spell, how much of W is its diagonal
 * @param total the total's forecasts
 * @param totalActual what came of them
 * @param bottoms how many bottom nodes there are
 */
record Projection(
    Decision.Reconciliation rule,
    double[][] pulls,
    List<double[]> errorGaps,
    double[] diagonalShares,
    double[] total,
    double[] totalActual,
    int bottoms)
    implements Serializable {
  static Projection of(
      Decision.Reconciliation rule, List<WeightSpell> spells, Constraints all, NetworkNode any) {
    int sums = any.sums();
    List<double[]> gaps = List.copyOf(new TreeMap<>(all.gaps).values());
    List<double[]> errorGaps = List.copyOf(new TreeMap<>(all.errorGaps).values());
    double[][] pulls = new double[all.total.get(0).length][0];
    double[] shares = new double[spells.size()];
    for (int s = 0; s < shares.length; s++) {
      Constraints.Weights weights = all.bySpell.get(s);
      shares[s] = weights.shrinkage == null ? 1 : weights.shrinkage.share();
      if (sums == 0 || rule == Decision.Reconciliation.TOP_DOWN) {
        continue;
      }
      Cholesky system =
          new Cholesky(system(sums, weights, shares[s], at(errorGaps, spells.get(s).learnt())));
      for (int p = spells.get(s).from(); p < spells.get(s).to(); p++) {
        int point = p;
        pulls[p] = system.solve(gaps.stream().mapToDouble(gap -> gap[point]).toArray());
      }
    }
    return new Projection(
        rule, pulls, errorGaps, shares, all.total.get(0), all.total.get(1), any.all() - sums);
  }

  /** The lower triangle of C W C'. */
  private static double[][] system(
      int sums, Constraints.Weights weights, double share, double[][] errorGaps) {
    double[][] system = new double[sums][];
    for (int row = 0; row < sums; row++) {
      system[row] = new double[row + 1];
      for (int column = 0; column <= row; column++) {
        system[row][column] = share * weights.system.getOrDefault(List.of(row, column), 0.0);
        if (share < 1) {
          int times = errorGaps[row].length;
          system[row][column] +=
              (1 - share) * Kernels.FASTEST.dot(errorGaps[row], errorGaps[column], times) / times;
        }
      }
    }
    return system;
  }

  private static double[][] at(List<double[]> bySum, int[] points) {
    return bySum.stream()
        .map(all -> Arrays.stream(points).mapToDouble(p -> all[p]).toArray())
        .toArray(double[][]::new);
  }

  /** Each of some nodes' reconciled forecasts. */
  double[][] apply(List<WeightSpell> spells, List<NetworkNode> nodes, List<NodeSeries> series) {
    double[][] values = series.stream().map(own -> own.values().clone()).toArray(double[][]::new);
    for (int s = 0; s < spells.size(); s++) {
      WeightSpell spell = spells.get(s);
      double[][] learntGaps = at(errorGaps, spell.learnt());
      for (int n = 0; n < values.length; n++) {
        if (rule == Decision.Reconciliation.TOP_DOWN) {
          double share = shareOfTotal(spell, nodes.get(n), series.get(n));
          for (int p = spell.from(); p < spell.to(); p++) {
            values[n][p] = share * total[p];
          }
        } else {
          double[] row = row(spell, diagonalShares[s], learntGaps, nodes.get(n), series.get(n));
          for (int p = spell.from(); p < spell.to(); p++) {
            values[n][p] -= Kernels.FASTEST.dot(row, pulls[p], row.length);
          }
        }
      }
    }
    return values;
  }

  /** A node's row of W C'. */
  private double[] row(
      WeightSpell spell, double share, double[][] learntGaps, NetworkNode node, NodeSeries series) {
    double[] row = new double[node.sums()];
    if (share < 1) {
      double[] errors = series.errors(spell.learnt());
      Arrays.setAll(
          row,
          sum ->
              (1 - share)
                  * Kernels.FASTEST.dot(errors, learntGaps[sum], errors.length)
                  / errors.length);
    }
    double own = share * Constraints.sign(node) * Constraints.weight(rule, spell, node, series);
    Constraints.rows(node).forEach(sum -> row[sum] += own);
    return row;
  }

  /**
   * Of the recent load; or of the bottom nodes, where the total's export all but cancels its use.
   */
  private double shareOfTotal(WeightSpell spell, NetworkNode node, NodeSeries series) {
    double own = 0;
    double all = 0;
    double size = 0;
    for (int p : spell.learnt()) {
      own += series.actual()[p];
      all += totalActual[p];
      size += Math.abs(totalActual[p]);
    }
    return Math.abs(all) > 0.1 * size ? own / all : (double) node.bottoms() / bottoms;
  }
}
