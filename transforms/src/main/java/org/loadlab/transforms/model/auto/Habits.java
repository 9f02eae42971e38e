package org.loadlab.transforms.model.auto;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;

/** What a series' own past says of a step: its habits at that time of day, and its recent level. */
final class Habits {
  private static final int DAYS_BACK = 28;
  private static final double DAILY_DECAY = 0.9;

  private static final double[][] MEDIANS =
      DoubleStream.of(0.75, 0.93, 0.95)
          .mapToObj(
              decay -> DoubleStream.iterate(1, weight -> weight * decay).limit(DAYS_BACK).toArray())
          .toArray(double[][]::new);

  private final Track load;
  private final Days days;
  private final int day;
  private final int hour;
  private final int[] shifts;
  private final int[] spans;

  Habits(Track load, Days days) {
    this.load = load;
    this.days = days;
    day = days.length();
    hour = Math.max(1, day / 24);
    shifts = IntStream.of(-hour, -1, 1, hour).distinct().toArray();
    spans = new int[] {1, 3 * hour, 8 * hour};
  }

  /** Passes on the inputs, each as a distance from the usual. It needs a day up to the origin. */
  void describe(int origin, int horizon, DoubleConsumer inputs) {
    int daysAhead = days.ahead(horizon);
    int latest = days.latest(origin, horizon);
    double anchor = load.usual(latest);
    earlierDays(origin, origin + horizon, daysAhead, value -> inputs.accept(value - anchor));
    neighbours(origin, latest, inputs);
    recentLevels(origin, horizon, daysAhead, inputs);
  }

  /**
   * Where the last readings lay beside the usual load at the target, which tells whether anyone is
   * in.
   */
  void lastReadings(int origin, int horizon, DoubleConsumer inputs) {
    int latest = days.latest(origin, horizon);
    double anchor = load.usual(latest);
    double fading = 1 / (1 + (horizon - 1.0) / hour);
    inputs.accept(load.value(origin) - anchor);
    inputs.accept((load.value(origin) - anchor) * fading);
    inputs.accept((load.value(origin) - load.value(origin - hour)) * fading);
    inputs.accept(load.value(latest - hour) - anchor);
    inputs.accept(load.value(Math.min(origin, latest + hour)) - anchor);
    double most = Double.NEGATIVE_INFINITY;
    double least = Double.POSITIVE_INFINITY;
    double unrest = 0;
    for (int back = 0; back < 24; back++) {
      double value = load.value(origin - back * hour);
      most = Math.max(most, value);
      least = Math.min(least, value);
      unrest += Math.abs(value - load.value(origin - (back + 1) * hour));
      if (back == 5) {
        inputs.accept(most - anchor);
      }
    }
    inputs.accept(most - anchor);
    inputs.accept(least - anchor);
    inputs.accept(unrest / 24);
  }

  /** Weighted medians at the target's time of day, which a few large readings do not move. */
  void medians(int origin, int horizon, DoubleConsumer inputs) {
    int target = origin + horizon;
    int daysAhead = days.ahead(horizon);
    double anchor = load.usual(days.latest(origin, horizon));
    double[] values = new double[DAYS_BACK];
    int[] ages = new int[DAYS_BACK];
    boolean[] alike = new boolean[DAYS_BACK];
    int count = 0;
    for (; count < DAYS_BACK; count++) {
      int position = days.before(target, daysAhead + count, origin);
      if (position < 0) {
        break;
      }
      alike[count] = days.at(position).off() == days.at(target).off();
      int place = count;
      for (double value = load.value(position); place > 0 && values[place - 1] > value; place--) {
        values[place] = values[place - 1];
        ages[place] = ages[place - 1];
      }
      values[place] = load.value(position);
      ages[place] = count;
    }
    for (int kind = 0; kind < MEDIANS.length; kind++) {
      double[] weights = MEDIANS[kind];
      double other = kind == 1 ? 0.15 : 1;
      double total = 0;
      for (int age = 0; age < count; age++) {
        total += weights[age] * (alike[age] ? 1 : other);
      }
      // The mean of the middle third, which moves more smoothly than the very middle.
      double below = 0;
      double sum = 0;
      for (int i = 0; i < count; i++) {
        double above = below + weights[ages[i]] * (alike[ages[i]] ? 1 : other) / total;
        sum += values[i] * Math.max(0, Math.min(above, 2 / 3.0) - Math.max(below, 1 / 3.0));
        below = above;
      }
      inputs.accept(3 * sum - anchor);
    }
    inputs.accept(values[count / 5] - anchor);
    inputs.accept(values[count * 4 / 5] - anchor);
  }

