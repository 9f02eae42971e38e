package org.loadlab.transforms.model.auto;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.series.Step;

/** The local calendar of a history's positions, worked out as far as it is asked for. */
final class Days {
  /** It grows rarely, which keeps the compiler from inlining the calendar into every caller. */
  private static final int SPARE_DAYS = 64;

  private final History start;
  private final int day;
  private final Map<Integer, Set<LocalDate>> holidays = new HashMap<>();
  private Entry[] entries = new Entry[0];

  /**
   * @param slot the step of the day
   * @param weekday from 0 for Monday
   * @param nearHoliday whether it is a day before or after one
   */
  record Entry(
      int slot, int weekday, boolean holiday, boolean nearHoliday, LocalDate date, boolean bridge) {
    boolean off() {
      return holiday || weekday >= 5;
    }
  }

  Days(History start) {
    this.start = start;
    day = start.step().day();
  }

  /** Steps in a day. */
  int length() {
    return day;
  }

  /** Into how many hours a day is cut; at longer steps each is one. */
  int hours() {
    return Math.min(24, day);
  }

  /** What a step counts for beside an hour. Longer steps hold more, but not in proportion. */
  double stepWeight() {
    return day >= 24 ? 24.0 / day : Math.pow(24.0 / day, 0.7);
  }

  int hour(int position) {
    return at(position).slot() * hours() / day;
  }

  Entry at(int position) {
    if (position >= entries.length) {
      int from = entries.length;
      entries = Arrays.copyOf(entries, Math.max(position, start.size()) + SPARE_DAYS * day);
      fill(from);
    }
    return entries[position];
  }

  private void fill(int from) {
    for (int at = from; at < entries.length; at++) {
      ZonedDateTime time = start.time(at);
      int slot = (int) ((long) time.toLocalTime().toSecondOfDay() * day / Step.DAY);
      Entry last = at == 0 ? null : entries[at - 1];
      entries[at] =
          last != null && last.date().equals(time.toLocalDate())
              ? new Entry(
                  slot,
                  last.weekday(),
                  last.holiday(),
                  last.nearHoliday(),
                  last.date(),
                  last.bridge())
              : entry(slot, time.toLocalDate());
    }
  }

  private Entry entry(int slot, LocalDate date) {
    return new Entry(
        slot,
        date.getDayOfWeek().getValue() - 1,
        isHoliday(date),
        !isHoliday(date) && (isHoliday(date.minusDays(1)) || isHoliday(date.plusDays(1))),
        date,
        !isOff(date) && isOff(date.minusDays(1)) && isOff(date.plusDays(1)));
  }

  private boolean isOff(LocalDate date) {
    return isHoliday(date) || date.getDayOfWeek().getValue() > 5;
  }

  private boolean isHoliday(LocalDate date) {
    return holidays.computeIfAbsent(date.getYear(), start.holidays()::in).contains(date);
  }

  /** How many days, whole or begun, a horizon spans. */
  int ahead(int horizon) {
    return (horizon + day - 1) / day;
  }

  /** The last position at a target's time of day that an origin has. */
  int latest(int origin, int horizon) {
    return before(origin + horizon, ahead(horizon), origin);
  }

  /**
   * The position so many days earlier at the same time on the clock, or by elapsed time if the
   * clock changed and that one comes after a limit. It is negative before the history starts.
   */
  int before(int position, int days, int limit) {
    int elapsed = position - days * day;
    if (elapsed < 0 || at(position).slot() == at(elapsed).slot()) {
      return elapsed;
    }
    int byClock =
        elapsed + Math.floorMod(at(position).slot() - at(elapsed).slot() + day / 2, day) - day / 2;
    return byClock >= 0 && byClock <= limit ? byClock : elapsed;
  }
}
