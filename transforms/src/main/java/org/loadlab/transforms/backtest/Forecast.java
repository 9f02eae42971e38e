package org.loadlab.transforms.backtest;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.model.Explaining;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Choice;

/** The forecasts of one trial, perhaps with quantiles; none if it did not run. */
public final class Forecast implements Serializable {
  private final Trial trial;
  private final @Nullable TestSet testSet;
  private final double[] values;
  private final List<Double> levels;
  private final double[] quantiles;
  private final List<double[]> parts;
  private final List<Choice> choices;
  private final String basis;

  Forecast(Trial trial, @Nullable TestSet testSet, double[] values) {
    this(trial, testSet, values, List.of(), new double[0], List.of(), List.of(), "");
  }

  /** The quantiles lie by point and then by level. */
  Forecast(
      Trial trial,
      @Nullable TestSet testSet,
      double[] values,
      List<Double> levels,
      double[] quantiles,
      List<double[]> parts,
      List<Choice> choices,
      String basis) {
    this.basis = basis;
    this.choices = choices;
    this.parts = parts;
    this.levels = levels;
    this.quantiles = quantiles;
    this.trial = trial;
    this.testSet = testSet;
    this.values = values;
  }

  static Forecast none(Trial trial) {
    return new Forecast(trial, null, new double[0]);
  }

  /** Whose forecasts they are. */
  public Trial trial() {
    return trial;
  }

  /** The number of points. */
  public int size() {
    return values.length;
  }

  /** The steps to which {@link #origin} and {@link #step} refer. */
  public Axis axis() {
    return testSet().axis();
  }

  /** The position of the last step observed when a point was forecast. */
  public int origin(int point) {
    return testSet().origins()[point];
  }

  /** The position of a point. */
  public int step(int point) {
    return testSet().steps()[point];
  }

  /** When a point was forecast. Without a clock it means nothing. */
  public Instant issued(int point) {
    return Instant.ofEpochSecond(testSet().issued()[point]);
  }

  /** What came. */
  public double actual(int point) {
    return testSet().actual()[point];
  }

  /** What was forecast. */
  public double value(int point) {
    return values[point];
  }

  /** The levels of its quantiles, rising; none if it has only its values. */
  public List<Double> levels() {
    return levels;
  }

  /** A point's quantile at each level; NaN where too little was known to give one. */
  public List<Double> quantiles(int point) {
    return levels.isEmpty()
        ? List.of()
        : Arrays.stream(quantiles, point * levels.size(), (point + 1) * levels.size())
            .boxed()
            .toList();
  }

  /** One of a point's quantiles, by its level's place in {@link #levels}. */
  public double quantile(int point, int level) {
    return quantiles[point * levels.size() + Objects.checkIndex(level, levels.size())];
  }

  /**
   * What a point's forecast adds up from, as {@link Explaining#PARTS} names it; none unless asked
   * for.
   */
  @Internal
  public List<Double> parts(int point) {
    return parts.stream().map(part -> part[point]).toList();
  }

  /** What stood in for its technique and why; empty if nothing did. */
  @Internal
  public String basis() {
    return basis;
  }

  /** What its fits chose among their members or candidates, in order. */
  @Internal
  public List<Choice> choices() {
    return choices;
  }

  /**
   * The points of some forecasts of one target, from an origin's end on, each as their weighted
   * sum.
   *
   * @param name takes the place of a technique's id
   * @param weights by point, a weight for each member
   */
  @Internal
  public static Forecast blend(
      String name, List<Forecast> members, IntFunction<double[]> weights, long from) {
    Forecast first = members.get(0);
    TestSet all = first.testSet();
    int[] kept =
        IntStream.range(0, first.size())
            .filter(p -> all.axis().start(all.origins()[p] + 1) >= from)
            .toArray();
    int count = first.levels.size();
    double[] values = new double[kept.length];
    double[] quantiles = new double[count * kept.length];
    for (int k = 0; k < kept.length; k++) {
      double[] shares = weights.apply(kept[k]);
      for (int m = 0; m < shares.length; m++) {
        values[k] += shares[m] * members.get(m).values[kept[k]];
        for (int q = 0; q < count; q++) {
          quantiles[k * count + q] += shares[m] * members.get(m).quantile(kept[k], q);
        }
      }
    }
    Trial own = first.trial;
    Trial trial =
        new Trial(
                name,
                1,
                own.meter(),
                kept.length == 0 ? Status.SKIPPED : Status.OK,
                "",
                false,
                own.meters(),
                0,
                0)
            .at(own.networkLevel());
    return new Forecast(
        trial, all.at(kept, null), values, first.levels, quantiles, List.of(), List.of(), "");
  }

  /** The same forecasts with quantiles, by point and then by level. */
  @Internal
  public Forecast withQuantiles(List<Double> newLevels, double[] newQuantiles) {
    return new Forecast(
        trial, testSet, values, List.copyOf(newLevels), newQuantiles, parts, choices, basis);
  }

  /** The points and their yardsticks. */
  @Internal
  public TestSet testSet() {
    return requireNonNull(testSet, "the technique did not run");
  }
}
