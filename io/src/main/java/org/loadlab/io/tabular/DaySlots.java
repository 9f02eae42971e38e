package org.loadlab.io.tabular;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.loadlab.io.text.Range;
import org.loadlab.io.text.Row;
import org.loadlab.io.text.Stamps;
import org.loadlab.io.words.Label;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Step;

/**
 * The columns of a table that has a day in each row.
 *
 * @param columns in order of time
 * @param start the seconds from midnight to the start of the first
 * @param step the seconds of each
 * @param numbered whether they are named by number, and so count the time since midnight where a
 *     day has more or fewer
 */
record DaySlots(List<Integer> columns, int start, int step, boolean numbered)
    implements Serializable {
  private static final int LEAST = 4;
  private static final int HOUR = 3600;
  private static final Pattern NUMBERED = Pattern.compile("(\\p{L}*)(\\d{1,3})h?");

  /** Columns named by evenly spaced times of day, or by the numbers of a day's hours or periods. */
  static Optional<DaySlots> find(SampledTable table, List<Column> open) {
    return timed(table, open).or(() -> numbered(open));
  }

  private static Optional<DaySlots> timed(SampledTable table, List<Column> open) {
    Stamps stamps = new Stamps(null);
    List<Integer> columns = new ArrayList<>();
    List<Integer> times = new ArrayList<>();
    boolean ranges = false;
    for (Column column : open) {
      String name = column.label().text();
      if (name.contains(":") && stamps.readTime(Row.of(Range.start(name)), 0)) {
        ranges |= Range.of(name).isPresent();
        times.add(stamps.timeOfDay() == 0 && !columns.isEmpty() ? Step.DAY : stamps.timeOfDay());
        columns.add(column.index());
      }
    }
    if (columns.size() < LEAST) {
      return Optional.empty();
    }
    int step = times.get(1) - times.get(0);
    if (step <= 0
        || IntStream.range(1, times.size())
            .anyMatch(i -> times.get(i) - times.get(i - 1) != step)) {
      throw new InputException(
          "the times that name its columns are not evenly spaced",
          "Give each interval of the day one column, in order");
    }
    boolean atEnd =
        !ranges && table.request().clock(times.get(times.size() - 1) == Step.DAY).atEnd();
    return Optional.of(new DaySlots(columns, times.get(0) - (atEnd ? step : 0), step, false));
  }

  /** Such as hh_0 to hh_47, H1 to H25, or 1 to 24. */
  private static Optional<DaySlots> numbered(List<Column> open) {
    Map<String, TreeMap<Integer, Integer>> byPrefix = new TreeMap<>();
    for (Column column : open) {
      Matcher name = NUMBERED.matcher(Label.key(column.name()));
      if (name.matches()) {
        byPrefix
            .computeIfAbsent(name.group(1), prefix -> new TreeMap<>())
            .put(Integer.parseInt(name.group(2)), column.index());
      }
    }
    for (Map.Entry<String, TreeMap<Integer, Integer>> entry : byPrefix.entrySet()) {
      TreeMap<Integer, Integer> slots = entry.getValue();
      Label prefix = Label.of(entry.getKey());
      boolean ofTime = entry.getKey().matches("|p|q|t|v") || prefix.isTime() || prefix.namesLoad();
      for (int count : List.of(24, 48, 96, 144, 288)) {
        if (ofTime
            && (slots.size() == count || slots.size() == count + count / 24)
            && slots.firstKey() <= 1
            && slots.lastKey() - slots.firstKey() == slots.size() - 1) {
          return Optional.of(new DaySlots(List.copyOf(slots.values()), 0, Step.DAY / count, true));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Refuses a day with an hour more or less than others, where nobody named the zone whose clock
   * changed.
   */
  static void requireClockUnlessOrdinary(LocalDate date, int periods, int step, long line) {
    boolean usualChange =
        date.getDayOfWeek() == DayOfWeek.SUNDAY
            && Set.of(3, 4, 9, 10, 11).contains(date.getMonthValue());
    if (periods * step > Step.DAY || (usualChange && periods * step == Step.DAY - HOUR)) {
      throw new InputException(
              "line " + line,
              date
                  + " has "
                  + periods
                  + " periods, as when a clock changes, but the file names no zone",
              "Set clock (--clock on the command line) to its zone, such as Europe/London")
          .settledBy(Doubt.of("clock"));
    }
  }
}
