package org.loadlab.transforms.evaluate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.TestSet;
import org.loadlab.transforms.numerics.Means;
import org.loadlab.transforms.technique.Training;

/**
 * Forecasts beside what came. What several metrics need is computed once, so one thread uses it.
 */
public final class Errors {
  private final double[] actual;
  private final double[] forecast;
  private final double[] naive;
  private final double[] seasonalNaive;
  private final TestSet.Scales scales;
  private final @Nullable Forecast backtest;
  private final boolean hasQuantiles;
  private final Map<Object, Object> memory = new HashMap<>();

  private Errors(
      double[] actual,
      double[] forecast,
      double[] naive,
      double[] seasonalNaive,
      TestSet.Scales scales,
      @Nullable Forecast backtest,
      boolean hasQuantiles) {
    this.backtest = backtest;
    this.hasQuantiles = hasQuantiles;
    this.actual = actual;
    this.forecast = forecast;
    this.naive = naive;
    this.seasonalNaive = seasonalNaive;
    this.scales = scales;
  }

  /** The errors of a backtest that ran. */
  public static Errors of(Forecast forecast) {
    TestSet tested = forecast.testSet();
    return new Errors(
        tested.actual(),
        IntStream.range(0, forecast.size()).mapToDouble(forecast::value).toArray(),
        tested.naive(),
        tested.seasonalNaive(),
        tested.scales(),
        forecast,
        true);
  }

  /**
   * The errors of any forecasts. With no baselines to compare, RelMAE and Skill are undefined.
   *
   * @param training the values that scale the MASE metrics
   * @param season the lag of MASEs
   */
  public static Errors of(double[] actual, double[] forecast, double[] training, int season) {
    if (actual.length != forecast.length) {
      throw new IllegalArgumentException(
          forecast.length + " forecasts of " + actual.length + " actuals");
    }
    double[] unknown = new double[actual.length];
    Arrays.fill(unknown, Double.NaN);
    return new Errors(
        actual.clone(),
        forecast.clone(),
        unknown,
        unknown,
        TestSet.Scales.of(training, Training.of(0, training.length), season),
        null,
        false);
  }

  /**
   * The seasonal naive's errors on the same points, and these where it has no forecast. Its
   * quantiles are NaN.
   */
  @Internal
  public Errors ofBaseline() {
    double[] baseline = new double[actual.length];
    Arrays.setAll(baseline, i -> Double.isNaN(seasonalNaive[i]) ? forecast[i] : seasonalNaive[i]);
    return new Errors(actual, baseline, naive, seasonalNaive, scales, backtest, false);
  }

  /** The number of points. */
  public int size() {
    return actual.length;
  }

  /** What came. */
  public double actual(int point) {
    return actual[point];
  }

  /** What was forecast. */
  public double forecast(int point) {
    return forecast[point];
  }

  /** The actual less the forecast. */
  public double error(int point) {
    return actual[point] - forecast[point];
  }

  /** The levels of the quantiles, rising; none if there are only the forecasts. */
  public List<Double> levels() {
    return backtest == null ? List.of() : backtest.levels();
  }

  /** A point's quantile, by its level's place in {@link #levels}; NaN if there is none. */
  public double quantile(int point, int level) {
    Objects.checkIndex(level, levels().size());
    return backtest != null && hasQuantiles ? backtest.quantile(point, level) : Double.NaN;
  }

  /** The backtest whose points these are, if there is one. Its own forecasts may be others. */
  @Internal
  public Optional<Forecast> backtest() {
    return Optional.ofNullable(backtest);
  }

  /** Where the points lie in time, if that is known. */
  Optional<TestSet> tested() {
    return Optional.ofNullable(backtest).map(Forecast::testSet);
  }

  TestSet.Scales scales() {
    return scales;
  }

  double sum(IntToDoubleFunction term) {
    double sum = 0;
    for (int i = 0; i < actual.length; i++) {
      sum += term.applyAsDouble(i);
    }
    return sum;
  }