  /** The same time of day on the last four weeks' days, summed up in several ways. */
  private void earlierDays(int origin, int target, int daysAhead, DoubleConsumer inputs) {
    Days.Entry own = days.at(target);
    double[] values = new double[DAYS_BACK];
    Mean alike = new Mean();
    Mean alikeLately = new Mean();
    Mean weekday = new Mean();
    Mean lastWeek = new Mean();
    int count = 0;
    for (double weight = 1; count < DAYS_BACK; count++, weight *= DAILY_DECAY) {
      int position = days.before(target, daysAhead + count, origin);
      if (position < 0) {
        break;
      }
      Days.Entry then = days.at(position);
      values[count] = load.value(position);
      if (then.off() == own.off()) {
        alike.add(values[count], weight);
        alikeLately.add(values[count], alikeLately.weight == 0 ? 1 : 0);
      }
      // A holiday is most like a Sunday.
      if ((then.holiday() ? 6 : then.weekday()) == (own.holiday() ? 6 : own.weekday())) {
        weekday.add(values[count], 1);
        lastWeek.add(values[count], lastWeek.weight == 0 ? 1 : 0);
      }
    }
    double all = StatUtils.mean(values, 0, count);
    inputs.accept(values[0]);
    inputs.accept(values[Math.min(1, count - 1)]);
    inputs.accept(StatUtils.mean(values, 0, Math.min(7, count)));
    inputs.accept(all);
    inputs.accept(alike.or(all));
    inputs.accept(alikeLately.or(all));
    inputs.accept(weekday.or(all));
    inputs.accept(lastWeek.or(all));
    int recent = Math.min(14, count);
    Arrays.sort(values, 0, recent);
    inputs.accept((values[(recent - 1) / 2] + values[recent / 2]) / 2);
  }

  /**
   * The hours around the target's, usually and on the last day observed. Habits are not punctual.
   */
  private void neighbours(int origin, int latest, DoubleConsumer inputs) {
    for (int shift : shifts) {
      int position = latest + shift > origin ? latest + shift - day : latest + shift;
      inputs.accept(load.usual(position) - load.usual(latest));
    }
    inputs.accept(load.surprise(Math.min(origin, latest + 2 * hour), 5 * hour));
  }

  private void recentLevels(int origin, int horizon, int daysAhead, DoubleConsumer inputs) {
    double fading = FastMath.exp(-(horizon - 1.0) / (4 * hour));
    for (int steps : spans) {
      inputs.accept(load.surprise(origin, steps) / daysAhead);
      inputs.accept(load.surprise(origin, steps) * fading);
    }
    inputs.accept(load.surprise(origin, day));
    inputs.accept(load.surprise(origin, day) / daysAhead);
    inputs.accept(load.surprise(origin, 3 * day));
    inputs.accept(load.surprise(origin, 7 * day));
    inputs.accept(load.surprise(origin - 7 * day, day));
    inputs.accept(load.surprise(origin + horizon - 7 * day * ((daysAhead + 6) / 7), day));
  }

  private static final class Mean {
    double sum;
    double weight;

    void add(double value, double share) {
      sum += share * value;
      weight += share;
    }

    double or(double fallback) {
      return weight == 0 ? fallback : sum / weight;
    }
  }
}
