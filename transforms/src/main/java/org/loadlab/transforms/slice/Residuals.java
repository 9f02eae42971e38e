package org.loadlab.transforms.slice;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.evaluate.Errors;
import org.loadlab.transforms.numerics.Means;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Step;

/** What one target's errors add to a {@link Diagnosis}, in a few kilobytes. */
public final class Residuals implements Serializable {
  /** A week of half hours. */
  private static final int MOST_LAGS = 336;

  private static final int LEAST_LAGS = 14;
  private static final int HOUR = 3600;

  final Trial trial;
  final ZoneId zone;
  final ErrorSums byHour;
  final ErrorSums byDate;
  final ErrorSums byHorizon;

  /** How many steps have an error. */
  final long steps;

  /** At lags from 1. */
  final double[] autocorrelations;

  /** Of a backtest with points. */
  public Residuals(Forecast forecast) {
    Axis axis = forecast.axis();
    Step step = axis.step();
    Errors errors = Errors.of(forecast);
    boolean dated = axis.timeline().hasClock() && step.nominalSeconds() <= Step.DAY;
    long[] clock =
        IntStream.range(0, dated ? forecast.size() : 0)
            .mapToLong(point -> axis.timeline().onTheClock(axis.start(forecast.step(point))))
            .toArray();
    trial = forecast.trial();
    zone = axis.timeline().zone();
    byHour =
        new ErrorSums(
            step.unit() == Step.Unit.SECONDS
                ? Arrays.stream(clock)
                    .mapToInt(time -> Math.floorMod(time, Step.DAY) / HOUR)
                    .toArray()
                : new int[0],
            errors);
    byDate =
        new ErrorSums(
            Arrays.stream(clock).mapToInt(time -> (int) Math.floorDiv(time, Step.DAY)).toArray(),
            errors);
    byHorizon =
        new ErrorSums(
            IntStream.range(0, forecast.size())
                .map(point -> forecast.step(point) - forecast.origin(point))
                .toArray(),
            errors);
    double[] series = NewestForecasts.of(forecast).byStep(errors::error);
    steps = Arrays.stream(series).filter(Double::isFinite).count();
    int wanted =
        Math.min(MOST_LAGS, Math.max(LEAST_LAGS, Math.max(step.week(), 2 * step.season())));
    autocorrelations = autocorrelations(series, Math.min(wanted, series.length / 2));
  }

  /** As R's {@code acf} with {@code na.pass}; NaN at a lag without pairs, and for a constant. */
  static double[] autocorrelations(double[] series, int lags) {
    double mean = Means.of(Arrays.stream(series).filter(Double::isFinite));
    double[] centred =
        Arrays.stream(series).map(value -> Double.isFinite(value) ? value - mean : 0).toArray();
    double[] known = Arrays.stream(series).map(value -> Double.isFinite(value) ? 1 : 0).toArray();
    double count = Arrays.stream(known).sum();
    double variance = lagged(centred, 0) / count;
    double[] found = new double[lags];
    for (int lag = 1; lag <= lags; lag++) {
      double pairs = count == series.length ? count - lag : lagged(known, lag);
      found[lag - 1] =
          pairs == 0
              ? Double.NaN
              : Math.max(-1, Math.min(1, lagged(centred, lag) / (pairs + lag) / variance));
    }
    return found;
  }

  private static double lagged(double[] values, int lag) {
    double sum = 0;
    for (int i = lag; i < values.length; i++) {
      sum += values[i] * values[i - lag];
    }
    return sum;
  }
}
