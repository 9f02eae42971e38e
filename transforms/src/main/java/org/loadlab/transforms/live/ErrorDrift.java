package org.loadlab.transforms.live;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * A series whose errors of the last seven days are far, and steadily, above what is expected of it.
 *
 * @param error their MAE
 * @param bias their mean, which is positive where the load was above the forecast
 * @param expected the MAE that they are held against
 * @param promised whether that is the backtest's, and not that of the series' earlier days
 */
public record ErrorDrift(
    LiveSeries series, double error, double bias, double expected, boolean promised) {
  /** How many times the expected error counts as far above it. */
  public static final double FAR = 1.5;

  private static final int LEAST_RECENT_DAYS = 3;
  private static final int LEAST_EARLIER_DAYS = 7;

  /** Low, since many series are tested every day. */
  private static final double FALSE_ALARMS = 0.025;

  /** Whether a series has the days, and something to hold them against, for {@link #of} to tell. */
  static boolean canTell(LiveSeries series, double promise) {
    return days(series, true).size() >= LEAST_RECENT_DAYS
        && (!Double.isNaN(promise) || days(series, false).size() >= LEAST_EARLIER_DAYS);
  }

  /** Its drift, if it has drifted. The promise is the backtest's MAE, or NaN. */
  static Optional<ErrorDrift> of(LiveSeries series, double promise) {
    if (!canTell(series, promise)) {
      return Optional.empty();
    }
    List<DayError> recent = days(series, true);
    boolean promised = !Double.isNaN(promise);
    double expected = promised ? promise : DayError.mean(days(series, false), DayError::absolute);
    double error = DayError.mean(recent, DayError::absolute);
    // A day's errors go together, so days are the sample: one bad day is no drift.
    double variance = DayError.mean(recent, day -> Math.pow(day.absolute() - error, 2));
    int freedom = recent.size() - 1;
    double margin =
        new TDistribution(freedom).inverseCumulativeProbability(1 - FALSE_ALARMS)
            * Math.sqrt(variance / freedom);
    return error > FAR * expected && error - margin > expected
        ? Optional.of(
            new ErrorDrift(
                series, error, DayError.mean(recent, DayError::bias), expected, promised))
        : Optional.empty();
  }

  private static List<DayError> days(LiveSeries series, boolean recent) {
    return series.days().stream().filter(day -> day.recent() == recent).toList();
  }

  /** The error over the expected one. */
  public double ratio() {
    return error / expected;
  }
}
