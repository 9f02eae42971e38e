package org.loadlab.transforms.slice;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.series.Timeline;

/**
 * When one technique errs, over all its targets and the whole test.
 *
 * @param technique its id
 * @param slices by hour, day, horizon and temperature
 * @param days in order
 * @param lags from 1
 */
public record Diagnosis(String technique, List<Part> slices, List<Day> days, List<Lag> lags) {
  private static final String HOLIDAY = "holiday";
  private static final int MOST_BANDS = 7;

  /** The errors of one slice. */
  public record Part(Slice slice, MeanErrors errors) {}

  /**
   * The errors of one local date.
   *
   * @param kind its weekday, or that it is a holiday
   * @param temperature its observed mean over the stations; NaN if there is none
   */
  public record Day(LocalDate date, String kind, double temperature, MeanErrors errors) {}

  /**
   * The mean of so many targets' autocorrelations at a lag in steps, and the steps that they have
   * together.
   */
  public record Lag(int lag, double correlation, int targets, long steps) {}

  /** One for each technique, in the order of their ids. The targets may come in any order. */
  public static List<Diagnosis> of(
      List<Residuals> targets, Holidays holidays, List<Covariate> stations) {
    return targets.stream()
        .sorted(Comparator.comparing(target -> target.trial, Trial.ORDER))
        .collect(
            Collectors.groupingBy(
                target -> target.trial.technique(), TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(own -> ofOne(own, holidays, stations))
        .toList();
  }

  private static Diagnosis ofOne(
      List<Residuals> targets, Holidays holidays, List<Covariate> stations) {
    List<Day> days =
        days(pooled(targets, target -> target.byDate), targets.get(0).zone, holidays, stations);
    List<Part> slices = new ArrayList<>();
    slices.addAll(parts("hour", pooled(targets, target -> target.byHour), String::valueOf));
    slices.addAll(byKind(days));
    slices.addAll(parts("horizon", pooled(targets, target -> target.byHorizon), String::valueOf));
    slices.addAll(byTemperature(days));
    return new Diagnosis(targets.get(0).trial.technique(), slices, days, lags(targets));
  }

  private static NavigableMap<Integer, MeanErrors> pooled(
      List<Residuals> targets, Function<Residuals, ErrorSums> sums) {
    NavigableMap<Integer, MeanErrors> pooled = new TreeMap<>();
    targets.forEach(target -> sums.apply(target).addTo(pooled));
    return pooled;
  }

  /** None if all points lie in one slice, which would say nothing. */
  private static List<Part> parts(
      String by, Map<Integer, MeanErrors> byKey, IntFunction<String> name) {
    return byKey.entrySet().stream()
        .filter(unused -> byKey.size() > 1)
        .map(entry -> new Part(new Slice(by, name.apply(entry.getKey())), entry.getValue()))
        .toList();
  }

  private static List<Day> days(
      NavigableMap<Integer, MeanErrors> byDate,
      ZoneId zone,
      Holidays holidays,
      List<Covariate> stations) {
    if (byDate.isEmpty()) {
      return List.of();
    }
    int first = byDate.firstKey();
    Axis dates =
        new Axis(Timeline.of(Step.ofSeconds(Step.DAY), zone), first, byDate.lastKey() + 1 - first);
    List<double[]> observed =
        stations.stream()
            .filter(station -> station.name().equals("temperature") && station.size() > 0)
            .map(station -> station.on(dates))
            .toList();
    Map<Integer, Set<LocalDate>> byYear = new HashMap<>();
    List<Day> days = new ArrayList<>();
    byDate.forEach(
        (number, errors) -> {
          LocalDate date = LocalDate.ofEpochDay(number);
          days.add(
              new Day(
                  date,
                  byYear.computeIfAbsent(date.getYear(), holidays::in).contains(date)
                      ? HOLIDAY
                      : weekday(date.getDayOfWeek()),
                  observed.stream()
                      .mapToDouble(own -> own[number - first])
                      .filter(Double::isFinite)
                      .average()
                      .orElse(Double.NaN),
                  errors));
        });
    return days;
  }

  private static String weekday(DayOfWeek day) {
    return day.getDisplayName(TextStyle.SHORT, Locale.ENGLISH);
  }

  private static List<Part> byKind(List<Day> days) {
    List<String> kinds =
        Stream.concat(Arrays.stream(DayOfWeek.values()).map(Diagnosis::weekday), Stream.of(HOLIDAY))
            .toList();
    return parts("day", grouped(days, day -> kinds.indexOf(day.kind())), kinds::get);
  }

  /**
   * In a few bands of a round width. A day's mean is used, since the hour's would mostly tell the
   * hour.
   */
  private static List<Part> byTemperature(List<Day> days) {
    List<Day> known = days.stream().filter(day -> Double.isFinite(day.temperature())).toList();
    DoubleSummaryStatistics range =
        known.stream().mapToDouble(Day::temperature).summaryStatistics();
    long width =
        LongStream.iterate(1, ten -> 10 * ten)
            .limit(18)
            .flatMap(ten -> LongStream.of(ten, 2 * ten, 5 * ten))
            .filter(some -> range.getMax() - range.getMin() <= (double) MOST_BANDS * some)
            .findFirst()
            .orElse(Long.MAX_VALUE);
    return parts(
        "temperature",
        grouped(known, day -> (int) Math.floor(day.temperature() / (double) width)),
        band -> band * width + " to " + (band + 1) * width);
  }

  private static Map<Integer, MeanErrors> grouped(List<Day> days, Function<Day, Integer> key) {
    return days.stream()
        .collect(Collectors.toMap(key, Day::errors, MeanErrors::plus, TreeMap::new));
  }

  private static List<Lag> lags(List<Residuals> targets) {
    int most = targets.stream().mapToInt(target -> target.autocorrelations.length).max().orElse(0);
    List<Lag> lags = new ArrayList<>();
    for (int lag = 1; lag <= most; lag++) {
      double sum = 0;
      int count = 0;
      long steps = 0;
      for (Residuals target : targets) {
        if (lag <= target.autocorrelations.length
            && !Double.isNaN(target.autocorrelations[lag - 1])) {
          sum += target.autocorrelations[lag - 1];
          count++;
          steps += target.steps;
        }
      }
      if (count > 0) {
        lags.add(new Lag(lag, sum / count, count, steps));
      }
    }
    return lags;
  }
}
