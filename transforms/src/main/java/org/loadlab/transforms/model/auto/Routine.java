package org.loadlab.transforms.model.auto;

import java.util.Arrays;
import org.loadlab.transforms.model.History;

/**
 * A home's habits at each step of the local day, as they stand after the last step that was read.
 */
final class Routine {
  private static final double USUAL = 0.12;
  private static final double QUICK = 0.35;
  private static final double SLOW = 0.03;

  /** The weighted means at one step of the day. A surprise is the load less the usual. */
  static final class Slot {
    int count;
    double usual;
    double quick;
    double slow;

    /** The size of the surprises, over weeks and over days. */
    double doubt;

    double recentDoubt;

    /** Their sign, which tells a skew. */
    double sign;

    /** The size of the change from the hour before. */
    double unrest;

    /** The surprises on working days and days off, and on each weekday. */
    final double[] byKind = new double[2];

    final double[] byWeekday = new double[7];
  }

  private final Days days;
  private final int hour;
  private final Slot[] slots;
  private final double[] byWeekday = new double[7];
  private double[] values = new double[0];
  private double[] surprises = new double[1];
  private double drift;
  private int size;

  Routine(Days days) {
    this.days = days;
    hour = days.length() / 24;
    slots = new Slot[days.length()];
    Arrays.setAll(slots, unused -> new Slot());
  }

  /** Reads on to the end of a history, which may be the start of one of so many steps. */
  void read(History history, Scale scale, int whole) {
    if (values.length < history.size()) {
      values = Arrays.copyOf(values, whole + whole / 8);
      surprises = Arrays.copyOf(surprises, values.length + 1);
    }
    for (; size < history.size(); size++) {
      learn(scale.apply(history.value(size)));
    }
  }

  private void learn(double value) {
    Days.Entry when = days.at(size);
    Slot slot = slots[when.slot()];
    double surprise = slot.count == 0 ? 0 : value - slot.usual;
    values[size] = value;
    surprises[size + 1] = surprises[size] + surprise;
    // Over the first days these are plain means, so that the very first does not linger.
    double early = 1.0 / ++slot.count;
    double earlyDoubt = 1.0 / Math.max(1, slot.count - 1);
    slot.usual += Math.max(USUAL, early) * (value - slot.usual);
    slot.quick += Math.max(QUICK, early) * (value - slot.quick);
    slot.slow += Math.max(SLOW, early) * (value - slot.slow);
    slot.doubt += Math.max(0.06, earlyDoubt) * (Math.abs(surprise) - slot.doubt);
    slot.recentDoubt += Math.max(0.25, earlyDoubt) * (Math.abs(surprise) - slot.recentDoubt);
    slot.unrest += Math.max(0.06, early) * (Math.abs(value - value(size - hour)) - slot.unrest);
    slot.sign += 0.05 * (Math.signum(surprise) - slot.sign);
    int kind = when.off() ? 1 : 0;
    int weekday = weekday(when);
    slot.byKind[kind] += 0.04 * (surprise - slot.byKind[kind]);
    slot.byWeekday[weekday] += 0.08 * (surprise - slot.byWeekday[weekday]);
    byWeekday[weekday] += 0.08 / slots.length * (surprise - byWeekday[weekday]);
    drift += 0.2 / slots.length * (surprise - drift);
  }

  /** A holiday is most like a Sunday. */
  static int weekday(Days.Entry when) {
    return when.holiday() ? 6 : when.weekday();
  }

  /** That of a step of the day, counted round the clock. */
  Slot slot(int step) {
    return slots[Math.floorMod(step, slots.length)];
  }

  double value(int position) {
    return values[Math.max(0, position)];
  }

  /** The mean surprise of so many steps up to a position. */
  double surprise(int last, int steps) {
    return Track.mean(surprises, last, steps);
  }

  /** The mean surprise over the whole of a weekday. */
  double onWeekday(int weekday) {
    return byWeekday[weekday];
  }

  /** The mean surprise of the last week or so. */
  double drift() {
    return drift;
  }
}
