package org.loadlab.io.text;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.source.DateOrder;

/** The numbers and the month's name of one stamp, and the date that they make. */
final class DateParts {
  private final @Nullable DateOrder order;
  private final int[] numbers = new int[3];
  private final int[] lengths = new int[3];
  private int count;
  private int monthName;
  private long day;
  private boolean ambiguous;
  private @Nullable DateOrder proven;

  DateParts(@Nullable DateOrder order) {
    this.order = order;
  }

  void clear() {
    dropNumbers();
    monthName = 0;
    ambiguous = false;
    proven = null;
  }

  void dropNumbers() {
    count = 0;
  }

  int count() {
    return count;
  }

  boolean isFull() {
    return count + Integer.signum(monthName) == 3;
  }

  boolean startsWithYear() {
    return lengths[0] == 4;
  }

  boolean namesMonth() {
    return monthName > 0;
  }

  void nameMonth(int month) {
    monthName = month;
  }

  /** Since 1970. */
  long day() {
    return day;
  }

  boolean needsOrder() {
    return ambiguous;
  }

  Optional<DateOrder> provenOrder() {
    return Optional.ofNullable(proven);
  }

  /** Takes the next number, unless the date has all three. */
  boolean keep(int value, int length) {
    if (count == numbers.length) {
      return false;
    }
    numbers[count] = value;
    lengths[count++] = length;
    return true;
  }

  /**
   * Says whether the parts make a date. Two numbers do only if they stand alone, joined by a dash.
   */
  boolean settle(boolean aloneWithDash) {
    if (monthName > 0) {
      if (count == 1) {
        return lengths[0] == 4 && setDate(0, monthName, 1);
      }
      return count == 2
          && (lengths[0] == 4
              ? setDate(0, monthName, numbers[1])
              : setDate(1, monthName, numbers[0]));
    }
    if (count == 2) {
      // A year and a month, but not a decimal number such as 2013.05.
      return lengths[0] == 4 && lengths[1] == 2 && aloneWithDash && setDate(0, numbers[1], 1);
    }
    if (count < 3) {
      return false;
    }
    if (lengths[0] == 4 || order == DateOrder.YEAR_FIRST) {
      return lengths[2] <= 2 && setDate(0, numbers[1], numbers[2]);
    }
    if (lengths[0] > 2 || lengths[1] > 2) {
      return false;
    }
    ambiguous = true;
    boolean dayFirst = setDate(2, numbers[1], numbers[0]);
    boolean monthFirst = setDate(2, numbers[0], numbers[1]);
    proven = dayFirst == monthFirst ? null : dayFirst ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
    boolean asMonthFirst = order == DateOrder.MONTH_FIRST || (order == null && !dayFirst);
    return asMonthFirst ? monthFirst : setDate(2, numbers[1], numbers[0]);
  }

  /** The year is the number at a place. Two digits stand for 1970 to 2069. */
  private boolean setDate(int yearAt, int month, int dayOfMonth) {
    int year = numbers[yearAt] + (lengths[yearAt] == 4 ? 0 : numbers[yearAt] < 70 ? 2000 : 1900);
    if (lengths[yearAt] % 2 != 0
        || month < 1
        || month > 12
        || dayOfMonth < 1
        || dayOfMonth > Month.of(month).length(Year.isLeap(year))) {
      return false;
    }
    day = LocalDate.of(year, month, dayOfMonth).toEpochDay();
    return true;
  }
}
