package org.loadlab.transforms.slice;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.series.Axis;

/**
 * How far the techniques' forecasts of one step lie apart.
 *
 * @param meter the target; empty for a total
 * @param time the step's start, as the outputs write it
 * @param techniques how many forecast it
 * @param quantiles of their forecasts, at {@link #LEVELS}
 */
public record ForecastSpread(
    String meter, String time, double actual, int techniques, List<Double> quantiles) {
  /** From the least forecast to the greatest. */
  public static final List<Double> LEVELS = List.of(0.0, 0.1, 0.25, 0.5, 0.75, 0.9, 1.0);

  private static final int LEAST_TECHNIQUES = 6;
  private static final int STEPS = 336;

  /** The newest forecasts of the last steps of one backtest, and what came. */
  public record Tail(Trial trial, Axis axis, double[] forecasts, double[] actual)
      implements Serializable {
    /** Of a backtest with points. */
    public static Tail of(Forecast forecast) {
      NewestForecasts all = NewestForecasts.of(forecast);
      int skipped = Math.max(0, all.points().length - STEPS);
      NewestForecasts last =
          new NewestForecasts(
              all.first() + skipped,
              Arrays.copyOfRange(all.points(), skipped, all.points().length));
      return new Tail(
          forecast.trial(),
          new Axis(
              forecast.axis().timeline(),
              forecast.axis().first() + last.first(),
              last.points().length),
          last.byStep(forecast::value),
          last.byStep(forecast::actual));
    }

    private double at(long second) {
      int position = axis.positionOf(second);
      return position < 0 || position >= axis.size() ? Double.NaN : forecasts[position];
    }
  }

  /**
   * At the steps of one technique among some of one target. Techniques that forecast the same count
   * once, and a few need no bands.
   */
  public static List<ForecastSpread> of(List<Tail> tails, String technique) {
    // Reconciling forecasts that already add up changes only their last digits.
    Set<List<Float>> seen = new HashSet<>();
    List<Tail> distinct =
        tails.stream()
            .filter(
                tail ->
                    seen.add(
                        Arrays.stream(tail.forecasts()).mapToObj(value -> (float) value).toList()))
            .toList();
    if (distinct.size() < LEAST_TECHNIQUES) {
      return List.of();
    }
    return tails.stream()
        .filter(tail -> tail.trial().technique().equals(technique))
        .flatMap(
            own ->
                IntStream.range(0, own.axis().size())
                    .filter(position -> Double.isFinite(own.forecasts()[position]))
                    .mapToObj(position -> at(distinct, own, position)))
        .toList();
  }

  private static ForecastSpread at(List<Tail> tails, Tail own, int position) {
    long second = own.axis().start(position);
    double[] sorted =
        tails.stream()
            .mapToDouble(tail -> tail.at(second))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return new ForecastSpread(
        own.trial().meter(),
        own.axis().format(position),
        own.actual()[position],
        sorted.length,
        LEVELS.stream().map(level -> between(sorted, level * (sorted.length - 1))).toList());
  }

  private static double between(double[] sorted, double place) {
    double below = sorted[(int) place];
    return below + (place % 1) * (sorted[(int) Math.ceil(place)] - below);
  }
}
