package org.loadlab.transforms.compare;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Status;
import org.loadlab.transforms.backtest.TestSet;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.compare.StepLosses.Track;
import org.loadlab.transforms.evaluate.Covers;
import org.loadlab.transforms.evaluate.Errors;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.numerics.FixedPointSums;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Level;

/**
 * One technique's losses over many meters, added up in any order. Under a metric, each meter's add
 * up to its score, as in the ranking. Otherwise they are scaled by the seasonal naive's, so that no
 * large meter decides. Meters on one clock share their weather, so their losses are resampled by
 * step; unrelated series are resampled whole.
 */
final class PanelLosses implements Serializable {
  private record OfMeter(Map<Track, Double> totals, double skill) implements Serializable {}

  private final String technique;
  private final Axis axis;
  private final TreeMap<String, OfMeter> meters = new TreeMap<>();
  private Window window;
  private boolean unrelated;
  private boolean sawFuture;
  private long engines;

  // Indexed back from the last step, since only the end of a series is usually tested.
  private final BitSet scored = new BitSet();
  private final Map<Track, FixedPointSums> sums = new EnumMap<>(Track.class);

  /** The losses by point, until a second meter comes. */
  private @Nullable StepLosses alone;

  /**
   * Of one meter.
   *
   * @param byPoint whether a lone meter's losses stay as they are, so that they can be matched with
   *     those of a given forecast that lacks some points
   */
  PanelLosses(Forecast forecast, StepLosses losses, @Nullable Metric metric, boolean byPoint) {
    technique = forecast.trial().technique();
    axis = forecast.axis();
    window = losses.window();
    sawFuture = forecast.trial().sawFuture();
    engines = forecast.trial().engines();
    alone = byPoint ? losses : null;
    int[] steps = StepLosses.steps(forecast.testSet().orWhole());
    Arrays.stream(steps).forEach(step -> scored.set(axis.size() - 1 - step));
    Map<Track, Double> totals = new EnumMap<>(Track.class);
    for (Track track : losses.tracks().keySet()) {
      double scale =
          scale(track, forecast, losses, metric) / weight(track, forecast.trial().networkLevel());
      double[] values = losses.byStep(track);
      FixedPointSums sum = new FixedPointSums(scored.length());
      for (int i = 0; i < steps.length; i++) {
        if (!Double.isNaN(values[i])) {
          sum.add(axis.size() - 1 - steps[i], Math.min(FixedPointSums.LARGEST, values[i] / scale));
        }
      }
      sums.put(track, sum);
      totals.put(track, losses.total(track) / (track == Track.COST ? steps.length * scale : scale));
    }
    meters.put(
        forecast.trial().level() + "/" + forecast.trial().meter(),
        new OfMeter(totals, losses.skill()));
  }

  /** Each level of a network counts alike, and only its total is bought. */
  private static double weight(Track track, Level level) {
    return track == Track.COST ? (level.place() == 0 ? 1 : 0) : 1.0 / Math.max(1, level.nodes());
  }

  private static double scale(
      Track track, Forecast forecast, StepLosses losses, @Nullable Metric metric) {
    if (track == Track.COST) {
      return 1;
    }
    if (metric == null || (track != Track.OWN && losses.has(Track.PLAIN))) {
      return yardstick(forecast);
    }
    Errors errors = Errors.of(forecast);
    return perScore(metric, track == Track.OWN ? errors : errors.ofBaseline(), losses.total(track));
  }

  /** The loss for each unit by which the score falls short. An undefined score counts nothing. */
  private static double perScore(Metric metric, Errors errors, double loss) {
    double score = metric.score(errors);
    double ratio = loss / (metric.better() == Metric.Better.HIGHER ? 1 - score : score);
    return ratio > 0 ? ratio : Double.POSITIVE_INFINITY;
  }

  /**
   * The seasonal naive's errors added up, the naive standing in where it has none; 1 if they are
   * perfect.
   */
  private static double yardstick(Forecast forecast) {
    TestSet tested = forecast.testSet();
    double sum = 0;
    for (int i = 0; i < forecast.size(); i++) {
      sum +=
          Math.abs(
              forecast.actual(i)
                  - (Double.isNaN(tested.seasonalNaive()[i])
                      ? tested.naive()[i]
                      : tested.seasonalNaive()[i]));
    }
    return sum > 0 ? sum : 1;
  }

  PanelLosses add(PanelLosses other) {
    unrelated |= other.unrelated || !axis.equals(other.axis) || !axis.timeline().hasClock();
    window = window.plus(other.window);
    alone = null;
    sawFuture |= other.sawFuture;
    engines += other.engines;
    meters.putAll(other.meters);
    if (!unrelated) {
      scored.or(other.scored);
      sums.replaceAll((track, mine) -> sum(mine, requireNonNull(other.sums.get(track))));
    }
    return this;
  }

  private FixedPointSums sum(FixedPointSums mine, FixedPointSums theirs) {
    FixedPointSums sum = new FixedPointSums(scored.length());
    sum.add(0, mine);
    sum.add(0, theirs);
    return sum;
  }

  StepLosses losses() {
    if (alone != null) {
      return alone;
    }
    Trial trial = new Trial(technique, 1, "", Status.OK, "", sawFuture, meters.size(), engines, 0);
    double skill =
        meters.values().stream()
            .mapToDouble(OfMeter::skill)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    Map<Track, double[]> tracks = new EnumMap<>(Track.class);
    sums.forEach(
        (track, sum) ->
            tracks.put(
                track,
                unrelated ? byMeter(track) : scored.stream().mapToDouble(sum::get).toArray()));
    return new StepLosses(
        trial,
        unrelated ? window.timeless() : window,
        Covers.APART,
        tracks,
        skill,
        new StepTimes(axis, scored, true));
  }

  /** The mean of the costs is that of all meters together, as it is by step. */
  private double[] byMeter(Track track) {
    int times = track == Track.COST ? meters.size() : 1;
    return meters.values().stream()
        .mapToDouble(meter -> times * meter.totals().getOrDefault(track, 0.0))
        .toArray();
  }
}
