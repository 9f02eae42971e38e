package org.loadlab.transforms.money;

import java.util.Arrays;
import java.util.Optional;
import org.loadlab.transforms.beam.Packed;
import org.loadlab.transforms.evaluate.Errors;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.evaluate.PointLoss;

/**
 * The metric {@code Cost}: what a billed point's error costs beyond a perfect forecast, on average.
 */
public final class ErrorCost implements Metric {

  private final Packed<Market> market;

  /** At some prices. */
  public ErrorCost(Market market) {
    this.market = new Packed<>(market);
  }

  @Override
  public String name() {
    return Metrics.COST.name();
  }

  @Override
  public double score(Errors errors) {
    return Arrays.stream(excesses(errors))
        .filter(cost -> !Double.isNaN(cost))
        .average()
        .orElse(Double.NaN);
  }

  @Override
  public Optional<PointLoss> loss() {
    return Optional.of(
        (errors, point) -> {
          double cost = excesses(errors)[point];
          return Double.isNaN(cost) ? 0 : cost;
        });
  }

  /** NaN where a point is not billed. */
  private double[] excesses(Errors errors) {
    return errors.remembered(
        this,
        double[].class,
        () -> {
          double[] costs = new double[errors.size()];
          Arrays.fill(costs, Double.NaN);
          errors
              .backtest()
              .filter(made -> made.size() > 0 && Market.buys(made.trial()))
              .map(market.get()::at)
              .ifPresent(
                  rates ->
                      Arrays.setAll(
                          costs,
                          i ->
                              market
                                  .get()
                                  .excess(rates.get(i), errors.forecast(i), errors.actual(i))));
          return costs;
        });
  }
}
