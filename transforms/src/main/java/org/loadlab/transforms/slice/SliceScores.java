package org.loadlab.transforms.slice;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.evaluate.Errors;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.evaluate.PointLoss;
import org.loadlab.transforms.numerics.FixedPointSums;

/**
 * One technique's score in each slice of time, averaged over its targets and repeats in any order.
 */
public final class SliceScores implements Serializable {
  private static final int WEIGHTED_SCORE = 0;
  private static final int WEIGHT = 1;
  private static final int POINTS = 2;
  private static final int WIDTH = 3;

  /**
   * A row of {@code slice-scores.csv}.
   *
   * @param n its points, over all targets and repeats
   */
  public record InSlice(
      String technique, String by, String slice, String metric, long n, double score) {}

  private final FixedPointSums sums = new FixedPointSums(WIDTH * TimeSlices.ALL.size());

  private SliceScores() {}

  /**
   * Of a backtest with points, by a metric with a loss: what it would score if all its points lost
   * as much as a slice's do.
   */
  public static SliceScores of(Forecast forecast, Metric metric, TimeSlices slices) {
    Errors errors = Errors.of(forecast);
    PointLoss loss = metric.loss().orElseThrow();
    double[] losses = new double[TimeSlices.ALL.size()];
    int[] points = new int[losses.length];
    double all = 0;
    for (int i = 0; i < errors.size(); i++) {
      double own = loss.at(errors, i);
      all += own;
      slices.place(
          forecast,
          i,
          slice -> {
            losses[slice] += own;
            points[slice]++;
          });
    }
    boolean rising = metric.better() == Metric.Better.HIGHER;
    double shortfall = rising ? 1 - metric.score(errors) : metric.score(errors);
    // Each level of a network counts alike, as it does in the whole score.
    double weight = 1.0 / Math.max(1, forecast.trial().networkLevel().nodes());
    SliceScores scores = new SliceScores();
    for (int slice = 0; slice < losses.length; slice++) {
      double share = all == 0 ? 1 : losses[slice] / points[slice] / (all / errors.size());
      double own =
          shortfall
              * (Metrics.power(metric) == 1 ? share : StrictMath.pow(share, Metrics.power(metric)));
      if (points[slice] > 0 && Double.isFinite(own)) {
        scores.sums.addCapped(WIDTH * slice + WEIGHTED_SCORE, weight * (rising ? 1 - own : own));
        scores.sums.add(WIDTH * slice + WEIGHT, weight);
        scores.sums.add(WIDTH * slice + POINTS, points[slice]);
      }
    }
    return scores;
  }

  /** With another target's or another repeat's. */
  public SliceScores plus(SliceScores other) {
    SliceScores both = new SliceScores();
    both.sums.add(0, sums);
    both.sums.add(0, other.sums);
    return both;
  }

  /**
   * By slice and then in the techniques' order, less any kind of slice that has all points in one.
   */
  public static List<InSlice> rows(
      List<String> techniques, Map<String, SliceScores> byTechnique, String metric) {
    Map<String, List<List<InSlice>>> byKind = new LinkedHashMap<>();
    for (int place = 0; place < TimeSlices.ALL.size(); place++) {
      Slice slice = TimeSlices.ALL.get(place);
      List<InSlice> rows = new ArrayList<>();
      for (String technique : techniques) {
        SliceScores own = byTechnique.get(technique);
        if (own != null && own.get(place, POINTS) > 0) {
          rows.add(
              new InSlice(
                  technique,
                  slice.by(),
                  slice.name(),
                  metric,
                  (long) own.get(place, POINTS),
                  own.get(place, WEIGHTED_SCORE) / own.get(place, WEIGHT)));
        }
      }
      if (!rows.isEmpty()) {
        byKind.computeIfAbsent(slice.by(), unused -> new ArrayList<>()).add(rows);
      }
    }
    return byKind.values().stream()
        .filter(slices -> slices.size() > 1)
        .flatMap(List::stream)
        .flatMap(List::stream)
        .toList();
  }

  private double get(int slice, int part) {
    return sums.get(WIDTH * slice + part);
  }
}
