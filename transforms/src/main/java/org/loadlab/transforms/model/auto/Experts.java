package org.loadlab.transforms.model.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.model.boost.BinnedRows;
import org.loadlab.transforms.model.boost.Forest;
import org.loadlab.transforms.model.boost.RobustBoosting;
import org.loadlab.transforms.numerics.Kernels;

/**
 * The models whose forecasts are mixed.
 *
 * @param means of the inputs
 * @param forests none; or on what the first ridge leaves, on what the conditions leave, and on the
 *     load as it is
 * @param peers the forest across meters, which takes the place of the last two forests; or null
 * @param spread of the root of an error's size, less 1; null without it
 * @param errors some of those in training, each over its spread, sorted
 */
record Experts(
    Situation.Basis basis,
    Case.Layout layout,
    double[] means,
    List<Ridges> ridges,
    List<Forest> forests,
    @Nullable Forest peers,
    @Nullable Forest spread,
    double[] errors) {
  private static final int MOST_CASES = 40_000;
  private static final double TREES_HALF_LIFE_DAYS = 500;
  private static final int WHOLE_DAYS = 365;
  private static final int KEPT_ERRORS = 1000;
  private static final List<Ridges.Memory> MEMORIES =
      List.of(
          new Ridges.Memory(730, false), new Ridges.Memory(90, true), new Ridges.Memory(20, false));
  private static final List<Ridges.Memory> PLAIN_MEMORY = List.of(new Ridges.Memory(180, false));
  private static final RobustBoosting SPREAD_TREES =
      new RobustBoosting(50, 0.1, 3, 50, 0.5, 0.3, 3);

  /** Empty if the history is too short to hold a case. */
  static Optional<Experts> fit(
      History training, Rounds rounds, Auto.Choices choices, RobustBoosting trees, long seed) {
    Situation.Basis basis =
        Situation.Basis.fit(training, choices.seriesOf(training), choices.has(Part.RESPONSE));
    Situation situation = new Situation(basis, training);
    Days days = situation.days();
    IntUnaryOperator standsFor = target -> thinning(training.size() - target, days);
    List<Case> cases =
        situation.past(
            training,
            (int) Math.min(training.size(), MOST_CASES / rounds.density()),
            rounds,
            target -> (target + target / days.length()) % standsFor.applyAsInt(target) == 0);
    if (cases.isEmpty()) {
      return Optional.empty();
    }
    Outcomes past = Outcomes.of(cases, training, basis.scale(), rounds, days, standsFor);
    Case.Layout layout = situation.layout();
    double[] means = new double[layout.width()];
    cases.forEach(
        one -> Kernels.FASTEST.addScaled(1.0 / cases.size(), one.inputs(), means, means.length));
    List<Ridges> ridges = new ArrayList<>();
    ridges.add(Ridges.fit(past, false, 0, layout.treesFrom(), means, MEMORIES, days.hours()));
    if (choices.has(Part.PLAIN)) {
      ridges.add(
          Ridges.fit(
              past, true, layout.plainFrom(), layout.width(), means, PLAIN_MEMORY, days.hours()));
    }
    double[] left = past.less(one -> ridges.get(0).predict(one)[0]);
    BinnedRows rows = new BinnedRows(cases.stream().map(Case::inputs).toList());
    double[] weights =
        IntStream.range(0, past.size())
            .mapToDouble(
                i -> past.weights()[i] * FastMath.pow(0.5, past.ages()[i] / TREES_HALF_LIFE_DAYS))
            .toArray();

    int[] all = IntStream.range(0, layout.width()).toArray();

    List<Forest> forests = new ArrayList<>();
    Forest peers = Peers.forestOf(training, layout);
    if (choices.has(Part.TREES)) {
      forests.add(trees.fit(rows, all, left, weights, seed + 1));
    }
    if (choices.has(Part.TREES) && peers == null) {
      forests.add(trees.fit(rows, all, past.less(Case::expected), weights, seed));
    }
    if (choices.has(Part.TREES) && choices.has(Part.PLAIN) && peers == null) {
      forests.add(
          trees.fit(
              rows,
              Arrays.copyOfRange(all, layout.treesFrom(), all.length),
              past.less(Case::usual),
              weights,
              seed + 2));
    }
    double[] roots = Arrays.stream(left).map(error -> Math.sqrt(Math.abs(error))).toArray();
    double mean = StatUtils.mean(roots);
    Forest spread =
        choices.has(Part.SPREAD) && !choices.levels().isEmpty() && mean > 0
            ? SPREAD_TREES.fit(
                rows,
                all,
                Arrays.stream(roots).map(root -> root / mean - 1).toArray(),
                weights,
                seed + 3)
            : null;
    Experts experts =
        new Experts(basis, layout, means, ridges, forests, peers, spread, new double[0]);
    return Optional.of(
        experts.with(
            ridges,
            IntStream.range(Math.max(0, left.length - KEPT_ERRORS), left.length)
                .mapToDouble(i -> left[i] / experts.spread(cases.get(i)))
                .sorted()
                .toArray()));
  }

  /**
   * Of how many steps so far back one is taken. The hours of a day err together, so a second or a
   * third of an old day's teach nearly what all do.
   */
  private static int thinning(int stepsBack, Days days) {
    return days.length() < 24 ? 1 : Math.min(3, 1 + stepsBack / (WHOLE_DAYS * days.length()));
  }

  /** The same with regressions that have learnt on, or other errors. */
  Experts with(List<Ridges> newRidges, double[] newErrors) {
    return new Experts(basis, layout, means, newRidges, forests, peers, spread, newErrors);
  }

  /**
   * What each counts for at first. Regressions that differ in their memory alone share a vote, and
   * beside the forest across meters the usual load has next to none.
   */
  double[] votes() {
    return Stream.of(
            ridges.stream()
                .flatMap(
                    some -> some.memories().stream().map(unused -> 1.0 / some.memories().size())),
            peers == null
                ? Stream.of(1.0, 1.0, 1.5).limit(forests.size())
                : Collections.nCopies(forests.size() + 1, 2.0).stream(),
            Stream.of(peers == null ? 0.5 : 0.05))
        .flatMap(votes -> votes)
        .mapToDouble(vote -> vote)
        .toArray();
  }

  private int count() {
    return (peers == null ? 1 : 2)
        + forests.size()
        + ridges.stream().mapToInt(some -> some.memories().size()).sum();
  }

  /** By case, each one's forecast on the model's scale. The last is the usual load. */
  double[][] predict(List<Case> cases) {
    List<double[]> inputs = cases.stream().map(Case::inputs).toList();
    List<double[]> byForest = forests.stream().map(forest -> forest.predictAll(inputs)).toList();
    double[] byPeers =
        peers == null
            ? new double[0]
            : peers.predictAll(cases.stream().map(one -> Peers.inputs(one, layout)).toList());
    double[][] all = new double[cases.size()][count()];
    for (int c = 0; c < all.length; c++) {
      Case one = cases.get(c);
      double[] forecasts = all[c];
      int next = 0;
      for (Ridges some : ridges) {
        for (double forecast : some.predict(one)) {
          forecasts[next++] = forecast;
        }
      }
      double[] anchors = {forecasts[0], one.expected(), one.usual()};
      for (int f = 0; f < forests.size(); f++) {
        forecasts[next++] = anchors[f] + byForest.get(f)[c];
      }
      if (peers != null) {
        forecasts[next++] = one.usual() + byPeers[c];
      }
      forecasts[next] = one.usual();
    }
    return all;
  }

  /** How large an error is to be expected, beside the usual. */
  double spread(Case one) {
    return spread == null ? 1 : FastMath.pow(Math.max(0.4, 1 + spread.predict(one.inputs())), 2);
  }
}
