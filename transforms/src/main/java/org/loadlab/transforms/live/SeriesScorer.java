package org.loadlab.transforms.live;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.loadlab.transforms.backtest.ExternalForecasts;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.evaluate.Errors;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.live.LiveSeries.WindowScores;
import org.loadlab.transforms.live.PlacedPoints.Placed;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Level;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Decision;

/** Scores one issuer's forecasts of one series, as a backtest would have. */
record SeriesScorer(Issuer issuer, List<Metric> metrics, Level level, String meter, Series actual) {
  private static final int DAYS_KEPT = 90;

  LiveSeries score(List<IssuedBlock> blocks) {
    PlacedPoints placed = PlacedPoints.of(blocks, actual, issuer, level.coarser());
    Map<LiveWindow, WindowScores> windows = new EnumMap<>(LiveWindow.class);
    for (LiveWindow window : LiveWindow.values()) {
      int first = window.firstStep(actual.axis());
      List<Placed> points =
          placed.scored().stream().filter(point -> point.step() >= first).toList();
      if (!points.isEmpty()) {
        windows.put(window, scores(points));
      }
    }
    return new LiveSeries(
        issuer.name(),
        new SeriesName(level.name(), meter),
        true,
        windows,
        days(placed.scored()),
        placed.unread(),
        placed.late());
  }

  private WindowScores scores(List<Placed> points) {
    Forecast issued = forecast(points);
    List<Placed> whole = points.stream().filter(Placed::hasQuantiles).toList();
    double[] values = evaluate(issued);
    if (!whole.isEmpty() && whole.size() < points.size()) {
      // One morning without quantiles must not leave the coverage of a month undefined.
      double[] ofWhole = evaluate(forecast(whole));
      Arrays.setAll(values, i -> Double.isNaN(values[i]) ? ofWhole[i] : values[i]);
    }
    Map<String, Score> baselines = new HashMap<>();
    baseline(points, issued.testSet().naive())
        .ifPresent(score -> baselines.put(LiveTechnique.NAIVE, score));
    baseline(points, issued.testSet().seasonalNaive())
        .ifPresent(score -> baselines.put(LiveTechnique.SEASONAL_NAIVE, score));
    return new WindowScores(
        scoreOf(issued, values), baselines, (int) points.stream().filter(Placed::fellBack).count());
  }

  private Optional<Score> baseline(List<Placed> points, double[] values) {
    return Optional.of(forecast(points, i -> values[i]))
        .filter(forecast -> forecast.size() > 0)
        .map(forecast -> scoreOf(forecast, evaluate(forecast)));
  }

  private Forecast forecast(List<Placed> points) {
    return forecast(points, i -> points.get(i).value())
        .withQuantiles(
            issuer.levels(),
            points.stream().flatMapToDouble(point -> Arrays.stream(point.quantiles())).toArray());
  }

  private Forecast forecast(List<Placed> points, IntToDoubleFunction value) {
    return ExternalForecasts.of(
        issuer.name(),
        level,
        meter,
        actual,
        IntStream.range(0, points.size())
            .mapToObj(
                i ->
                    new ExternalForecasts.Point(
                        points.get(i).origin(), points.get(i).step(), value.applyAsDouble(i)))
            .toList(),
        issuer.actuals().find(Decision.ISSUE).isPresent());
  }

  private double[] evaluate(Forecast forecast) {
    Errors errors = Errors.of(forecast);
    return metrics.stream()
        .mapToDouble(metric -> metric.score(errors))
        .map(score -> Double.isFinite(score) ? score : Double.NaN)
        .toArray();
  }

  private Score scoreOf(Forecast forecast, double[] values) {
    return new Score(
        forecast.trial(), forecast.size(), 0, metrics.stream().map(Metric::name).toList(), values);
  }

  private List<DayError> days(List<Placed> points) {
    if (points.isEmpty()) {
      return List.of();
    }
    record Day(LocalDate date, boolean recent) {}
    Axis axis = actual.axis();
    int week = LiveWindow.WEEK.firstStep(axis);
    Forecast all = forecast(points);
    Map<Day, List<Integer>> byDay = new LinkedHashMap<>();
    for (int i = 0; i < all.size(); i++) {
      LocalDate date = axis.timeline().local(axis.first() + all.step(i)).toLocalDate();
      byDay.computeIfAbsent(new Day(date, all.step(i) >= week), unused -> new ArrayList<>()).add(i);
    }
    double[] seasonal = all.testSet().seasonalNaive();
    return byDay.entrySet().stream()
        .skip(Math.max(0, byDay.size() - DAYS_KEPT))
        .map(
            day ->
                new DayError(
                    day.getKey().date(),
                    day.getValue().size(),
                    mean(day.getValue(), i -> Math.abs(all.actual(i) - all.value(i))),
                    mean(day.getValue(), i -> all.actual(i) - all.value(i)),
                    mean(day.getValue(), i -> Math.abs(all.actual(i) - seasonal[i])),
                    day.getKey().recent()))
        .toList();
  }

  private static double mean(List<Integer> points, IntToDoubleFunction term) {
    return points.stream().mapToDouble(term::applyAsDouble).average().orElseThrow();
  }
}
