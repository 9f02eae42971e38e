package org.loadlab.transforms.evaluate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.backtest.Status;
import org.loadlab.transforms.backtest.Trial;

/** One technique's scores, averaged within each level and then over the levels at its own step. */
@Internal
public final class LevelMeans implements Serializable {
  private final TreeMap<Integer, ScoreMean> byPlace = new TreeMap<>();

  /** For each technique with levels, in the order of the scores, the mean of each level's nodes. */
  public static List<Score> of(List<Score> scores) {
    Map<String, LevelMeans> byTechnique = new LinkedHashMap<>();
    scores.stream()
        .filter(score -> !score.trial().level().isEmpty())
        .forEach(
            score ->
                byTechnique
                    .computeIfAbsent(score.trial().technique(), unused -> new LevelMeans())
                    .add(score));
    return byTechnique.values().stream().flatMap(LevelMeans::levels).toList();
  }

  /**
   * One technique's score, as {@link MeanOverMeters} gives it; none without a series at its own
   * step.
   */
  public static Optional<Score> mean(List<Score> series) {
    LevelMeans means = new LevelMeans();
    series.forEach(means::add);
    return series.stream().allMatch(score -> score.trial().networkLevel().coarser())
        ? Optional.empty()
        : Optional.of(means.score());
  }

  void add(Score score) {
    byPlace
        .computeIfAbsent(score.trial().networkLevel().place(), unused -> new ScoreMean())
        .add(score);
  }

  void add(LevelMeans other) {
    other.byPlace.forEach(
        (place, mean) -> byPlace.computeIfAbsent(place, unused -> new ScoreMean()).add(mean));
  }

  private Stream<Score> levels() {
    return byPlace.values().stream().map(ScoreMean::score);
  }

  Score score() {
    List<Score> all = levels().toList();
    Trial first = all.get(0).trial();
    if (first.level().isEmpty()) {
      return all.get(0);
    }
    List<Score> own =
        all.stream().filter(level -> !level.trial().networkLevel().coarser()).toList();
    List<Trial> trials = all.stream().map(Score::trial).toList();
    double[] means = new double[own.get(0).metrics().size()];
    Arrays.setAll(
        means,
        metric -> own.stream().mapToDouble(level -> level.value(metric)).average().orElseThrow());
    int cost = own.get(0).metrics().indexOf(Metrics.COST.name());
    if (cost >= 0) {
      // Only the total is bought.
      means[cost] = own.get(0).value(cost);
    }
    // A mean without one of its levels could not be compared with others.
    Trial stopped =
        own.stream()
            .map(Score::trial)
            .filter(level -> level.status() != Status.OK)
            .findFirst()
            .orElse(null);
    Trial trial =
        new Trial(
            first.technique(),
            first.repeat(),
            "",
            stopped == null ? Status.OK : stopped.status(),
            stopped != null
                ? stopped.reason()
                : trials.stream()
                    .filter(level -> !level.reason().isEmpty())
                    .map(level -> "At level " + Names.quote(level.level()) + ": " + level.reason())
                    .collect(Collectors.joining(" ")),
            trials.stream().anyMatch(Trial::sawFuture),
            own.stream().mapToInt(level -> level.trial().meters()).sum(),
            trials.stream().mapToLong(Trial::engines).sum(),
            trials.stream().mapToDouble(Trial::seconds).sum());
    return new Score(
        trial.withUnconverged(trials.stream().mapToLong(Trial::unconverged).sum()),
        own.stream().mapToLong(Score::points).sum(),
        own.stream().mapToLong(Score::zeroActuals).sum(),
        own.get(0).metrics(),
        means);
  }
}
