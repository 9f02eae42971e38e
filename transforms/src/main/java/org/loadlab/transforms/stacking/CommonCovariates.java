package org.loadlab.transforms.stacking;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.util.FastMath;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.technique.CalendarField;

/** What is known of each step of a study beside the load. It is the same for all households. */
final class CommonCovariates implements Serializable {
  private final StudyCalendar calendar;
  private final Map<String, double[]> columns = new HashMap<>();

  CommonCovariates(StudyCalendar calendar, Holidays holidays) {
    this.calendar = calendar;
    columns.put("weekday", calendar.field(CalendarField.DAY_OF_WEEK, holidays));
    columns.put("dayOfYear", calendar.field(CalendarField.DAY_OF_YEAR, holidays));
    columns.put("holiday", calendar.field(CalendarField.HOLIDAY, holidays));
    columns.put(StudyCalendar.TIME_OF_DAY, calendar.each(calendar::timeOfDay));
    columns.put("day", calendar.each(t -> Math.floorDiv(t, calendar.perDay()) + 1));
  }

  /**
   * Adds the smoothed mean of a series' stations. Unless its future is known, each step has the
   * value of a day earlier, which was observed before its forecast was made.
   */
  void addSeries(String name, List<Covariate> stations, boolean known, double memory) {
    Axis axis = calendar.axis();
    int perDay = calendar.perDay();
    List<double[]> observed = stations.stream().map(station -> station.on(axis)).toList();
    double kept =
        FastMath.pow(memory, (double) axis.step().amount() / StudyCalendar.HALF_HOUR.amount());
    double[] means = new double[axis.size()];
    double[] smoothed = new double[axis.size()];
    double state = Double.NaN;
    for (int t = 0; t < axis.size(); t++) {
      int step = t;
      means[t] =
          observed.stream()
              .mapToDouble(values -> values[step])
              .filter(Double::isFinite)
              .average()
              .orElse(t < perDay ? Double.NaN : means[t - perDay]);
      if (!Double.isNaN(means[t])) {
        state = Double.isNaN(state) ? means[t] : kept * state + (1 - kept) * means[t];
      }
      smoothed[t] = state;
    }
    if (!known) {
      System.arraycopy(smoothed, 0, smoothed, perDay, axis.size() - perDay);
      Arrays.fill(smoothed, 0, perDay, Double.NaN);
    }
    columns.put(name, smoothed);
  }

  boolean has(String covariate) {
    return columns.containsKey(covariate);
  }

  double[] column(String covariate) {
    return Objects.requireNonNull(columns.get(covariate));
  }
}
