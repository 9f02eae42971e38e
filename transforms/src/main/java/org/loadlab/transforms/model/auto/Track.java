package org.loadlab.transforms.model.auto;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** One series as far as it has been read, with its usual value at each time of day. */
final class Track {
  /** The weight of the latest day in a usual value that follows a home's habits. */
  static final double QUICK = 0.18;

  /** The same for one from which the weather and the calendar are taken out. */
  static final double SLOW = 0.07;

  private final Days days;
  private final double rate;
  private double[] values = new double[0];
  private double[] usual = new double[0];
  private double[] surprises = new double[1];
  private int size;

  Track(Days days, double rate) {
    this.days = days;
    this.rate = rate;
  }

  /**
   * Over the first days the usual value is a plain mean, so that the very first does not linger.
   */
  static double rate(double rate, int position, Days days) {
    return Math.max(rate, 1.0 / (1 + position / days.length()));
  }

  /** Forgets what was read from a position on, since a later forecast of it may differ. */
  void cut(int position) {
    size = Math.min(size, position);
  }

  /** Reads on up to a position. */
  void extend(int to, IntToDoubleFunction source) {
    if (values.length < to) {
      values = Arrays.copyOf(values, 2 * to);
      usual = Arrays.copyOf(usual, 2 * to);
      surprises = Arrays.copyOf(surprises, 2 * to + 1);
    }
    for (; size < to; size++) {
      double value = source.applyAsDouble(size);
      int dayBefore = days.before(size, 1, size - 1);
      double expected = dayBefore < 0 ? value : usual[dayBefore];
      values[size] = value;
      usual[size] = expected + rate(rate, size, days) * (value - expected);
      surprises[size + 1] = surprises[size] + value - expected;
    }
  }

  double value(int position) {
    return values[Math.max(0, position)];
  }

  /** The weighted mean at a position's time of day, over its day and those before. */
  double usual(int position) {
    return usual[Math.max(0, position)];
  }

  /**
   * By how much so many steps up to a position lay, on average, above what was usual before them.
   */
  double surprise(int last, int steps) {
    return mean(surprises, last, steps);
  }

  /** The mean of so many steps up to a position, from the sums of all the steps before each. */
  static double mean(double[] sums, int last, int steps) {
    int to = Math.max(0, last) + 1;
    int from = Math.max(0, to - steps);
    return (sums[to] - sums[from]) / (to - from);
  }
}
