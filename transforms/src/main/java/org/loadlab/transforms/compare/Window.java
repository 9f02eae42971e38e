package org.loadlab.transforms.compare;

import java.io.Serializable;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.TestSet;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Level;

/**
 * The points on which a technique was scored.
 *
 * @param key the same only for the same steps, forecast at the same times unless an issue says when
 * @param points how many there are, over all meters; under an issue each step counts once
 * @param horizon the most steps between an origin and a point
 * @param from the first point's time; empty if meters have times of their own
 * @param to the last point's
 * @param meter the first of the meters; empty for a total
 */
record Window(long key, long points, int horizon, String from, String to, String meter)
    implements Serializable {
  /** With the points that a given forecast lacks. */
  static Window of(Forecast forecast) {
    TestSet tested = forecast.testSet().orWhole();
    Axis axis = tested.axis();
    int[] steps = StepLosses.steps(tested);
    long points = 0;
    for (int i = 0; i < steps.length; i++) {
      // By the clock the lead is a fact of the issue, and no part of the test.
      int lead = tested.onTheClock() ? 0 : steps[i] - axis.positionOf(tested.issued()[i]);
      points = (points * 1_000_003 + steps[i]) * 1_000_003 + lead;
    }
    int horizon = 1;
    for (int i = 0; i < tested.size(); i++) {
      horizon = Math.max(horizon, tested.steps()[i] - tested.origins()[i]);
    }
    // The top of a network is drawn, as a total is.
    Level level = forecast.trial().networkLevel();
    String meter = level.equals(Level.NONE) ? forecast.trial().meter() : "";
    return new Window(
        Hashes.of(axis.step(), axis.start(0), level.name() + forecast.trial().meter(), points),
        steps.length,
        horizon,
        axis.format(steps[0]),
        axis.format(steps[steps.length - 1]),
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
