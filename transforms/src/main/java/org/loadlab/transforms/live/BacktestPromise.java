package org.loadlab.transforms.live;

import java.util.Map;

/**
 * What a technique scored in the backtest that chose it.
 *
 * @param points how many it was scored on
 * @param scores by metric
 * @param bySeries the MAE of each series, where the backtest has it
 */
public record BacktestPromise(
    long points, Map<String, Double> scores, Map<SeriesName, Double> bySeries) {
  /** That of the stack, and of another system. */
  public static final BacktestPromise NONE = new BacktestPromise(0, Map.of(), Map.of());

  /** NaN if the backtest did not have the metric. */
  public double score(String metric) {
    return scores.getOrDefault(metric, Double.NaN);
  }

  /** NaN if it is not known. */
  public double error(SeriesName series) {
    return bySeries.getOrDefault(series, Double.NaN);
  }
}
