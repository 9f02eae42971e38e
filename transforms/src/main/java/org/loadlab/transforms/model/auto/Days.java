package org.loadlab.transforms.model.auto;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.series.Step;

/** The local calendar of a history's positions, worked out as far as it is asked for. */
final class Days {
  private final History start;
  private final int day;
  private final Map<Integer, Set<LocalDate>> holidays = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();

  /**
   * @param slot the step of the day
   * @param weekday from 0 for Monday
   * @param nearHoliday whether it is a day before or after one
   */
  record Entry(int slot, int weekday, boolean holiday, boolean nearHoliday) {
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

  Entry at(int position) {
    while (entries.size() <= position) {
      ZonedDateTime time = start.time(entries.size());
      LocalDate date = time.toLocalDate();
      entries.add(
          new Entry(
              (int) ((long) time.toLocalTime().toSecondOfDay() * day / Step.DAY),
              time.getDayOfWeek().getValue() - 1,
              isHoliday(date),
              !isHoliday(date) && (isHoliday(date.minusDays(1)) || isHoliday(date.plusDays(1)))));
    }
    return entries.get(position);
  }

  private boolean isHoliday(LocalDate date) {
    return holidays.computeIfAbsent(date.getYear(), start.holidays()::in).contains(date);
  }

  /**
   * The position so many days earlier at the same time on the clock, or by elapsed time if the
   * clock changed and that one comes after a limit. It is negative before the history starts.
   */
  int before(int position, int days, int limit) {
    int elapsed = position - days * day;
    if (elapsed < 0) {
      return elapsed;
    }
    int byClock =
        elapsed + Math.floorMod(at(position).slot() - at(elapsed).slot() + day / 2, day) - day / 2;
    return byClock >= 0 && byClock <= limit ? byClock : elapsed;
  }
}
