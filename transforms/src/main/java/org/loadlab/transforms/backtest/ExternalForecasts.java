package org.loadlab.transforms.backtest;

import java.nio.DoubleBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.model.baseline.Baseline;
import org.loadlab.transforms.series.Level;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Training;

/** Sets forecasts that were made elsewhere beside the actuals and yardsticks of a backtest. */
@Internal
public final class ExternalForecasts {
  /** One forecast, NaN if it is missing. Its positions may lie outside the series. */
  public record Point(int origin, int step, double value) {}

  private ExternalForecasts() {}

  /**
   * The points that have both a forecast and a reading. The steps up to the first origin stand for
   * the training steps.
   *
   * @param meter empty for a total
   */
  public static Forecast of(String model, String meter, Series actual, List<Point> given) {
    return of(model, Level.NONE, meter, actual, given, false);
  }

  /** The same of a node of a network, and of forecasts that may have been issued by the clock. */
  public static Forecast of(
      String model,
      Level level,
      String meter,
      Series actual,
      List<Point> given,
      boolean onTheClock) {
    List<Point> points =
        given.stream()
            .filter(point -> !Double.isNaN(point.value()) && hasReading(actual, point.step()))
            .sorted(Comparator.comparingInt(Point::step).thenComparingInt(Point::origin))
            .toList();
    int unscored = given.size() - points.size();
    String reason =
        unscored == 0
            ? ""
            : unscored + " of " + given.size() + " points lack a forecast or a reading";
    if (points.isEmpty()) {
      return skipped(model, meter, reason);
    }
    int firstOrigin = given.stream().mapToInt(Point::origin).min().orElseThrow();
    TestSet tested =
        new TestSet(
            actual.axis(),
            IntStream.range(0, points.size()).toArray(),
            points.stream().mapToInt(Point::origin).toArray(),
            points.stream().mapToInt(Point::step).toArray(),
            points.stream().mapToLong(point -> actual.axis().start(point.origin() + 1)).toArray(),
            points.stream().mapToDouble(point -> actual.value(point.step())).toArray(),
            forecasts(Baseline.NAIVE, actual, points),
            forecasts(Baseline.SEASONAL_NAIVE, actual, points),
            TestSet.Scales.of(
                actual.values(),
                Training.of(0, Math.max(0, firstOrigin + 1)),
                actual.axis().step().season()),
            onTheClock,
            null);
    return new Forecast(
        new Trial(model, 1, meter, Status.OK, reason, false, 1, 1, 0).at(level),
        tested,
        points.stream().mapToDouble(Point::value).toArray());
  }

  /** Of a model that cannot be scored on a meter. */
  public static Forecast skipped(String model, String meter, String reason) {
    return Forecast.none(Trial.stopped(model, 1, meter, Status.SKIPPED, reason));
  }

  /** Whether a step, which may lie outside a series, can be scored. */
  public static boolean hasReading(Series actual, int step) {
    return step >= 0
        && step < actual.size()
        && !Double.isNaN(actual.value(step))
        && !actual.isFilled(step);
  }

  private static double[] forecasts(Baseline baseline, Series actual, List<Point> points) {
    return points.stream()
        .mapToDouble(
            point ->
                baseline.forecast(
                    DoubleBuffer.wrap(actual.values(), 0, Math.max(0, point.origin() + 1)),
                    point.step() - point.origin(),
                    actual.axis().step()))
        .toArray();
  }
}
