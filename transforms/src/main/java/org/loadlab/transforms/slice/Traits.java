package org.loadlab.transforms.slice;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.loadlab.transforms.describe.Entropy;
import org.loadlab.transforms.numerics.LeastSquares;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;

/**
 * What a meter's load is like. A trait that cannot be measured is NaN. The strengths follow Wang,
 * Smith and Hyndman, "Characteristic-Based Clustering for Time Series Data".
 *
 * @param meter whose it is
 * @param size its mean absolute load in kW, or per step without a clock
 * @param entropy its sample entropy
 * @param daily the share of its variance about the trend that the time of day explains
 * @param weekly the share of the rest that the time of the week explains
 * @param seasonal the share that the season explains, for months and for series without a clock
 * @param weather the share of its daily variance that a parabola in the temperature explains
 */
public record Traits(
    String meter,
    double size,
    double entropy,
    double daily,
    double weekly,
    double seasonal,
    double weather)
    implements Serializable {

  /** In the order of {@link #values}. */
  public static final List<String> NAMES =
      List.of("size", "entropy", "daily", "weekly", "seasonal", "weather");

  private static final int ENTROPY_STEPS = 1000;
  private static final int LEAST_CYCLES = 3;
  private static final int LEAST_DAYS = 14;

  /** Each trait. */
  public double[] values() {
    return new double[] {size, entropy, daily, weekly, seasonal, weather};
  }

  /** Of a series without gaps, beside the stations that observe its temperature. */
  public static Traits of(Series series, List<Covariate> temperatures) {
    Axis axis = series.axis();
    Step step = axis.step();
    double size = Arrays.stream(series.values()).map(Math::abs).average().orElse(Double.NaN);
    int recent = Math.min(series.size(), ENTROPY_STEPS);
    double entropy = Entropy.of(series.on(axis.first() + axis.size() - recent, recent)).entropy();
    boolean clock = axis.timeline().hasClock();
    double kw = clock ? size * 3600 / step.nominalSeconds() : size;
    if (!clock || step.nominalSeconds() > Step.DAY) {
      long[] positions = LongStream.range(0, axis.size()).toArray();
      double seasonal =
          takeOutCycle(detrended(series.values(), step.season()), positions, step.season());
      return new Traits(series.id(), kw, entropy, Double.NaN, Double.NaN, seasonal, Double.NaN);
    }
    long[] onTheClock =
        IntStream.range(0, axis.size())
            .mapToLong(
                i ->
                    Math.floorDiv(axis.timeline().onTheClock(axis.start(i)), step.nominalSeconds()))
            .toArray();
    double[] rest = detrended(series.values(), step.week());
    double daily = takeOutCycle(rest, onTheClock, step.day());
    double weekly = takeOutCycle(rest, onTheClock, step.week());
    return new Traits(
        series.id(), kw, entropy, daily, weekly, Double.NaN, response(series, temperatures));
  }

  /** Less the mean of the nearest whole period. */
  private static double[] detrended(double[] values, int period) {
    int width = Math.min(period, values.length);
    double[] running = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      running[i + 1] = running[i] + (values[i] - values[0]);
    }
    double[] rest = new double[values.length];
    Arrays.setAll(
        rest,
        i -> {
          int from = Math.max(0, Math.min(values.length - width, i - width / 2));
          return values[i] - values[0] - (running[from + width] - running[from]) / width;
        });
    return rest;
  }

  /** Subtracts each phase's mean, and gives the share of the variance that this explains. */
  private static double takeOutCycle(double[] values, long[] times, int period) {
    if (period < 2 || values.length < LEAST_CYCLES * period) {
      return Double.NaN;
    }
    double before = StatUtils.sumSq(values);
    double[] sums = new double[period];
    int[] counts = new int[period];
    for (int i = 0; i < values.length; i++) {
      sums[Math.floorMod(times[i], period)] += values[i];
      counts[Math.floorMod(times[i], period)]++;
    }
    Arrays.setAll(
        values,
        i ->
            values[i]
                - sums[Math.floorMod(times[i], period)] / counts[Math.floorMod(times[i], period)]);
    return explained(StatUtils.sumSq(values), before, values.length, period);
  }

  /** Adjusted for what so many parameters would explain by chance. */
  private static double explained(double left, double all, int points, int parameters) {
    return Math.max(0, 1 - left / (points - parameters) / (all / (points - 1)));
  }

  private static double response(Series series, List<Covariate> stations) {
    Step day = Step.ofSeconds(Step.DAY);
    if (stations.isEmpty()
        || series.size() < LEAST_DAYS * series.axis().step().day()
        || !series.axis().step().divides(day)) {
      return Double.NaN;
    }
    Series days = series.resample(series.axis().timeline().at(day));
    List<double[]> observed = stations.stream().map(station -> station.on(days.axis())).toList();
    double[][] products = new double[4][4];
    SummaryStatistics loads = new SummaryStatistics();
    for (int i = 0; i < days.size(); i++) {
      int at = i;
      double celsius =
          observed.stream()
              .mapToDouble(station -> station[at])
              .filter(Double::isFinite)
              .average()
              .orElse(Double.NaN);
      // As power, since a day may have 23 or 25 hours, and as a float, so that a flat load stays
      // flat.
      float kw = (float) (days.value(i) * 3600 / (days.axis().start(i + 1) - days.axis().start(i)));
      if (Double.isFinite(celsius + kw)) {
        loads.addValue(kw);
        TraitRegression.addProducts(new double[] {1, celsius, celsius * celsius, kw}, 1, products);
      }
    }
    return loads.getN() < LEAST_DAYS || loads.getVariance() == 0
        ? Double.NaN
        : Math.min(
            1,
            explained(
                LeastSquares.of(products).squares(),
                loads.getSecondMoment(),
                (int) loads.getN(),
                3));
  }
}
