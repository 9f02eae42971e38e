package org.loadlab.transforms.model.auto;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.loadlab.transforms.model.History;

/**
 * Describes the steps to be forecast by what is known at an origin. The load is parted into what
 * the weather and the calendar explain and the rest, whose habits are then the same on any kind of
 * day.
 */
final class Situation {
  /** What is learnt before any step can be described. Seasons need over a year. */
  record Basis(
      Scale scale,
      List<Driver> drivers,
      List<Features.Excess> excesses,
      Response response,
      boolean seasons) {
    private static final int MOST_STEPS = 40_000;

    static Basis fit(History training, List<String> series, boolean responds) {
      Scale scale = Scale.of(training.toArray());
      Days days = new Days(training);
      int size = training.size();
      List<Driver> drivers = series.stream().map(name -> Driver.of(name, training, scale)).toList();
      Conditions conditions = new Conditions(drivers, scale, days);
      conditions.set(0, size, series.stream().map(training::observed).toList());
      Track load = new Track(days, Track.SLOW);
      load.extend(size, at -> scale.apply(training.value(at)));
      return new Basis(
          scale,
          drivers,
          Features.drivers(training, series),
          responds
              ? Response.fit(
                  conditions, load, days, Math.max(days.length(), size - MOST_STEPS), size)
              : Response.expected(conditions, days),
          size > 400 * days.length());
    }
  }

  private static final int[] LEAD_HOURS = {-1, 1, 2, 5};
  private static final int PARTS_OF_DAY = 6;

  private final Basis basis;
  private final Days days;
  private final int day;
  private final int hour;
  private final Conditions conditions;
  private final Track load;
  private final Track weather;
  private final Track calendar;
  private final Track rest;
  private final Habits habits;
  private final Features plain;
  private final List<Case.Cause> causes = new ArrayList<>();
  private final CaseInputs inputs = new CaseInputs();
  private int treesFrom;
  private int plainFrom;
  private int settled;

  Situation(Basis basis, History start) {
    this.basis = basis;
    days = new Days(start);
    day = days.length();
    hour = Math.max(1, day / 24);
    conditions = new Conditions(basis.drivers(), basis.scale(), days);
    load = new Track(days, Track.SLOW);
    weather = new Track(days, Track.SLOW);
    calendar = new Track(days, Track.SLOW);
    rest = new Track(days, Track.SLOW);
    habits = new Habits(rest, days);
    plain = new Features(basis.scale(), basis.excesses(), start, days);
  }

  Days days() {
    return days;
  }

  /** That of the cases so far. */
  Case.Layout layout() {
    return new Case.Layout(treesFrom, plainFrom, List.copyOf(causes));
  }

  /**
   * The cases from the origins among a history's last so many steps, as far as it has their
   * targets, and those are taken.
   */
  List<Case> past(History history, int steps, Rounds rounds, IntPredicate taken) {
    List<Case> cases = new ArrayList<>();
    int size = history.size();
    for (int origin = Math.max(day - 1, size - steps - rounds.first());
        origin + rounds.first() < size;
        origin++) {
      if (rounds.has(origin, history, days)) {
        cases.addAll(
            cases(
                history.head(origin + 1),
                rounds.first(),
                Math.min(rounds.last(), size - 1 - origin),
                rounds,
                taken));
      }
    }
    return cases;
  }

  /** The steps at some horizons after a history, which is no shorter than any before it. */
  List<Case> cases(History history, int from, int to, Rounds rounds) {
    return cases(history, from, to, rounds, target -> true);
  }

  private List<Case> cases(History history, int from, int to, Rounds rounds, IntPredicate taken) {
    int size = history.size();
    int ahead = Math.max(to, rounds.last());
    Map<String, IntToDoubleFunction> series = new LinkedHashMap<>();
    for (Driver driver : basis.drivers()) {
      series.put(driver.name(), rounds.known(history, driver.name()));
    }
    int split = conditions.weatherTerms();
    conditions.set(settled, size + ahead, List.copyOf(series.values()));
    weather.cut(settled);
    weather.extend(
        size + ahead, at -> basis.response().of(days.hour(at), conditions.terms(at), 0, split));
    calendar.extend(
        size + ahead,
        at -> basis.response().of(days.hour(at), conditions.terms(at), split, conditions.width()));
    load.extend(size, at -> basis.scale().apply(history.value(at)));
    rest.extend(size, at -> load.value(at) - weather.value(at) - calendar.value(at));
    plain.read(history, ahead, name -> requireNonNull(series.get(name)));
    settled = size;
    return IntStream.rangeClosed(from, to)
        .filter(h -> taken.test(size - 1 + h))
        .mapToObj(h -> describe(size - 1, h, size - 1 + Math.max(h, rounds.last())))
        .toList();
  }

