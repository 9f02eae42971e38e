package org.loadlab.transforms.stacking;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Almanac;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.series.Timeline;
import org.loadlab.transforms.technique.CalendarField;
import org.loadlab.transforms.technique.Predictor;

/**
 * The steps of a study, in days of equal length. Days are elapsed time, so that lags line up. It
 * travels with every household, so it holds nothing for each step.
 */
final class StudyCalendar implements Serializable {
  static final int WEEK = 7;
  static final String TIME_OF_DAY = "timeOfDay";
  static final List<String> CALENDAR =
      List.of(TIME_OF_DAY, "weekday", "dayOfYear", "day", "holiday");
  static final Map<String, Double> PERIODS =
      Map.of(TIME_OF_DAY, 24.0, "weekday", 7.0, "dayOfYear", 365.25);

  static final Step HALF_HOUR = Step.ofSeconds(1800);
  private static final int FEWEST_STEPS = 4;

  private final Axis axis;
  private final int firstForecast;
  private final int firstScored;
  private final BitSet specialDays = new BitSet();

  private StudyCalendar(Axis axis, int firstScoredDay, Stacking settings, Holidays holidays) {
    this.axis = axis;
    firstForecast = (settings.weeks().experts() - 1) * WEEK * perDay();
    firstScored = firstScoredDay * perDay();
    double[] holiday = field(CalendarField.HOLIDAY, holidays);
    Stacking.SpecialDays special = settings.specialDays();
    for (int noon = perDay() / 2; noon < size(); noon += perDay()) {
      specialDays.set(
          noon / perDay(),
          (special.holidays() && holiday[noon] == 1)
              || special.dates().contains(local(noon).toLocalDate()));
    }
  }

  private ZonedDateTime local(int step) {
    return axis.timeline().local(axis.first() + step);
  }

  /** A value for each step. */
  double[] each(IntToDoubleFunction ofStep) {
    return IntStream.range(0, size()).mapToDouble(ofStep).toArray();
  }

  /** From the data's first midnight to the end of the last week that is scored. */
  static StudyCalendar rolling(Axis data, Stacking settings, Holidays holidays) {
    Timeline timeline = data.timeline();
    long midnight =
        Instant.ofEpochSecond(data.start(0) - 1)
            .atZone(timeline.zone())
            .toLocalDate()
            .plusDays(1)
            .atStartOfDay(timeline.zone())
            .toEpochSecond();
    int first = data.firstFrom(midnight);
    int perDay = data.step().day();
    int days = Math.max(0, data.size() - first) / perDay;
    Stacking.Weeks weeks = settings.weeks();
    requireWeek(weeks.to() == Stacking.Weeks.LAST ? weeks.from() : weeks.to(), days, days);
    int used = (int) Math.min(days, (long) weeks.to() * WEEK);
    return new StudyCalendar(
        new Axis(timeline, data.first() + first, used * perDay),
        (weeks.from() - 1) * WEEK,
        settings,
        holidays);
  }

  /** Weeks that count back from the data's end, and the one day that follows it. */
  static StudyCalendar ahead(Axis data, Stacking settings, Holidays holidays) {
    int perDay = data.step().day();
    int days = ((data.size() - 1) / (WEEK * perDay) + 1) * WEEK;
    requireWeek(settings.weeks().from(), days + 1, data.size() / perDay);
    long first = data.first() + data.size() - (long) days * perDay;
    return new StudyCalendar(
        new Axis(data.timeline(), first, (days + 1) * perDay), days, settings, holidays);
  }

  private static void requireWeek(int week, int days, int daysOfData) {
    if (days <= (week - 1L) * WEEK) {
      throw new InputException(
          "stacking.weeks",
          "week " + week + " is to be forecast, but the data has only " + daysOfData + " days",
          "Give more data, or earlier weeks such as {experts: 3, from: 5}");
    }
  }

  /** The steps from the first reading of any of some meters to the last. */
  static Axis span(List<Axis> meters, @Nullable Step asked) {
    Timeline coarsest = Collections.max(meters.stream().map(Axis::timeline).toList());
    requireUsable(coarsest.step());
    if (asked != null && asked.compareTo(coarsest.step()) < 0) {
      throw new InputException(
          "stacking.step",
          "some meters are read only every " + coarsest.step(),
          "Use that step or a longer one");
    }
    Step step = coarsest.step().divides(HALF_HOUR) ? HALF_HOUR : coarsest.step();
    return Axis.between(
        coarsest.at(asked == null ? step : asked),
        meters.stream().mapToLong(meter -> meter.start(0)).min().orElseThrow(),
        meters.stream().mapToLong(Axis::end).max().orElseThrow());
  }

  static void requireUsable(Step step) {
    if (step.day() < FEWEST_STEPS) {
      throw new InputException(
          "stacking forecasts the steps of a day, which steps of " + step + " do not allow",
          "Use steps that divide a day, of 6h or less");
    }
  }

  /** A field of the local calendar at each step. */
  double[] field(CalendarField field, Holidays holidays) {
    return field.series(axis, Almanac.of(holidays), Predictor.Coding.INTEGER).get(0);
  }

  /** The hours since the local midnight. */
  double timeOfDay(int step) {
    return local(step).toLocalTime().toSecondOfDay() / 3600.0;
  }

  Axis axis() {
    return axis;
  }

  int size() {
    return axis.size();
  }

  int perDay() {
    return axis.step().day();
  }

  int perWeek() {
    return WEEK * perDay();
  }

  /** The first step that the experts forecast. */
  int firstForecast() {
    return firstForecast;
  }

  /** The first step that the stack forecasts. */
  int firstScored() {
    return firstScored;
  }

  boolean isSpecial(int step) {
    return specialDays.get(step / perDay());
  }
}
