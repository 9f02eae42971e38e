package org.loadlab.transforms.model.auto;

import org.apache.commons.math3.util.FastMath;

/**
 * A home's day up to an origin, which tells whether anyone is in.
 *
 * @param levels the last reading, the day's extremes and the like, on the model's scale
 * @param surprises how far parts of that day, and days before it, lay from the usual
 */
record LastDay(int hour, double[] levels, double[] surprises) {
  static LastDay of(Routine routine, Days days, int origin) {
    int day = days.length();
    int hour = day / 24;
    double most = Double.NEGATIVE_INFINITY;
    double mostLately = most;
    double least = Double.POSITIVE_INFINITY;
    double leastUsual = least;
    double unrest = 0;
    double usualUnrest = 0;
    double usual = 0;
    double doubt = 0;
    for (int back = 0; back < day; back++) {
      double value = routine.value(origin - back);
      most = Math.max(most, value);
      mostLately = back < 6 * hour ? most : mostLately;
      least = Math.min(least, value);
      unrest += Math.abs(value - routine.value(origin - back - hour)) / day;
      Routine.Slot slot = routine.slot(back);
      leastUsual = Math.min(leastUsual, slot.usual);
      usualUnrest += slot.unrest / day;
      usual += slot.usual / day;
      doubt += slot.doubt / day;
    }
    return new LastDay(
        hour,
        new double[] {routine.value(origin), most, mostLately, least, leastUsual, usual},
        new double[] {
          routine.surprise(origin, 1),
          routine.surprise(origin - 1, hour),
          routine.surprise(origin - 1 - hour, hour),
          routine.surprise(origin, 6 * hour),
          routine.surprise(origin - 6 * hour, 6 * hour),
          routine.surprise(origin - 12 * hour, 6 * hour),
          routine.surprise(origin - 18 * hour, 6 * hour),
          routine.surprise(origin - day, day),
          routine.surprise(origin - 6 * day, day),
          routine.drift(),
          unrest,
          unrest - usualUnrest,
          doubt,
          days.at(origin).off() ? 1 : 0
        });
  }

  /** Passes on the inputs for a step with some usual load. */
  void describe(int horizon, double usual, CaseInputs inputs) {
    double fading = FastMath.exp((1.0 - horizon) / (3 * hour));
    inputs.accept(fading);
    inputs.accept(fading * (levels[0] - usual));
    inputs.accept(fading * surprises[0]);
    inputs.accept(Math.sqrt(horizon / (24.0 * hour)));
    for (double level : levels) {
      inputs.accept(level - usual);
    }
    for (double surprise : surprises) {
      inputs.accept(surprise);
    }
  }
}
