package org.loadlab.transforms.model.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.loadlab.transforms.model.History;

/**
 * Describes a step to be forecast by what is known at an origin. Load enters as its distance from
 * the usual load at that time of day, so that a model carries over to levels that it has not seen.
 */
final class Features {

  private static final double THRESHOLD_PERCENTILE = 60;

  /**
   * How many inputs describe the calendar. Only the step of the day and the horizon follow them.
   */
  static final int CALENDAR_INPUTS = 12;

  /**
   * @param anchor the usual load, from which the target is measured
   * @param slot the target's step of the day
   */
  record Row(double anchor, int slot, double[] inputs) {}

  /** A predictor series, or its excess over a threshold, which lets heating and cooling differ. */
  record Excess(String name, double threshold) {}

  private final Scale scale;
  private final List<Excess> drivers;
  private final Days days;
  private final Track load;
  private final Habits habits;
  private final List<Track> tracks = new ArrayList<>();
  private final int day;
  private final int hour;
  private final boolean[] known;
  private final CaseInputs inputs = new CaseInputs();
  private History seen;

  Features(Scale scale, List<Excess> drivers, History start, Days days) {
    this.scale = scale;
    this.drivers = drivers;
    this.days = days;
    load = new Track(days, Track.QUICK);
    habits = new Habits(load, days);
    drivers.forEach(driver -> tracks.add(new Track(days, Track.QUICK)));
    day = days.length();
    hour = Math.max(1, day / 24);
    known = new boolean[drivers.size()];
    seen = start.head(0);
  }

  static List<Excess> drivers(History training, List<String> series) {
    List<Excess> drivers = new ArrayList<>();
    for (String name : series) {
      double[] values =
          IntStream.range(0, training.size()).mapToDouble(training.columns(name).get(0)).toArray();
      drivers.add(new Excess(name, Double.NEGATIVE_INFINITY));
      drivers.add(new Excess(name, StatUtils.percentile(values, THRESHOLD_PERCENTILE)));
    }
    return drivers;
  }

  boolean canFollow(History history) {
    return history.continues(seen);
  }

  /** Reads a history, and the known series so far past its end. */
  void read(History history, int ahead) {
    read(history, ahead, name -> history.columns(name).get(0));
  }

  /** The same with another view of each series. */
  void read(History history, int ahead, Function<String, IntToDoubleFunction> views) {
    load.extend(history.size(), position -> scale.apply(history.value(position)));
    for (int d = 0; d < drivers.size(); d++) {
      Excess driver = drivers.get(d);
      IntToDoubleFunction series = views.apply(driver.name());
      known[d] = history.knows(driver.name());
      tracks.get(d).cut(seen.size());
      tracks
          .get(d)
          .extend(
              history.size() + (known[d] ? ahead : 0),
              position -> Math.max(series.applyAsDouble(position), driver.threshold()));
    }
    seen = history;
  }

  Habits habits() {
    return habits;
  }

  /** How many of a row's inputs, after those of the load, are of the predictor series. */
  int seriesInputs() {
    int count = 0;
    for (boolean ahead : known) {
      count += ahead ? 8 : 5;
    }
    return count;
  }

  double load(int position) {
    return load.value(position);
  }

  /** Needs a day of history up to the origin. */
  Row row(int origin, int horizon) {
    int target = origin + horizon;
    int latest = days.latest(origin, horizon);
    double anchor = load.usual(latest);
    inputs.clear();
    habits.describe(origin, horizon, inputs);
    for (int d = 0; d < drivers.size(); d++) {
      driver(tracks.get(d), known[d], origin, target, latest, inputs);
    }
    calendar(origin, target, latest, inputs);
    inputs.accept(horizon);
    return new Row(anchor, days.at(target).slot(), inputs.toArray());
  }

  /**
   * Changes alone: the usual load already holds the usual weather, and its level would only date
   * the row.
   */
  private void driver(
      Track series, boolean known, int origin, int target, int latest, DoubleConsumer inputs) {
    inputs.accept(series.surprise(origin, 1));
    inputs.accept(series.surprise(origin, 6 * hour));
    inputs.accept(series.surprise(origin, day));
    inputs.accept(series.surprise(origin, 3 * day));
    inputs.accept(series.value(latest) - series.usual(latest));

    if (known) {
      inputs.accept(series.value(target) - series.usual(latest));
      inputs.accept(series.surprise(target, 4 * hour));
      inputs.accept(series.surprise(target, day));
    }
  }

  private void calendar(int origin, int target, int latest, DoubleConsumer inputs) {
    Days.Entry own = days.at(target);
    for (int weekday = 0; weekday < 7; weekday++) {
      inputs.accept(own.weekday() == weekday && !own.holiday() ? 1 : 0);
    }
    inputs.accept(own.off() ? 1 : 0);
    inputs.accept(own.holiday() ? 1 : 0);
    inputs.accept(own.nearHoliday() ? 1 : 0);
    inputs.accept(days.at(latest).holiday() ? 1 : 0);
    inputs.accept(days.at(origin).off() ? 1 : 0);
    inputs.accept(own.slot());
  }
}
