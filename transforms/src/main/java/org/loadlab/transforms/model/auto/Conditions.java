package org.loadlab.transforms.model.auto;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;

/**
 * The weather and the calendar at each step as terms of a regression, with what is usual for each.
 */
final class Conditions {
  static final int CALENDAR_TERMS = 12;

  private final List<Driver> drivers;
  private final Scale scale;
  private final Days days;
  private final int weatherTerms;
  private final double[][][] views;
  private double[][] terms = new double[0][];
  private double[][] usual = new double[0][];

  Conditions(List<Driver> drivers, Scale scale, Days days) {
    this.drivers = drivers;
    this.scale = scale;
    this.days = days;
    weatherTerms = drivers.stream().mapToInt(Driver::width).sum();
    views = new double[drivers.size()][Driver.VIEWS][0];
  }

  /** The weather's terms come first. */
  int weatherTerms() {
    return weatherTerms;
  }

  /** The slopes that are expected before any data: series like the load share a slope of 1. */
  double[] expected() {
    double[] slopes = new double[width()];
    long alike = drivers.stream().filter(driver -> driver.factor() > 0).count();
    for (int d = 0, place = 0; d < views.length; place += drivers.get(d++).width()) {
      slopes[place] = drivers.get(d).factor() > 0 ? 1.0 / alike : 0;
    }
    return slopes;
  }

  int width() {
    return weatherTerms + CALENDAR_TERMS;
  }

  /** Sets the steps {@code [from, to)}, all before which are set, from each driver's values. */
  void set(int from, int to, List<IntToDoubleFunction> series) {
    if (terms.length < to) {
      int room = to + to / 4;
      terms = Arrays.copyOf(terms, room);
      usual = Arrays.copyOf(usual, room);
      Arrays.stream(views).forEach(own -> Arrays.setAll(own, v -> Arrays.copyOf(own[v], room)));
    }
    for (int at = from; at < to; at++) {
      if (terms[at] == null) {
        terms[at] = new double[width()];
        usual[at] = new double[width()];
        calendar(days.at(at), terms[at]);
      }
      for (int d = 0, place = 0; d < views.length; d++) {
        drivers.get(d).view(series.get(d).applyAsDouble(at), at, views[d], scale, days.length());
        place = drivers.get(d).terms(views[d], at, terms[at], place);
      }
      int dayBefore = days.before(at, 1, at - 1);
      double[] expected = dayBefore < 0 ? terms[at] : usual[dayBefore];
      double rate = Track.rate(Track.SLOW, at, days);
      for (int c = 0; c < expected.length; c++) {
        usual[at][c] = expected[c] + rate * (terms[at][c] - expected[c]);
      }
    }
  }

  private void calendar(Days.Entry day, double[] into) {
    boolean working = !day.off();
    int date = 100 * day.date().getMonthValue() + day.date().getDayOfMonth();
    boolean yearsEnd = date > 1223 || date < 103;
    boolean[] flags = {
      day.off(),
      day.weekday() == 6 || day.holiday(),
      working && day.weekday() == 0,
      working && day.weekday() == 1,
      working && day.weekday() == 3,
      working && day.weekday() == 4,
      day.holiday() && day.weekday() < 5,
      working && day.nearHoliday(),
      day.bridge(),
      working && yearsEnd,
      yearsEnd,
      day.holiday() && yearsEnd
    };
    for (int f = 0; f < CALENDAR_TERMS; f++) {
      into[weatherTerms + f] = flags[f] ? 1 : 0;
    }
  }

  double[] terms(int at) {
    return terms[at];
  }

  /** How far each term at a step lies from what was usual at an earlier one. */
  double[] change(int at, int earlier) {
    return MathArrays.ebeSubtract(terms[at], usual[Math.max(0, earlier)]);
  }

  double view(int driver, int view, int at) {
    return views[driver][view][at];
  }
}
