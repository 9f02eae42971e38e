package org.loadlab.io.text;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;

/**
 * Notices mixed date orders that no single date shows, as a spreadsheet in another locale leaves
 * them: the dates jump back and forth, and stop doing so once those with no part over 12 are read
 * the other way round.
 */
public final class DateSequence {
  private static final int LEAST_TURNS_SAVED = 4;

  private final Turns asRead = new Turns();
  private final Turns swapped = new Turns();
  private long firstOddLine;

  /** Adds the date that some stamps read last. */
  public void add(Stamps stamps, long line) {
    if (!stamps.needsOrder()) {
      return;
    }
    LocalDate date = stamps.date();
    asRead.add(date);
    swapped.add(
        date.getDayOfMonth() > 12
            ? date
            : LocalDate.of(date.getYear(), date.getDayOfMonth(), date.getMonthValue()));
    firstOddLine = firstOddLine == 0 && asRead.count > swapped.count ? line : firstOddLine;
  }

  /** Throws {@link InputException} if the dates are mixed. */
  public void requireOneOrder() {
    if (asRead.count - swapped.count >= LEAST_TURNS_SAVED && asRead.count >= 2 * swapped.count) {
      throw new InputException(
          "line " + firstOddLine,
          "day-first and month-first dates are mixed: they are in sequence only if those with no part over 12 are read the other way round",
          "Write all dates one way, best as 2013-01-31; or set dateOrder if they are right as they are");
    }
  }

  /** How often some dates change from rising to falling, or back. */
  private static final class Turns {
    private @Nullable LocalDate last;
    private int direction;
    private long count;

    void add(LocalDate date) {
      int now = last == null ? 0 : Integer.signum(date.compareTo(last));
      if (now != 0) {
        count += now == -direction ? 1 : 0;
        direction = now;
      }
      last = date;
    }
  }
}