  /** Nothing after the cover's end is read, since in service the series may stop there. */
  private Case describe(int origin, int horizon, int end) {
    int target = origin + horizon;
    int latest = days.latest(origin, horizon);
    double byWeather = weather.value(target) - weather.usual(latest);
    double byCalendar = calendar.value(target) - calendar.usual(latest);
    double turn = 2 * Math.PI * days.at(target).date().getDayOfYear() / 365.25;
    double sin = FastMath.sin(turn);
    double cos = FastMath.cos(turn);
    inputs.clear();
    habits.describe(origin, horizon, this::other);
    other(rest.surprise(origin, 1) - rest.surprise(origin - hour, 1));
    other(rest.surprise(origin - 10 * hour, 5 * hour));
    other(rest.surprise(origin - 16 * hour, 5 * hour));
    other(rest.surprise(origin - day, 3 * hour));
    other(rest.usual(latest));
    other(load.usual(latest));
    other(horizon);
    other(calendar.value(latest) - calendar.usual(latest));
    other(calendar.surprise(origin, 6 * hour));
    add(Case.Cause.CALENDAR, byCalendar);
    for (int c = conditions.weatherTerms(); c < conditions.width(); c++) {
      add(Case.Cause.CALENDAR, conditions.terms(target)[c]);
    }
    if (!basis.drivers().isEmpty()) {
      weather(origin, target, latest, end);
    }
    if (basis.seasons()) {
      seasons(origin, sin, cos, byWeather, byCalendar);
    }
    treesFrom = inputs.count();
    levels(origin, target);
    plainFrom = inputs.count();
    Features.Row row = plain.row(origin, horizon);
    int calendarFrom = row.inputs().length - 2 - Features.CALENDAR_INPUTS;
    for (int c = 0, seriesFrom = calendarFrom - plain.seriesInputs();
        c < row.inputs().length;
        c++) {
      boolean ofTheDay = c >= calendarFrom && c < calendarFrom + Features.CALENDAR_INPUTS;
      add(
          ofTheDay
              ? Case.Cause.CALENDAR
              : c >= seriesFrom && c < calendarFrom ? Case.Cause.WEATHER : Case.Cause.OTHER,
          row.inputs()[c]);
    }
    plain.habits().medians(origin, horizon, this::other);
    plain.habits().lastReadings(origin, horizon, this::other);
    return new Case(
        target,
        days.hour(target),
        row.anchor(),
        load.usual(latest) + byWeather + byCalendar,
        byWeather,
        byCalendar,
        inputs.toArray());
  }

  private void weather(int origin, int target, int latest, int end) {
    Days.Entry own = days.at(target);
    double change = weather.value(target) - weather.usual(latest);
    DoubleConsumer input = value -> add(Case.Cause.WEATHER, value);
    input.accept(change);
    input.accept(own.off() ? change : 0);
    add(Case.Cause.CALENDAR, own.off() ? weather.value(target) : 0);
    input.accept(weather.surprise(target, 4 * hour));
    input.accept(weather.surprise(target, day));
    other(weather.value(latest) - weather.usual(latest));
    other(weather.surprise(origin, 1));
    other(weather.surprise(origin, 6 * hour));
    other(weather.surprise(origin, day));
    for (int lead : LEAD_HOURS) {
      input.accept(
          weather.surprise(onItsDay(target + lead * hour, target, end), 1)
              - weather.surprise(target, 1));
    }
    for (int part = 1; part <= PARTS_OF_DAY && day >= PARTS_OF_DAY; part++) {
      int last = target - own.slot() + part * day / PARTS_OF_DAY - 1;
      input.accept(weather.surprise(onItsDay(last, target, end), day / PARTS_OF_DAY));
    }
  }

  /** A position, moved back until it is neither past the cover nor on a day after the target's. */
  private int onItsDay(int position, int target, int end) {
    int at = Math.min(position, end);
    while (at > target && !days.at(at).date().equals(days.at(target).date())) {
      at--;
    }
    return at;
  }

  /** A morning's surprise lasts longer in one season than in another. */
  private void seasons(int origin, double sin, double cos, double byWeather, double byCalendar) {
    double twice = cos * cos - sin * sin;
    other(sin);
    other(cos);
    other(2 * sin * cos);
    other(twice);
    other(cos * rest.surprise(origin, 1));
    other(cos * rest.surprise(origin, 8 * hour));
    other(cos * rest.surprise(origin, day));
    other(twice * rest.surprise(origin, 1));
    add(Case.Cause.CALENDAR, cos * byCalendar);
    add(Case.Cause.CALENDAR, twice * byCalendar);
    if (!basis.drivers().isEmpty()) {
      add(Case.Cause.WEATHER, cos * byWeather);
      add(Case.Cause.WEATHER, sin * byWeather);
    }
  }

  /** The circumstances in which a change happens, which only trees can use. */
  private void levels(int origin, int target) {
    for (int d = 0; d < basis.drivers().size(); d++) {
      for (int v = 0; v < Driver.VIEWS; v++) {
        // The level of a series like the load would only date the row, so its shape is taken.
        boolean shape = basis.drivers().get(d).factor() > 0;
        other(
            conditions.view(d, v, target)
                - (shape ? conditions.view(d, (v + 2) % Driver.VIEWS, target) : 0));
      }
    }
    other(days.at(target).slot());
    add(Case.Cause.CALENDAR, days.at(target).weekday());
    other(load.usual(days.latest(origin, target - origin)));
    other(load.value(origin) - load.usual(origin));
  }

  private void other(double value) {
    add(Case.Cause.OTHER, value);
  }

  private void add(Case.Cause cause, double value) {
    if (inputs.count() == causes.size()) {
      causes.add(cause);
    }
    inputs.accept(value);
  }
}