  /** Of |e|. */
  Magnitudes absolute() {
    return remembered("absolute", Magnitudes.class, () -> magnitudes(i -> true, i -> error(i)));
  }

  /** Of |e / y|, where y is not zero. */
  Magnitudes relative() {
    return remembered(
        "relative",
        Magnitudes.class,
        () -> magnitudes(i -> actual[i] != 0, i -> error(i) / actual[i]));
  }

  /** Of |e| / (|y| + |f|), which is 0 for 0 against 0. */
  Magnitudes symmetric() {
    return remembered("symmetric", Magnitudes.class, () -> magnitudes(i -> true, this::symmetric));
  }

  double symmetric(int i) {
    return error(i) == 0 ? 0 : Math.abs(error(i)) / (Math.abs(actual[i]) + Math.abs(forecast[i]));
  }

  /** Of |y|. */
  Magnitudes sizes() {
    return remembered("sizes", Magnitudes.class, () -> magnitudes(i -> true, i -> actual[i]));
  }

  /** Of the actuals' distances from their mean. */
  Magnitudes spread() {
    return remembered(
        "spread",
        Magnitudes.class,
        () -> {
          double mean = Means.of(Arrays.stream(actual));
          return magnitudes(i -> true, i -> actual[i] - mean);
        });
  }

  /** Of |e| over the naive's, where that is known and not zero. */
  Magnitudes overNaive() {
    return remembered(
        "overNaive", Magnitudes.class, () -> magnitudes(i -> naiveError(i) != 0, this::overNaive));
  }

  double overNaive(int i) {
    return naiveError(i) == 0 ? 0 : Math.abs(error(i) / naiveError(i));
  }

  /** Zero where the naive has no forecast. */
  double naiveError(int i) {
    return Double.isNaN(naive[i]) ? 0 : actual[i] - naive[i];
  }

  /** The actuals' 99th percentile less their 1st. */
  double range() {
    return remembered(
        "range",
        Double.class,
        () -> {
          Percentile percentile =
              new Percentile().withEstimationType(Percentile.EstimationType.R_7);
          return percentile.evaluate(actual, 99) - percentile.evaluate(actual, 1);
        });
  }

  double correlation() {
    return remembered(
        "correlation",
        Double.class,
        () -> {
          double meanActual = Means.of(Arrays.stream(actual));
          double meanForecast = Means.of(Arrays.stream(forecast));
          double products = sum(i -> (actual[i] - meanActual) * (forecast[i] - meanForecast));
          double squares = sum(i -> (forecast[i] - meanForecast) * (forecast[i] - meanForecast));
          return Math.max(-1, Math.min(1, products / Math.sqrt(squares * spread().sum(2))));
        });
  }

  /** The MAE over a baseline's, on the points that the baseline can forecast. */
  double against(boolean seasonal) {
    double[] baseline = seasonal ? seasonalNaive : naive;
    return sum(seasonal ? this::whereSeasonal : this::whereNaive)
        / sum(i -> Double.isNaN(baseline[i]) ? 0 : Math.abs(actual[i] - baseline[i]));
  }

  double whereNaive(int i) {
    return Double.isNaN(naive[i]) ? 0 : Math.abs(error(i));
  }

  double whereSeasonal(int i) {
    return Double.isNaN(seasonalNaive[i]) ? 0 : Math.abs(error(i));
  }

  /** A value that is made once for these errors, under a key. */
  @Internal
  public <T> T remembered(Object key, Class<T> type, Supplier<T> maker) {
    Object known = memory.get(key);
    if (known == null) {
      known = maker.get();
      memory.put(key, known);
    }
    return type.cast(known);
  }

  /** Exact for a constant, whose spread must be zero and not a rounding error. */
  private Magnitudes magnitudes(IntPredicate counted, IntToDoubleFunction value) {
    double[] values = new double[actual.length];
    int size = 0;
    for (int i = 0; i < values.length; i++) {
      if (counted.test(i)) {
        values[size++] = Math.abs(value.applyAsDouble(i));
      }
    }
    return new Magnitudes(size == values.length ? values : Arrays.copyOf(values, size));
  }
}
