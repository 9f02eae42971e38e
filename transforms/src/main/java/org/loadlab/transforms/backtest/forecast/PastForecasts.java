package org.loadlab.transforms.backtest.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.loadlab.transforms.backtest.plan.ForecastParts;
import org.loadlab.transforms.backtest.plan.Job;
import org.loadlab.transforms.technique.Schedule;

/**
 * One series' recent forecasts as its models made them. Quantiles and reconciliation are learnt
 * from these, against the readings as they now stand.
 *
 * @param byIssue by the second of their issue
 */
record PastForecasts(Map<Long, Issued> byIssue) {
  /**
   * One issue's.
   *
   * @param first the index on the timeline of its first step
   * @param values by step and then by layer
   */
  record Issued(long first, double[] values) {}

  /** A demand's points as a piece, if all of them are here. */
  Optional<ForecastParts.Piece> piece(Job.Demand demand, Schedule.Points points, int layers) {
    long start = demand.schedule().cadence().axis().first();
    double[] values = new double[layers * (demand.toPoint() - demand.fromPoint())];
    for (int p = demand.fromPoint(); p < demand.toPoint(); p++) {
      Issued own = byIssue.get(points.issued()[p]);
      long from = own == null ? -1 : layers * (start + points.steps()[p] - own.first());
      if (own == null || from < 0 || from >= own.values().length) {
        return Optional.empty();
      }
      System.arraycopy(own.values(), (int) from, values, layers * (p - demand.fromPoint()), layers);
    }
    return Optional.of(
        new ForecastParts.Piece(
            demand.request(),
            IntStream.range(layers * demand.fromPoint(), layers * demand.toPoint()).toArray(),
            values,
            0,
            0,
            0,
            "",
            false,
            List.of()));
  }

  /** Takes in a piece's issues, in place of any that were made at the same times. */
  void add(ForecastParts.Piece piece, Job.Demand demand, Schedule.Points points, int layers) {
    double[] sums = new double[layers * (demand.toPoint() - demand.fromPoint())];
    for (int term = 0; term < piece.points().length; term++) {
      sums[piece.points()[term] - layers * demand.fromPoint()] += piece.values()[term];
    }
    for (int from = demand.fromPoint(), to = from; from < demand.toPoint(); from = to) {
      while (to < demand.toPoint() && points.issued()[to] == points.issued()[from]) {
        to++;
      }
      byIssue.put(
          points.issued()[from],
          new Issued(
              demand.schedule().cadence().axis().first() + points.steps()[from],
              Arrays.copyOfRange(
                  sums, layers * (from - demand.fromPoint()), layers * (to - demand.fromPoint()))));
    }
  }
}
