package org.loadlab.transforms.live;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.transforms.evaluate.LevelMeans;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.live.LiveSeries.WindowScores;

/**
 * How one technique, or another system, did on one source.
 *
 * @param label what a person would call it
 * @param series all that it forecast, by name
 */
public record LiveTechnique(
    String source,
    String technique,
    String label,
    BacktestPromise promise,
    List<LiveSeries> series) {
  /** The baseline that repeats the origin. */
  public static final String NAIVE = "naive";

  /** The baseline that repeats the last week. */
  public static final String SEASONAL_NAIVE = "seasonal-naive";

  /** Both. */
  public static final List<String> BASELINES = List.of(SEASONAL_NAIVE, NAIVE);

  /** Its mean over series and levels, if a window has a point. */
  public Optional<Score> score(LiveWindow window) {
    return LevelMeans.mean(in(window).map(WindowScores::score).toList());
  }

  /** The same of a baseline, on its points. */
  public Optional<Score> baseline(String name, LiveWindow window) {
    return LevelMeans.mean(
        in(window).flatMap(own -> Stream.ofNullable(own.baselines().get(name))).toList());
  }

  /** How many points its score in a window is of. */
  public long points(LiveWindow window) {
    return atOwnStep(window).mapToLong(own -> own.score().points()).sum();
  }

  /** How many of those are a fallback's. */
  public long fellBack(LiveWindow window) {
    return atOwnStep(window).mapToLong(WindowScores::fellBack).sum();
  }

  /** The series that have drifted, the worst first. */
  public List<ErrorDrift> drifts() {
    return series.stream()
        .flatMap(own -> ErrorDrift.of(own, promise.error(own.name())).stream())
        .sorted(Comparator.comparingDouble(ErrorDrift::ratio).reversed())
        .toList();
  }

  /** How many series could be tested for drift. */
  public int tested() {
    return (int)
        series.stream().filter(own -> ErrorDrift.canTell(own, promise.error(own.name()))).count();
  }

  /**
   * A figure of each day, averaged as a score is: over the nodes of each level, and then over the
   * levels.
   */
  public SortedMap<LocalDate, Double> daily(ToDoubleFunction<DayError> figure) {
    Map<LocalDate, Map<String, DoubleSummaryStatistics>> byLevel = new HashMap<>();
    series.stream()
        .filter(own -> own.in(LiveWindow.ALL).filter(LiveTechnique::isAtOwnStep).isPresent())
        .forEach(
            own ->
                own.days().stream()
                    .collect(Collectors.groupingBy(DayError::day))
                    .forEach(
                        (day, parts) ->
                            byLevel
                                .computeIfAbsent(day, unused -> new TreeMap<>())
                                .computeIfAbsent(
                                    own.name().level(), unused -> new DoubleSummaryStatistics())
                                .accept(DayError.mean(parts, figure))));
    SortedMap<LocalDate, Double> means = new TreeMap<>();
    byLevel.forEach(
        (day, levels) ->
            means.put(
                day,
                levels.values().stream()
                    .mapToDouble(DoubleSummaryStatistics::getAverage)
                    .average()
                    .orElseThrow()));
    return means;
  }

  private Stream<WindowScores> in(LiveWindow window) {
    return series.stream().flatMap(own -> own.in(window).stream());
  }

  private Stream<WindowScores> atOwnStep(LiveWindow window) {
    return in(window).filter(LiveTechnique::isAtOwnStep);
  }

  private static boolean isAtOwnStep(WindowScores scores) {
    return !scores.score().trial().networkLevel().coarser();
  }
}
