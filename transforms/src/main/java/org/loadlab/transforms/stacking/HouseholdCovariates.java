package org.loadlab.transforms.stacking;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.loadlab.transforms.model.additive.Dataset;
import org.loadlab.transforms.model.additive.ModelForm;

/** A household's covariates. Each step's are known at the start of its day. One thread uses it. */
final class HouseholdCovariates {
  /** The covariate that numbers the steps. No study can name it. */
  static final String STEP = "";

  /** The covariates that are NaN until a household has a past. */
  private static final List<String> OF_THE_PAST =
      List.of("dayBefore", "weekBefore", "level", "spread");

  static final List<String> NAMES =
      Stream.concat(OF_THE_PAST.stream(), Stream.of("daysAway")).toList();

  private static final int LONG_AWAY = 3;

  private final HouseholdReadings home;
  private final StudyCalendar studyCalendar;
  private final CommonCovariates common;
  private final Map<String, double[]> made = new HashMap<>();

  HouseholdCovariates(HouseholdReadings home, CommonCovariates common) {
    this.common = common;
    this.home = home;
    studyCalendar = home.studyCalendar();
  }

  /** A row for every step, with some covariates and {@link #STEP}. */
  Dataset rows(List<String> covariates, double[]... responses) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put(STEP, column(STEP));
    covariates.forEach(name -> columns.put(name, column(name)));
    return new Dataset(studyCalendar.size(), columns, responses);
  }

  /** The rows that a log-normal model may learn from. */
  Dataset training(ModelForm form) {
    List<double[]> needed =
        form.covariates().stream().filter(OF_THE_PAST::contains).map(this::column).toList();
    return rows(form.covariates(), studyCalendar.each(home::log))
        .where(
            t ->
                home.has(t)
                    && home.importsThrough(t)
                    && needed.stream().noneMatch(column -> Double.isNaN(column[t])));
  }

  /** How many of some rows, in order of their steps, come before a step. */
  static int before(Dataset rows, int step) {
    int found = Arrays.binarySearch(rows.column(STEP), 0, rows.size(), step);
    return found < 0 ? -found - 1 : found;
  }

  private double[] column(String name) {
    return common.has(name) ? common.column(name) : made.computeIfAbsent(name, this::make);
  }

  private double[] make(String name) {
    return switch (name) {
      case STEP -> studyCalendar.each(t -> t);
      case "dayBefore" -> lagged(1);
      case "weekBefore" -> lagged(StudyCalendar.WEEK);
      case "level" -> ofEarlierWeeks(SummaryStatistics::getMean);
      case "spread" -> ofEarlierWeeks(SummaryStatistics::getStandardDeviation);
      case "daysAway" -> daysAway();
      default -> {
        double value = requireNonNull(home.member().attributes().get(name), name);
        yield studyCalendar.each(t -> value);
      }
    };
  }

  /** The logarithm of the load some days earlier, or of the last before that at the same time. */
  private double[] lagged(int days) {
    int lag = days * studyCalendar.perDay();
    double[] values = studyCalendar.each(t -> Double.NaN);
    for (int t = lag; t < values.length; t++) {
      values[t] = home.has(t - lag) ? home.log(t - lag) : values[t - studyCalendar.perDay()];
    }
    return values;
  }

  private double[] ofEarlierWeeks(ToDoubleFunction<SummaryStatistics> statistic) {
    double[] values = new double[studyCalendar.size()];
    SummaryStatistics past = new SummaryStatistics();
    for (int t = 0; t < values.length; t++) {
      values[t] = t % studyCalendar.perWeek() == 0 ? statistic.applyAsDouble(past) : values[t - 1];
      if (home.has(t)) {
        past.addValue(home.within(t, t));
      }
    }
    return values;
  }

  /** A day with fewer than half its readings leaves the count as it was. */
  private double[] daysAway() {
    double[] values = new double[studyCalendar.size()];
    int away = 0;
    for (int start = 0; start < values.length; start += studyCalendar.perDay()) {
      int end = start + studyCalendar.perDay();
      Arrays.fill(values, start, end, away);
      DoubleSummaryStatistics day =
          IntStream.range(start, end)
              .filter(home::has)
              .mapToDouble(home::actual)
              .summaryStatistics();
      if (2 * day.getCount() >= studyCalendar.perDay()) {
        boolean quiet = day.getMax() - day.getMin() < home.limits().awayRange();
        away = quiet ? Math.min(away + 1, LONG_AWAY) : 0;
      }
    }
    return values;
  }
}
