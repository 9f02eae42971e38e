package org.loadlab.transforms.model.auto;

import java.util.ArrayList;
import java.util.List;

/**
 * How much of some signs has carried over into a home's load lately: for each sign, a slope at each
 * horizon and one for all horizons. A slope learns from a case only once its outcome has come.
 */
final class Carryover {
  /** The weight of the latest day. */
  private static final double DAILY_RATE = 0.02;

  /** Draws the slopes towards zero, as much as a sign of a twentieth would. */
  private static final double PENALTY = 0.0025;

  private record Waiting(int target, int place, double usual, double[] signs) {}

  private final int first;
  private final int horizons;
  private final double rate;

  // By horizon and, last, for all of them; then by sign.
  private final double[][] products;
  private final double[][] squares;

  private final List<Waiting> waiting = new ArrayList<>();

  Carryover(int signs, Rounds rounds, int day) {
    first = rounds.first();
    horizons = rounds.last() - first + 1;
    rate = Math.min(0.2, DAILY_RATE * rounds.stride() * rounds.every() / day);
    products = new double[horizons + 1][signs];
    squares = new double[horizons + 1][signs];
  }

  void expect(int origin, int horizon, double usual, double[] signs) {
    waiting.add(new Waiting(origin + horizon, place(horizon), usual, signs));
  }

  /** Learns from the cases whose targets lie no later than an origin. */
  void learn(int origin, Routine routine) {
    for (Waiting one : waiting) {
      if (one.target() <= origin) {
        double surprise = routine.value(one.target()) - one.usual();
        learn(one.place(), rate, one.signs(), surprise);
        learn(horizons, rate / horizons, one.signs(), surprise);
      }
    }
    waiting.removeIf(one -> one.target() <= origin);
  }

  private void learn(int place, double share, double[] signs, double surprise) {
    for (int s = 0; s < signs.length; s++) {
      products[place][s] += share * (signs[s] * surprise - products[place][s]);
      squares[place][s] += share * (signs[s] * signs[s] - squares[place][s]);
    }
  }

  double slope(int sign, int horizon) {
    int place = place(horizon);
    return products[place][sign] / (squares[place][sign] + 4 * PENALTY);
  }

  double commonSlope(int sign) {
    return products[horizons][sign] / (squares[horizons][sign] + PENALTY);
  }

  /** A change of the clock may ask for a horizon beside the usual ones. */
  private int place(int horizon) {
    return Math.max(0, Math.min(horizons - 1, horizon - first));
  }
}
