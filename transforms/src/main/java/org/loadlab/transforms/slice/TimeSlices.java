package org.loadlab.transforms.slice;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.series.Step;

/** Sorts points by season, kind of day and horizon. It remembers days, so one thread uses it. */
public final class TimeSlices {
  private static final List<String> SEASONS =
      List.of("Dec to Feb", "Mar to May", "Jun to Aug", "Sep to Nov");
  private static final List<String> DAYS = List.of("workday", "weekend", "holiday");
  private static final List<String> LEADS =
      List.of("1h", "3h", "6h", "12h", "24h", "36h", "2d", "4d", "7d", "10d", "14d", "28d");
  private static final long[] LEAD_SECONDS =
      LEADS.stream().mapToLong(lead -> Length.parse(lead).amount()).toArray();

  /** For months, and for series without a clock. */
  private static final long[] LEAD_STEPS = {1, 3, 6, 12, 24};

  /** In the order of the tables. */
  static final List<Slice> ALL =
      Stream.of(
              SEASONS.stream().map(season -> new Slice("season", season)),
              DAYS.stream().map(day -> new Slice("day", day)),
              horizons(LEADS),
              horizons(
                  Arrays.stream(LEAD_STEPS)
                      .mapToObj(steps -> steps + (steps == 1 ? " step" : " steps"))
                      .toList()))
          .flatMap(some -> some)
          .toList();

  private final Holidays holidays;
  private final Map<Integer, Set<LocalDate>> byYear = new HashMap<>();

  /** Under a source's holidays. */
  public TimeSlices(Holidays holidays) {
    this.holidays = holidays;
  }

  private static Stream<Slice> horizons(List<String> ends) {
    return IntStream.rangeClosed(0, ends.size())
        .mapToObj(
            i ->
                i == 0
                    ? "up to " + ends.get(0)
                    : i == ends.size()
                        ? "over " + ends.get(i - 1)
                        : ends.get(i - 1) + " to " + ends.get(i))
        .map(name -> new Slice("horizon", name));
  }

  /** Passes on the place in {@link #ALL} of each slice that a point lies in. */
  void place(Forecast forecast, int point, IntConsumer slice) {
    Axis axis = forecast.axis();
    Step step = axis.step();
    int position = forecast.step(point);
    boolean timed = step.unit() == Step.Unit.SECONDS || step.unit() == Step.Unit.DAYS;
    if (timed || (step.unit() == Step.Unit.MONTHS && step.amount() == 1)) {
      LocalDate date =
          LocalDate.ofEpochDay(
              Math.floorDiv(axis.timeline().onTheClock(axis.start(position)), Step.DAY));
      slice.accept(date.getMonthValue() % 12 / 3);
      if (step.nominalSeconds() <= Step.DAY) {
        slice.accept(SEASONS.size() + kindOf(date));
      }
    }
    // In whole steps, so that a day of 25 hours moves no point into the next band.
    long lead = position + 1L - axis.positionOf(forecast.testSet().issued()[point]);
    slice.accept(
        SEASONS.size()
            + DAYS.size()
            + (timed
                ? band(LEAD_SECONDS, lead * step.nominalSeconds())
                : LEADS.size() + 1 + band(LEAD_STEPS, lead)));
  }

  private int kindOf(LocalDate date) {
    if (byYear.computeIfAbsent(date.getYear(), holidays::in).contains(date)) {
      return 2;
    }
    return date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0 ? 1 : 0;
  }

  private static int band(long[] ends, long lead) {
    int found = Arrays.binarySearch(ends, lead);
    return found < 0 ? -found - 1 : found;
  }
}
