package org.loadlab.transforms.money;

import java.util.function.ToDoubleFunction;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Step;

/**
 * The prices that a buyer expects, from those that had been published. One that is not yet known is
 * its mean at that time of day over the latest days. The prices that settle errors are taken as
 * spreads over the contract's, since they rise and fall with it.
 */
final class PriceOutlook {
  private static final int DAYS = 28;

  /** How far back those days are sought, for prices that are settled late. */
  private static final int MOST_DAYS_BACK = 400;

  private final Market market;

  PriceOutlook(Market market) {
    this.market = market;
  }

  /** At a position, as of a second. A price is NaN if nothing was known of it. */
  Market.Rates expected(Axis axis, int position, long now) {
    double contract = expected(market.contract(), Market.NOTHING, 0, axis, position, now);
    ToDoubleFunction<Price> settled =
        price -> expected(price, market.contract(), contract, axis, position, now);
    double spot = settled.applyAsDouble(market.spot());
    return new Market.Rates(
        contract,
        spot,
        Double.isInfinite(market.spotLimit()) ? spot : settled.applyAsDouble(market.shortfall()),
        settled.applyAsDouble(market.surplus()));
  }

  private static double expected(
      Price price, Price base, double expectedBase, Axis axis, int position, long now) {
    double known = price.asOf(axis.start(position), axis.start(position + 1), now);
    if (!Double.isNaN(known)) {
      return known;
    }
    double sum = 0;
    int days = 0;
    for (int back = 1; back <= MOST_DAYS_BACK && days < DAYS; back++) {
      int earlier = daysBefore(axis, position, back);
      long from = axis.start(earlier);
      long to = axis.start(earlier + 1);
      double spread = price.asOf(from, to, now) - base.asOf(from, to, now);
      if (!Double.isNaN(spread)) {
        sum += spread;
        days++;
      }
    }
    return expectedBase + sum / days;
  }

  /** By the local clock. Steps of a day or more are counted in place of days. */
  private static int daysBefore(Axis axis, int position, int days) {
    return axis.step().unit() == Step.Unit.SECONDS
        ? axis.positionOf(
            axis.timeline().local(axis.first() + position).minusDays(days).toEpochSecond())
        : position - days;
  }
}
