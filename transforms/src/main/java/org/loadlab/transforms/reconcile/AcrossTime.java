package org.loadlab.transforms.reconcile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.loadlab.transforms.technique.Decision;

/**
 * Makes one node's forecasts at several steps agree, after Athanasopoulos, Hyndman, Kourentzes and
 * Petropoulos, "Forecasting with temporal hierarchies". The steps of one issue form a tree, and
 * with diagonal weights one pass up it and one down give the least-squares projection exactly. A
 * longer step that an issue covers only in part is left out.
 */
final class AcrossTime {
  /** One point, whose value is first its base forecast. */
  private static final class Block {
    final long from;
    final long to;
    final List<Block> parts = new ArrayList<>();
    final int finest;
    final double learntVariance;
    double value;
    double variance;

    Block(NodeSeries series, int point, int finest, double learntVariance) {
      from = series.axis().start(series.points().steps()[point]);
      to = series.axis().start(series.points().steps()[point] + 1);
      value = series.values()[point];
      this.finest = finest;
      this.learntVariance = learntVariance;
    }

    Stream<Block> all() {
      return Stream.concat(Stream.of(this), parts.stream().flatMap(Block::all));
    }

    int size() {
      return parts.isEmpty() ? 1 : parts.stream().mapToInt(Block::size).sum();
    }
  }

  private AcrossTime() {}

  /** The values at the finest step, from the series at each step, the finest first. */
  static double[] reconcile(List<NodeSeries> steps, Decision.Reconciliation rule) {
    NodeSeries fine = steps.get(0);
    double[] values = fine.values().clone();
    if (steps.size() == 1 || rule == Decision.Reconciliation.BOTTOM_UP) {
      return values;
    }
    long firstScored = fine.points().issued()[fine.points().rehearsed()];
    Map<Long, NavigableMap<Long, Block>> roots = new HashMap<>();
    for (int level = 0; level < steps.size(); level++) {
      NodeSeries series = steps.get(level);
      for (WeightSpell spell : WeightSpell.of(series.points())) {
        double variance = spell.learnt().length == 0 ? Double.NaN : series.variance(spell.learnt());
        for (int p = spell.from(); p < spell.to(); p++) {
          long issued = series.points().issued()[p];
          if (!Double.isNaN(series.values()[p])) {
            adopt(
                new Block(
                    series,
                    p,
                    level == 0 ? p : -1,
                    spell.asOf() <= Math.max(issued, firstScored) ? variance : Double.NaN),
                roots.computeIfAbsent(issued, unused -> new TreeMap<>()));
          }
        }
      }
    }
    for (NavigableMap<Long, Block> issue : roots.values()) {
      for (Block root : issue.values()) {
        weigh(root, rule);
        gather(root);
        spread(root, root.value, values);
      }
    }
    return values;
  }

  /** The values at the finest step, added up into a longer one's points; NaN where some lack. */
  static double[] added(NodeSeries fine, NodeSeries longer) {
    Map<List<Long>, Integer> places = new HashMap<>();
    for (int p = 0; p < fine.points().size(); p++) {
      places.put(List.of(fine.points().issued()[p], (long) fine.points().steps()[p]), p);
    }
    double[] sums = new double[longer.points().size()];
    for (int p = 0; p < sums.length; p++) {
      int step = longer.points().steps()[p];
      int end = fine.axis().positionOf(longer.axis().start(step + 1));
      for (long part = fine.axis().positionOf(longer.axis().start(step)); part < end; part++) {
        Integer place = places.get(List.of(longer.points().issued()[p], part));
        sums[p] += place == null ? Double.NaN : fine.values()[place];
      }
    }
    return sums;
  }

  /** Puts a block in the place of those inside it, if they fill it. */
  private static void adopt(Block block, NavigableMap<Long, Block> roots) {
    Map<Long, Block> inside = roots.subMap(block.from, block.to);
    if (block.finest >= 0
        || inside.values().stream().mapToLong(part -> part.to - part.from).sum()
            == block.to - block.from) {
      block.parts.addAll(inside.values());
      inside.clear();
      roots.put(block.from, block);
    }
  }

  private static void weigh(Block root, Decision.Reconciliation rule) {
    boolean learnt =
        (rule == Decision.Reconciliation.VARIANCE || rule == Decision.Reconciliation.MINT)
            && root.all().noneMatch(block -> Double.isNaN(block.learntVariance));
    root.all()
        .forEach(
            block ->
                block.variance =
                    learnt
                        ? block.learntVariance
                        : rule == Decision.Reconciliation.OLS ? 1 : block.size());
    if (rule == Decision.Reconciliation.TOP_DOWN) {
      root.variance = 0;
    }
  }

  /** Each block's best estimate from its own forecast and those inside it, and its variance. */
  private static void gather(Block block) {
    if (block.parts.isEmpty()) {
      return;
    }
    block.parts.forEach(AcrossTime::gather);
    double sum = block.parts.stream().mapToDouble(part -> part.value).sum();
    double variance = block.parts.stream().mapToDouble(part -> part.variance).sum();
    double trust = variance / (variance + block.variance);
    block.value = sum + trust * (block.value - sum);
    block.variance *= trust;
  }

  /** What a block's parts lack of its value goes to each by its variance. */
  private static void spread(Block block, double value, double[] finest) {
    if (block.finest >= 0) {
      finest[block.finest] = value;
    }
    double gap = value - block.parts.stream().mapToDouble(part -> part.value).sum();
    double variance = block.parts.stream().mapToDouble(part -> part.variance).sum();
    block.parts.forEach(part -> spread(part, part.value + gap * part.variance / variance, finest));
  }
}
