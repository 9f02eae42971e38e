package org.loadlab.transforms.compare;

import java.io.Serializable;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.series.Axis;

/**
 * The points on which a technique was scored.
 *
 * @param key the same only for the same steps, forecast from the same origins
 * @param points how many there are, over all meters
 * @param horizon the most steps between an origin and a point
 * @param from the first point's time; empty if meters have times of their own
 * @param to the last point's
 * @param meter the first of the meters; empty for a total
 */
record Window(long key, long points, int horizon, String from, String to, String meter)
    implements Serializable {
  static Window of(Forecast forecast) {
    Axis axis = forecast.axis();
    long points = 0;
    int horizon = 1;
    for (int i = 0; i < forecast.size(); i++) {
      points = (points * 1_000_003 + forecast.step(i)) * 1_000_003 + forecast.origin(i);
      horizon = Math.max(horizon, forecast.step(i) - forecast.origin(i));
    }
    String meter = forecast.trial().meter();
    return new Window(
        Hashes.of(axis.step(), axis.start(0), meter, points),
        forecast.size(),
        horizon,
        axis.format(forecast.step(0)),
        axis.format(forecast.step(forecast.size() - 1)),
        meter);
  }

  /** With another meter's points. */
  Window plus(Window other) {
    return new Window(
        key + other.key,
        points + other.points,
        Math.max(horizon, other.horizon),
        least(from, other.from),
        to.compareTo(other.to) > 0 ? to : other.to,
        least(meter, other.meter));
  }

  /** For unrelated series, whose losses do not follow each other in time. */
  Window timeless() {
    return new Window(key, points, 1, "", "", meter);
  }

  private static String least(String a, String b) {
    return a.compareTo(b) < 0 ? a : b;
  }
}
