package org.loadlab.transforms.money;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Timeline;

/**
 * Chooses the order with the least expected cost, between the outermost quantiles. At one price for
 * each kind of error that is the newsvendor's quantile, (spot − contract) / (spot − surplus). It
 * remembers the prices that it expected, so one thread uses it.
 */
public final class Buyer {
  private static final int MOST_REMEMBERED = 1 << 17;

  /** A saving below this share of the money at stake is rounding. */
  private static final double ROUNDING = 1e-12;

  /**
   * What to buy for one step.
   *
   * @param kwh negative for a sale
   * @param level of the quantile that it is; NaN if it is just the point forecast, for want of
   *     quantiles or of known prices
   */
  public record Order(double kwh, double level) {}

  private record Occasion(Timeline timeline, long index, long now) {}

  private final Market market;
  private final PriceOutlook outlook;
  private final Map<Occasion, Market.Rates> expected = new HashMap<>();

  /** In a market. */
  public Buyer(Market market) {
    this.market = market;
    outlook = new PriceOutlook(market);
  }

  /** For a position, from a forecast and the prices that were known when it was issued. */
  public Order order(
      Axis axis,
      int position,
      long issued,
      double forecast,
      List<Double> levels,
      List<Double> quantiles) {
    Order plain = new Order(market.traded(forecast), Double.NaN);
    if (quantiles.isEmpty() || !quantiles.stream().allMatch(Double::isFinite)) {
      return plain;
    }
    market.requireClock(axis);
    if (expected.size() > MOST_REMEMBERED) {
      expected.clear();
    }
    Market.Rates rates =
        expected.computeIfAbsent(
            new Occasion(axis.timeline(), axis.first() + position, issued),
            unused -> outlook.expected(axis, position, issued));
    if (!rates.isWhole()) {
      return plain;
    }
    LoadDistribution load = new LoadDistribution(levels, quantiles);
    double kwh = cheapest(rates, load, forecast);
    return new Order(kwh, load.levelOf(kwh));
  }

  /** The cost is a parabola between any two bends. Where nothing is gained, the forecast stands. */
  private double cheapest(Market.Rates rates, LoadDistribution load, double forecast) {
    double least = market.traded(load.least());
    double most = market.traded(load.most());
    double limit = market.spotLimit();
    double[] bends =
        DoubleStream.concat(
                DoubleStream.of(0, least, most),
                load.quantiles()
                    .flatMap(kwh -> DoubleStream.of(kwh, kwh / (1 + limit), kwh / (1 - limit))))
            .filter(kwh -> kwh >= least && kwh <= most)
            .sorted()
            .toArray();
    DoubleUnaryOperator cost = kwh -> expectedCost(rates, load, kwh);
    double best = Math.max(least, Math.min(most, forecast));
    double toBeat =
        cost.applyAsDouble(best)
            - ROUNDING
                * (Math.abs(least) + Math.abs(most))
                * (Math.abs(rates.contract()) + Math.abs(rates.spot()) + Math.abs(rates.surplus()));
    for (int i = 1; i < bends.length; i++) {
      double kwh = lowest(cost, bends[i - 1], bends[i]);
      double own = cost.applyAsDouble(kwh);
      if (own < toBeat) {
        best = kwh;
        toBeat = own;
      }
    }
    return best;
  }

  private static double lowest(DoubleUnaryOperator parabola, double from, double to) {
    double middle = (from + to) / 2;
    double left = parabola.applyAsDouble(from);
    double right = parabola.applyAsDouble(to);
    double bend = left + right - 2 * parabola.applyAsDouble(middle);
    if (bend <= 0) {
      return left <= right ? from : to;
    }
    return Math.max(from, Math.min(to, middle + (to - from) * (left - right) / (4 * bend)));
  }

  /** Less what does not depend on the order. */
  private double expectedCost(Market.Rates rates, LoadDistribution load, double kwh) {
    double limit = market.spotLimit();
    return (rates.contract() - rates.surplus()) * kwh
        + (rates.spot() - rates.surplus()) * load.excessOver(kwh)
        + (Double.isInfinite(limit)
            ? 0
            : (rates.shortfall() - rates.spot()) * load.excessOver(kwh + limit * Math.abs(kwh)));
  }
}
