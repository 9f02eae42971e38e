package org.loadlab.transforms.model.auto;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.model.Outlook;

/**
 * The past origins from which a model learns: those at the real ones' time of day, with the usual
 * horizons. They need not keep their day of the week.
 *
 * @param stride the steps between them
 * @param every of so many, one is taken, where they would describe each step many times over
 */
record Rounds(Outlook outlook, int first, int last, int stride, int every) {

  static Rounds of(Outlook outlook, int day) {
    Outlook.OnClock clock = outlook.clock();
    int first = clock == null ? outlook.first() : clock.first();
    int last = clock == null ? outlook.last() : clock.last();
    int stride = outlook.cycle() % day == 0 ? day : outlook.cycle();
    int every = stride >= day ? 1 : Math.max(1, (last - first + 1) / (2 * stride));
    // With no factor in common, the origins that are taken go round the clock.
    while (ArithmeticUtils.gcd(every, day) > 1) {
      every++;
    }
    return new Rounds(outlook, first, last, stride, every);
  }

  boolean has(int position, History history, Days days) {
    Outlook.OnClock clock = outlook.clock();
    long index = history.index(position);
    long offset =
        clock == null || days.length() % stride != 0
            ? index - outlook.phase()
            : (long) days.at(position + 1).slot() - clock.slot();
    return Math.floorMod(offset, stride) == 0
        && Math.floorMod(Math.floorDiv(index, stride), every) == 0;
  }

  /** A predictor series as it was observed up to a history's end, and as foreseen after it. */
  IntToDoubleFunction known(History history, String series) {
    int size = history.size();
    IntToDoubleFunction observed = history.observed(series);
    IntToDoubleFunction foreseen = history.ahead(series, (first + last) / 2);
    return at -> (at < size ? observed : foreseen).applyAsDouble(at);
  }

  /** How many cases there are for each step. */
  double density() {
    return (last - first + 1.0) / stride / every;
  }
}
