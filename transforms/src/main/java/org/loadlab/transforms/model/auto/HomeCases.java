package org.loadlab.transforms.model.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.loadlab.transforms.model.History;

/**
 * Describes a home's steps to the network that homes share, in terms that mean the same for all of
 * them. What it says at an origin depends on the history alone, and not on what was asked before.
 */
final class HomeCases {
  /** The knee is at least this share of the mean load, since a home's troughs matter little. */
  private static final double KNEE_SHARE = 0.5;

  /** The signs that come from the load. Two for each view of a predictor series follow them. */
  private static final int LOAD_SIGNS = 5;

  /** The inputs start with so many of the calendar, and then so many for each view. */
  static final int CALENDAR_INPUTS = 6;

  static final int VIEW_INPUTS = 5;

  /** The rest, which tell of the load and the time of day. */
  private static final int LOAD_INPUTS = 66;

  /** What is learnt of a home before a step can be described. */
  record Basis(Scale scale, List<Features.Excess> views, double[] units) {
    static Basis fit(History training, List<String> series) {
      double[] load = training.toArray();
      double size = Arrays.stream(load).map(Math::abs).average().orElseThrow();
      List<Features.Excess> views = Features.drivers(training, series);
      return new Basis(
          new Scale(Math.max(Scale.of(load).knee(), KNEE_SHARE * size)),
          views,
          views.stream().mapToDouble(view -> unit(training, view.name())).toArray());
    }

    /** Makes a series' changes from day to day about as large as those of a home's load. */
    private static double unit(History training, String name) {
      IntToDoubleFunction series = training.observed(name);
      int day = training.step().day();
      double change =
          IntStream.range(day, training.size())
              .mapToDouble(
                  at -> Math.abs(series.applyAsDouble(at) - series.applyAsDouble(at - day)))
              .average()
              .orElse(0);
      return change > 0 ? 0.2 / change : 0;
    }
  }

  /** A step to be forecast, with the usual load then on the model's scale. */
  record Described(int target, double usual, double[] inputs) {}

  private final Basis basis;
  private final Days days;
  private final int day;
  private final int hour;
  private final Rounds rounds;
  private final Routine routine;
  private final EarlierDays earlier;
  private final Carryover carryover;
  private final List<Track> views;
  private final CaseInputs inputs = new CaseInputs();
  private History seen;
  private int next;

  HomeCases(Basis basis, History start) {
    this.basis = basis;
    days = new Days(start);
    day = days.length();
    hour = day / 24;
    rounds = Rounds.of(start.outlook(), day);
    routine = new Routine(days);
    earlier = new EarlierDays(routine, days);
    views = basis.views().stream().map(unused -> new Track(days, Track.QUICK)).toList();
    carryover = new Carryover(LOAD_SIGNS + 2 * views.size(), rounds, day);
    seen = start.head(0);
    next = day - 1;
  }

  static int width(Basis basis) {
    return CALENDAR_INPUTS + VIEW_INPUTS * basis.views().size() + LOAD_INPUTS;
  }

  boolean canFollow(History history) {
    return history.continues(seen);
  }

  /** Goes on to the end of a history, and gives the cases on the way whose targets are taken. */
  List<Described> follow(History history, IntPredicate taken) {
    List<Described> cases = new ArrayList<>();
    for (; next < history.size(); next++) {
      if (rounds.has(next, history, days)) {
        read(history.head(next + 1), rounds.last(), history.size());
        carryover.learn(next, routine);
        for (int h = rounds.first(); h <= rounds.last(); h++) {
          carryover.expect(next, h, slotOf(next + h).usual, signs(next, h));
        }
        describe(next, rounds.first(), rounds.last(), taken, cases);
      }
    }
    return cases;
  }

  /** The steps at some horizons after a history. */
  List<Described> after(History history, int from, int to) {
    follow(history, target -> false);
    read(history, Math.max(to, rounds.last()), history.size());
    List<Described> cases = new ArrayList<>();
    describe(history.size() - 1, from, to, target -> true, cases);
    return cases;
  }

  private void read(History history, int ahead, int whole) {
    int size = history.size();
    routine.read(history, basis.scale(), whole);
    for (int v = 0; v < views.size(); v++) {
      Features.Excess view = basis.views().get(v);
      double unit = basis.units()[v];
      IntToDoubleFunction known = rounds.known(history, view.name());
      Track track = views.get(v);
      track.cut(seen.size());
      track.extend(size + ahead, at -> unit * Math.max(view.threshold(), known.applyAsDouble(at)));
    }
    seen = history;
  }

