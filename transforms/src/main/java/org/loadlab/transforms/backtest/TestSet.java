package org.loadlab.transforms.backtest;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.model.baseline.Baseline;
import org.loadlab.transforms.numerics.Means;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Schedule;
import org.loadlab.transforms.technique.Training;

/**
 * The points on which forecasts are scored, and what metrics compare them with. Techniques with one
 * schedule and one clip share it.
 *
 * @param axis the scored series' steps
 * @param points each point's place in the schedule's list
 * @param origins each point's origin
 * @param steps each point's step. Where covers overlap a step comes several times
 * @param issued the second at which each point was forecast
 * @param actual what came
 * @param naive the value at the origin
 * @param seasonalNaive the last value a whole number of weeks before; NaN if there is none
 * @param scales how much the training steps vary
 * @param onTheClock whether the clock said when the forecasts were made
 * @param whole the test set of which it is a part, if a given forecast lacks some points
 */
@Internal
public record TestSet(
    Axis axis,
    int[] points,
    int[] origins,
    int[] steps,
    long[] issued,
    double[] actual,
    double[] naive,
    double[] seasonalNaive,
    Scales scales,
    boolean onTheClock,
    @Nullable TestSet whole)
    implements Serializable {

  /** The training steps' mean absolute first difference, seasonal difference and deviation. */
  public record Scales(double difference, double seasonalDifference, double deviation)
      implements Serializable {
    /** Of the training positions of some values. */
    public static Scales of(double[] values, Training training, int season) {
      double mean = Means.of(training.positions().mapToDouble(i -> values[i]));
      return new Scales(
          meanChange(values, training, 1),
          meanChange(values, training, season),
          training
              .positions()
              .mapToDouble(i -> Math.abs(values[i] - mean))
              .average()
              .orElse(Double.NaN));
    }

    private static double meanChange(double[] values, Training training, int lag) {
      return training
          .positions()
          .filter(i -> training.contains(i - lag))
          .mapToDouble(i -> Math.abs(values[i] - values[i - lag]))
          .average()
          .orElse(Double.NaN);
    }
  }

  /**
   * A schedule's points before a position, with its warm-up, less those whose actual was filled in.
   */
  static TestSet of(Series series, Schedule schedule, Schedule.Points all, int scoredTo) {
    int[] points =
        IntStream.range(0, all.size())
            .filter(
                p ->
                    (p < all.warmUp() || all.steps()[p] < scoredTo)
                        && !series.isFilled(all.steps()[p]))
            .toArray();
    int[] origins = pick(all.origins(), points);
    int[] steps = pick(all.steps(), points);
    Step step = series.axis().step();
    int from = schedule.split().from();
    double[] naive = new double[points.length];
    double[] seasonal = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      DoubleBuffer history =
          DoubleBuffer.wrap(series.values(), from, origins[i] + 1 - from).slice();
      naive[i] = Baseline.NAIVE.forecast(history, steps[i] - origins[i], step);
      seasonal[i] = Baseline.SEASONAL_NAIVE.forecast(history, steps[i] - origins[i], step);
    }
    return new TestSet(
        series.axis(),
        points,
        origins,
        steps,
        Arrays.stream(points).mapToLong(p -> all.issued()[p]).toArray(),
        Arrays.stream(steps)
            .mapToDouble(at -> at < series.size() ? series.value(at) : Double.NaN)
            .toArray(),
        naive,
        seasonal,
        Scales.of(series.values(), schedule.split().training(), step.season()),
        schedule.cadence().issue() != null,
        null);
  }

  /** How many points there are. */
  public int size() {
    return steps.length;
  }

  /** The set of which it is a part, or else itself. */
  public TestSet orWhole() {
    return whole == null ? this : whole;
  }

  /** The points whose places in the schedule's list pass a test; itself if all do. */
  TestSet where(IntPredicate kept, @Nullable TestSet partOf) {
    return at(IntStream.range(0, size()).filter(i -> kept.test(points[i])).toArray(), partOf);
  }

  /** Its points at some places, rising. */
  TestSet at(int[] some, @Nullable TestSet partOf) {
    return some.length == size()
        ? this
        : new TestSet(
            axis,
            pick(points, some),
            pick(origins, some),
            pick(steps, some),
            Arrays.stream(some).mapToLong(i -> issued[i]).toArray(),
            pick(actual, some),
            pick(naive, some),
            pick(seasonalNaive, some),
            scales,
            onTheClock,
            partOf);
  }

  private static int[] pick(int[] values, int[] places) {
    return Arrays.stream(places).map(i -> values[i]).toArray();
  }

  private static double[] pick(double[] values, int[] places) {
    return Arrays.stream(places).mapToDouble(i -> values[i]).toArray();
  }
}
