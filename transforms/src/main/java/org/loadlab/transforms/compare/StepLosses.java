package org.loadlab.transforms.compare;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.analyse.Billing;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.TestSet;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.evaluate.Covers;
import org.loadlab.transforms.evaluate.Errors;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.evaluate.PointLoss;
import org.loadlab.transforms.numerics.Kernels;

/**
 * One technique's losses. They are kept by point, and tested by step.
 *
 * @param trial whose they are
 * @param window where they were made
 * @param covers which points are averaged into one step
 * @param tracks by point of the whole test set; NaN at those that a given forecast lacks
 * @param skill one less its absolute error over the seasonal naive's
 * @param times of its losses by step
 */
record StepLosses(
    Trial trial,
    Window window,
    Covers covers,
    Map<Track, double[]> tracks,
    double skill,
    StepTimes times)
    implements Serializable {
  private static final Metric SKILL = Metrics.named("Skill");
  private static final PointLoss ABSOLUTE = Metrics.named("MAE").loss().orElseThrow();

  /** The tests square the losses, which must not overflow. */
  private static final double LARGEST = 1e100;

  /** What is kept of each point. */
  enum Track {
    /** The technique's loss. */
    OWN,
    /** Its absolute error, only where the loss needs quantiles, which the baseline has not. */
    PLAIN,
    /**
     * The seasonal naive's loss, or else its absolute error; the technique's own where it has no
     * forecast.
     */
    BASELINE,
    /** Money a year, only where there are prices and a clock. */
    COST
  }

  /** By a metric's loss, or else by absolute error. */
  static StepLosses of(Forecast forecast, @Nullable Metric metric, @Nullable Billing billing) {
    PointLoss loss = metric == null ? ABSOLUTE : metric.loss().orElseThrow();
    Errors errors = Errors.of(forecast);
    Errors baseline = errors.ofBaseline();
    Map<Track, double[]> tracks = new EnumMap<>(Track.class);
    tracks.put(Track.OWN, losses(loss, errors));
    if (!errors.levels().isEmpty() && Double.isNaN(loss.at(baseline, 0))) {
      loss = ABSOLUTE;
      tracks.put(Track.PLAIN, losses(loss, errors));
    }
    tracks.put(Track.BASELINE, losses(loss, baseline));
    if (billing != null && forecast.axis().timeline().hasClock()) {
      tracks.put(Track.COST, billing.yearly(forecast));
    }
    TestSet tested = forecast.testSet();
    tracks.replaceAll((track, values) -> inWhole(tested, values));
    return new StepLosses(
        forecast.trial(),
        Window.of(forecast),
        tested.onTheClock() ? Covers.of(tested.orWhole()) : Covers.APART,
        tracks,
        SKILL.score(errors),
        StepTimes.of(tested.orWhole()));
  }

  /** The step of each of a test set's losses, in the order in which they are resampled. */
  static int[] steps(TestSet tested) {
    return tested.onTheClock() ? Covers.distinct(tested.steps()) : tested.steps();
  }

  /** An undefined loss counts as the worst, as an undefined score ranks last. */
  private static double[] losses(PointLoss loss, Errors errors) {
    return IntStream.range(0, errors.size())
        .mapToDouble(i -> loss.at(errors, i))
        .map(value -> value < LARGEST ? value : LARGEST)
        .toArray();
  }

  private static double[] inWhole(TestSet tested, double[] values) {
    return tested.whole() == null
        ? values
        : Arrays.stream(tested.orWhole().points())
            .map(point -> Arrays.binarySearch(tested.points(), point))
            .mapToDouble(place -> place < 0 ? Double.NaN : values[place])
            .toArray();
  }

  /** What is to be expected of a sample that is yet to be drawn. */
  static StepLosses meanOf(List<StepLosses> repeats) {
    List<StepLosses> ordered =
        repeats.stream().sorted(Comparator.comparing(StepLosses::trial, Trial.ORDER)).toList();
    StepLosses first = ordered.get(0);
    if (ordered.size() == 1) {
      return first;
    }
    Map<Track, double[]> means = new EnumMap<>(Track.class);
    first.tracks.keySet().forEach(track -> means.put(track, mean(ordered, track)));
    return new StepLosses(
        first.trial,
        first.window,
        first.covers,
        means,
        ordered.stream().mapToDouble(StepLosses::skill).average().orElseThrow(),
        first.times);
  }

  private static double[] mean(List<StepLosses> repeats, Track track) {
    double[] mean = new double[repeats.get(0).byPoint(track).length];
    repeats.forEach(
        repeat ->
            Kernels.FASTEST.addScaled(
                1.0 / repeats.size(), repeat.byPoint(track), mean, mean.length));
    return mean;
  }

  String technique() {
    return trial.technique();
  }

  boolean has(Track track) {
    return tracks.containsKey(track);
  }

  /** The places of the points that it lacks. */
  List<Integer> lacking() {
    double[] own = byPoint(Track.OWN);
    return IntStream.range(0, own.length).filter(i -> Double.isNaN(own[i])).boxed().toList();
  }

  /** One track's mean at each step, with NaN at the steps that it lacks. */
  double[] byStep(Track track) {
    return covers.byStep(byPoint(track));
  }

  /** The same at the steps that it has. */
  double[] known(Track track) {
    return Arrays.stream(byStep(track)).filter(value -> !Double.isNaN(value)).toArray();
  }

  /** Its loss at each step, over the points that another technique has too. */
  double[] sharedWith(StepLosses other) {
    double[] mine = byPoint(Track.OWN);
    double[] theirs = other.byPoint(Track.OWN);
    // Where one started an issue later, only their steps can be matched.
    boolean samePoints = mine.length == theirs.length;
    double[] shared =
        samePoints
            ? covers.byStep(masked(mine, theirs))
            : masked(byStep(Track.OWN), other.byStep(Track.OWN));
    return Arrays.stream(shared).filter(value -> !Double.isNaN(value)).toArray();
  }

  /** Its loss over another's, on the points that both have. */
  double over(StepLosses other) {
    double mine = StatUtils.sum(sharedWith(other));
    double theirs = StatUtils.sum(other.sharedWith(this));
    return mine == 0 && theirs == 0 && sharedWith(other).length > 0 ? 1 : mine / theirs;
  }

  /** Of the Diebold-Mariano test against another, on the points that both have. */
  double pAgainst(StepLosses other) {
    return DieboldMariano.of(sharedWith(other), other.sharedWith(this), horizonWith(other))
        .pValue();
  }

  double pAgainstBaseline() {
    return Double.isNaN(skill)
        ? Double.NaN
        : DieboldMariano.of(
                known(has(Track.PLAIN) ? Track.PLAIN : Track.OWN),
                known(Track.BASELINE),
                window.horizon())
            .pValue();
  }

  /** The length of the blocks in which so many of its and another's losses are resampled. */
  int blockWith(StepLosses other, int losses) {
    return window.from().isEmpty() ? 1 : ConfidenceSet.blockFor(losses, horizonWith(other));
  }

  double total(Track track) {
    return StatUtils.sum(known(track));
  }

  private int horizonWith(StepLosses other) {
    return Math.max(window.horizon(), other.window.horizon());
  }

  private double[] byPoint(Track track) {
    return requireNonNull(tracks.get(track));
  }

  private static double[] masked(double[] values, double[] mask) {
    double[] masked = new double[values.length];
    Arrays.setAll(masked, i -> Double.isNaN(mask[i]) ? Double.NaN : values[i]);
    return masked;
  }
}