  private Routine.Slot slotOf(int position) {
    return routine.slot(days.at(position).slot());
  }

  /** What may carry over into the target. */
  private double[] signs(int origin, int horizon) {
    int target = origin + horizon;
    int latest = days.latest(origin, horizon);
    Routine.Slot slot = slotOf(target);
    double[] signs = new double[LOAD_SIGNS + 2 * views.size()];
    signs[0] = routine.surprise(origin, hour);
    signs[1] = routine.surprise(origin, day);
    signs[2] = routine.surprise(latest, 1);
    signs[3] = slot.byWeekday[Routine.weekday(days.at(target))];
    signs[4] = slot.slow - slot.usual;
    for (int v = 0; v < views.size(); v++) {
      Track view = views.get(v);
      signs[LOAD_SIGNS + 2 * v] = view.value(target) - view.usual(latest);
      signs[LOAD_SIGNS + 2 * v + 1] = view.surprise(target, day);
    }
    return signs;
  }

  private void describe(int origin, int from, int to, IntPredicate taken, List<Described> cases) {
    LastDay eve = null;
    for (int horizon = from; horizon <= to; horizon++) {
      int target = origin + horizon;
      if (taken.test(target)) {
        if (eve == null) {
          eve = LastDay.of(routine, days, origin);
          earlier.standAt(origin);
        }
        double usual = slotOf(target).usual;
        double[] signs = signs(origin, horizon);
        inputs.clear();
        calendar(days.at(target));
        weather(origin, horizon, signs);
        for (int s = 0; s < LOAD_SIGNS; s++) {
          inputs.accept(signs[s] * carryover.slope(s, horizon));
          inputs.accept(signs[s] * carryover.commonSlope(s));
        }
        habits(origin, horizon);
        eve.describe(horizon, usual, inputs);
        earlier.describe(origin, horizon, usual, inputs);
        cases.add(new Described(target, usual, inputs.toArray()));
      }
    }
  }

  private void calendar(Days.Entry when) {
    Routine.Slot slot = routine.slot(when.slot());
    inputs.accept(when.off() ? 1 : 0);
    inputs.accept(when.holiday() ? 1 : 0);
    inputs.accept(when.weekday() == 4 ? 1 : 0);
    inputs.accept(slot.byKind[when.off() ? 1 : 0]);
    inputs.accept(slot.byWeekday[Routine.weekday(when)]);
    inputs.accept(routine.onWeekday(Routine.weekday(when)));
  }

  private void weather(int origin, int horizon, double[] signs) {
    for (int v = 0; v < views.size(); v++) {
      int own = LOAD_SIGNS + 2 * v;
      inputs.accept(signs[own]);
      inputs.accept(signs[own] * carryover.slope(own, horizon));
      inputs.accept(signs[own] * carryover.commonSlope(own));
      inputs.accept(signs[own + 1] * carryover.commonSlope(own + 1));
      // What the weather explains of the last day will not carry over.
      inputs.accept(views.get(v).surprise(origin, day) * carryover.commonSlope(own + 1));
    }
  }

  /** The target's time of day and the hours beside it, since habits are not punctual. */
  private void habits(int origin, int horizon) {
    int step = days.at(origin + horizon).slot();
    int latest = days.latest(origin, horizon);
    Routine.Slot slot = routine.slot(step);
    inputs.accept(slot.usual - 1);
    inputs.accept(slot.quick - slot.usual);
    inputs.accept(slot.slow - slot.usual);
    inputs.accept(slot.doubt);
    inputs.accept(slot.recentDoubt - slot.doubt);
    inputs.accept(slot.sign);
    for (int shift = -hour; shift <= hour; shift += 2 * hour) {
      Routine.Slot beside = routine.slot(step + shift);
      inputs.accept(beside.usual - slot.usual);
      inputs.accept(beside.quick - slot.usual);
      inputs.accept(
          routine.value(latest + shift - (latest + shift > origin ? day : 0)) - slot.usual);
    }
    inputs.accept(routine.surprise(Math.min(origin, latest + 2 * hour), 5 * hour));
    double sin = FastMath.sin(2 * Math.PI * step / day);
    double cos = FastMath.cos(2 * Math.PI * step / day);
    inputs.accept(sin);
    inputs.accept(cos);
    inputs.accept(sin * cos);
    inputs.accept(cos * cos - sin * sin);
  }
}
