package org.loadlab.transforms.model.auto;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;

/**
 * What a home's last eight weeks say of a step: its load at that time of day, weighted by age, by
 * the kind of day, and by how like the day before the origin their eves were.
 */
final class EarlierDays {
  private static final int DAYS = 56;

  /** The quantiles are those of so many days. */
  private static final int RANKED = 28;

  private static final double[] QUICK = fading(0.78);
  private static final double[] SLOW = fading(0.94);

  /** A day whose eve is a sixth of the mean distance farther off has its weight divided by e. */
  private static final double SHARPNESS = 6;

  /** Where the bands start and end, as shares of the weight. */
  private static final double[] EDGES = {0.1, 0.35, 0.65, 0.9};

  private final Routine routine;
  private final Days days;
  private final int day;

  /** By steps before the origin, what each counts for in a distance. The last hours count most. */
  private final double[] nearness;

  // By how many days earlier than the nearest one that can be read.
  private final double[] values = new double[DAYS];
  private final boolean[] alike = new boolean[DAYS];
  private final double[] weights = new double[DAYS];

  /** By days before the origin, from 1. */
  private double[] likeness = new double[0];

  private final int[] ranked = new int[RANKED];
  private final double[] weekdays = new double[DAYS / 7];

  EarlierDays(Routine routine, Days days) {
    this.routine = routine;
    this.days = days;
    day = days.length();
    nearness = new double[day];
    Arrays.setAll(nearness, back -> 0.3 + FastMath.exp(-6.0 * back / day));
  }

  private static double[] fading(double decay) {
    return DoubleStream.iterate(1, weight -> weight * decay).limit(DAYS).toArray();
  }

  /** Compares the day up to an origin with the same hours of the days before. */
  void standAt(int origin) {
    likeness = new double[Math.min(DAYS, origin / day)];
    double mean = Double.MIN_NORMAL;
    for (int k = 0; k < likeness.length; k++) {
      likeness[k] = distance(origin, days.before(origin, k + 1, origin));
      mean += likeness[k] / likeness.length;
    }
    double age = 1;
    for (int k = 0; k < likeness.length; k++, age *= 0.98) {
      likeness[k] = age * FastMath.exp(-SHARPNESS * likeness[k] / mean);
    }
  }

  private double distance(int origin, int then) {
    double sum = 0;
    for (int back = 0; back < day; back++) {
      sum += nearness[back] * Math.abs(routine.value(origin - back) - routine.value(then - back));
    }
    return sum;
  }

  /** Passes on the inputs, each as a distance from the usual load. */
  void describe(int origin, int horizon, double usual, CaseInputs inputs) {
    int target = origin + horizon;
    int daysAhead = days.ahead(horizon);
    boolean off = days.at(target).off();
    int count = 0;
    for (; count < DAYS; count++) {
      int position = days.before(target, daysAhead + count, origin);
      if (position < 0) {
        break;
      }
      values[count] = routine.value(position) - usual;
      alike[count] = days.at(position).off() == off;
    }
    for (int age = 0; age < 3; age++) {
      inputs.accept(age < count ? values[age] : 0);
    }
    sameWeekday(Math.floorMod(-daysAhead, 7), count, inputs);
    int some = Math.min(RANKED, count);
    rank(some);
    bands(QUICK, some, inputs);
    for (int age = 0; age < some; age++) {
      weights[age] = SLOW[age] * (alike[age] ? 1 : 0.15);
    }
    bands(weights, some, inputs);
    double total = 0;
    double sum = 0;
    for (int age = 0; age < count; age++) {
      int k = daysAhead - 1 + age;
      weights[age] = 1e-9 + (k < likeness.length ? likeness[k] * (alike[age] ? 1 : 0.4) : 0);
      total += weights[age];
      sum += weights[age] * values[age];
    }
    inputs.accept(count == 0 ? 0 : sum / total);
    bands(weights, some, inputs);
  }

  /** The last one, and the median of all. */
  private void sameWeekday(int first, int count, CaseInputs inputs) {
    int found = 0;
    for (int age = first; age < count; age += 7) {
      weekdays[found++] = values[age];
    }
    inputs.accept(found == 0 ? 0 : weekdays[0]);
    Arrays.sort(weekdays, 0, found);
    inputs.accept(found == 0 ? 0 : (weekdays[(found - 1) / 2] + weekdays[found / 2]) / 2);
  }

  private void rank(int count) {
    for (int age = 0; age < count; age++) {
      int place = age;
      for (; place > 0 && values[ranked[place - 1]] > values[age]; place--) {
        ranked[place] = ranked[place - 1];
      }
      ranked[place] = age;
    }
  }

  /**
   * The weighted means of a low, a middle and a high band of the ranked values, which move more
   * smoothly than quantiles.
   */
  private void bands(double[] byAge, int count, CaseInputs inputs) {
    double total = 0;
    for (int age = 0; age < count; age++) {
      total += byAge[age];
    }
    double below = 0;
    double sum = 0;
    double sumToEdge = 0;
    int next = 0;
    for (int edge = 0; edge < EDGES.length; edge++) {
      double wanted = EDGES[edge] * total;
      for (; next < count - 1 && below + byAge[ranked[next]] < wanted; next++) {
        below += byAge[ranked[next]];
        sum += byAge[ranked[next]] * values[ranked[next]];
      }
      double reached = count == 0 ? 0 : (sum + (wanted - below) * values[ranked[next]]) / total;
      if (edge > 0) {
        inputs.accept((reached - sumToEdge) / (EDGES[edge] - EDGES[edge - 1]));
      }
      sumToEdge = reached;
    }
  }
}
