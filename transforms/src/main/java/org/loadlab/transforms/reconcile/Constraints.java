package org.loadlab.transforms.reconcile;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.numerics.Kernels;
import org.loadlab.transforms.series.NetworkNode;
import org.loadlab.transforms.technique.Decision;

/**
 * What some nodes add to the system that reconciles their network under one rule. It has a row for
 * each sum, which says that the sum less its bottom nodes is zero; C stands for those rows. Only
 * the sums that the nodes touch are held.
 */
final class Constraints implements Serializable {
  /** What one spell's weights are made from. */
  static final class Weights implements Serializable {
    /** C W C' for the diagonal weights, by pair of sums. */
    final Map<List<Integer>, Double> system = new HashMap<>();

    @Nullable Shrinkage shrinkage;
  }

  /** By sum and point, its forecast less its bottom nodes'. */
  final Map<Integer, double[]> gaps = new HashMap<>();

  /** The same of the errors, for MinT. */
  final Map<Integer, double[]> errorGaps = new HashMap<>();

  final List<Weights> bySpell = new ArrayList<>();

  /** The total's forecasts and actuals, if it is among the nodes. */
  final List<double[]> total = new ArrayList<>();

  Constraints(
      Decision.Reconciliation rule,
      List<WeightSpell> spells,
      List<NetworkNode> nodes,
      List<NodeSeries> series) {
    for (int n = 0; n < nodes.size(); n++) {
      NetworkNode node = nodes.get(n);
      NodeSeries own = series.get(n);
      enter(node, own.values(), gaps);
      if (rule == Decision.Reconciliation.MINT) {
        enter(node, own.errors(IntStream.range(0, own.values().length).toArray()), errorGaps);
      }
      if (node.index() == 0) {
        total.addAll(List.of(own.values(), own.actual()));
      }
    }
    for (WeightSpell spell : spells) {
      Weights weights = new Weights();
      for (int n = 0; n < nodes.size(); n++) {
        double weight = weight(rule, spell, nodes.get(n), series.get(n));
        List<Integer> rows = rows(nodes.get(n));
        rows.forEach(
            row ->
                rows.forEach(
                    column -> weights.system.merge(List.of(row, column), weight, Double::sum)));
      }
      if (spell.feasible(rule) == Decision.Reconciliation.MINT) {
        weights.shrinkage =
            Shrinkage.of(
                series.stream().map(own -> own.errors(spell.learnt())).toList(),
                spell.learnt().length);
      }
      bySpell.add(weights);
    }
  }

  /** A node's entry on the diagonal of W. The larger it is, the more the node is moved. */
  static double weight(
      Decision.Reconciliation rule, WeightSpell spell, NetworkNode node, NodeSeries series) {
    return switch (spell.feasible(rule)) {
      case BOTTOM_UP -> node.isSum() ? 1 : 0;
      case STRUCTURAL -> node.bottoms();
      case VARIANCE, MINT -> series.variance(spell.learnt());
      case NONE, OLS, TOP_DOWN -> 1;
    };
  }

  /** The rows of C in which a node stands. */
  static List<Integer> rows(NetworkNode node) {
    return node.isSum() ? List.of(node.index()) : node.above();
  }

  /** With what sign it stands there. */
  static int sign(NetworkNode node) {
    return node.isSum() ? 1 : -1;
  }

  private static void enter(NetworkNode node, double[] values, Map<Integer, double[]> sums) {
    rows(node).forEach(row -> add(sign(node), values, row, sums));
  }

  private static void add(int sign, double[] values, int row, Map<Integer, double[]> sums) {
    Kernels.FASTEST.addScaled(
        sign,
        values,
        sums.computeIfAbsent(row, unused -> new double[values.length]),
        values.length);
  }

  /** Adds other nodes'. Blocks of nodes are always added in the same order. */
  void add(Constraints other) {
    other.gaps.forEach((row, values) -> add(1, values, row, gaps));
    other.errorGaps.forEach((row, values) -> add(1, values, row, errorGaps));
    total.addAll(other.total);
    for (int s = 0; s < bySpell.size(); s++) {
      Weights mine = bySpell.get(s);
      Weights theirs = other.bySpell.get(s);
      theirs.system.forEach((pair, weight) -> mine.system.merge(pair, weight, Double::sum));
      if (mine.shrinkage != null) {
        mine.shrinkage = mine.shrinkage.plus(requireNonNull(theirs.shrinkage));
      }
    }
  }
}
