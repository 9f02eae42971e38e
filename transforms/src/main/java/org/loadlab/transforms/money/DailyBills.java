package org.loadlab.transforms.money;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.evaluate.Covers;
import org.loadlab.transforms.numerics.FixedPointSums;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Step;

/** One technique's energy bills by local day, added over its targets in any order. */
public final class DailyBills implements Serializable {

  /** What is added up for each day. */
  enum Item {
    /** The billed time. */
    SECONDS,
    /** The cost of buying the point forecast. */
    POINT,
    /** The cost of the buyer's orders. */
    PURCHASE,
    /** The cost of buying just the load. */
    PERFECT,
    /** The billed steps. */
    STEPS,
    /** The steps that lack a price. */
    UNBILLED,
    /** The billed steps that were ordered from quantiles. */
    ORDERED,
    /** The levels of those orders. */
    LEVEL
  }

  private static final int WIDTH = Item.values().length;

  private final long firstDay;
  private final int days;
  private final FixedPointSums sums;
  private final BitSet repeats = new BitSet();
  private long trials;
  private boolean hasClock;

  private DailyBills(long firstDay, long lastDay) {
    this.firstDay = firstDay;
    days = Math.toIntExact(lastDay - firstDay + 1);
    sums = new FixedPointSums(days * WIDTH);
  }

  /**
   * Of a backtest with points. A step that several issues cover is billed at the mean over them.
   */
  public static DailyBills of(Forecast forecast, Market market, Buyer buyer) {
    Axis axis = forecast.axis();
    long[] dayOf =
        IntStream.range(0, forecast.size()).mapToLong(i -> day(axis, forecast.step(i))).toArray();
    LongSummaryStatistics range = Arrays.stream(dayOf).summaryStatistics();
    DailyBills bills = new DailyBills(range.getMin(), range.getMax());
    bills.repeats.set(forecast.trial().repeat());
    bills.trials = 1;
    bills.hasClock = axis.timeline().hasClock();
    Covers covers = Covers.of(forecast.testSet());
    List<Market.Rates> prices = market.at(forecast);
    for (int i = 0; i < forecast.size(); i++) {
      Market.Rates rates = prices.get(i);
      double share = covers.share(i);
      if (!rates.isWhole()) {
        bills.add(dayOf[i], Item.UNBILLED, share);
        continue;
      }
      Buyer.Order order =
          buyer.order(
              axis,
              forecast.step(i),
              forecast.issued(i).getEpochSecond(),
              forecast.value(i),
              forecast.levels(),
              forecast.quantiles(i));
      double actual = forecast.actual(i);
      bills.add(dayOf[i], Item.STEPS, share);
      bills.add(dayOf[i], Item.SECONDS, share * axis.step().nominalSeconds());
      bills.add(dayOf[i], Item.POINT, share * rates.of(market.settle(forecast.value(i), actual)));
      bills.add(dayOf[i], Item.PURCHASE, share * rates.of(market.settle(order.kwh(), actual)));
      bills.add(dayOf[i], Item.PERFECT, share * rates.contract() * market.traded(actual));
      if (!Double.isNaN(order.level())) {
        bills.add(dayOf[i], Item.ORDERED, share);
        bills.add(dayOf[i], Item.LEVEL, share * order.level());
      }
    }
    return bills;
  }

  /** Without a clock there are no days to tell apart. */
  private static long day(Axis axis, int position) {
    return axis.timeline().hasClock()
        ? Math.floorDiv(axis.timeline().onTheClock(axis.start(position)), Step.DAY)
        : 0;
  }

  private void add(long day, Item item, double amount) {
    sums.addCapped(place((int) (day - firstDay), item), amount);
  }

  /** With another target's or another repeat's. */
  public DailyBills plus(DailyBills other) {
    DailyBills both =
        new DailyBills(
            Math.min(firstDay, other.firstDay),
            Math.max(firstDay + days, other.firstDay + other.days) - 1);
    for (DailyBills part : List.of(this, other)) {
      both.sums.add((int) (part.firstDay - both.firstDay) * WIDTH, part.sums);
      both.repeats.or(part.repeats);
    }
    both.trials = trials + other.trials;
    both.hasClock = hasClock && other.hasClock;
    return both;
  }

  /** An item on each day that has a billed step. */
  double[] byDay(Item item) {
    return IntStream.range(0, days)
        .filter(day -> get(day, Item.STEPS) > 0)
        .mapToDouble(day -> get(day, item))
        .toArray();
  }

  /** An item over all days and targets, as the mean over repeats. */
  double total(Item item) {
    return IntStream.range(0, days).mapToDouble(day -> get(day, item)).sum()
        / repeats.cardinality();
  }

  /** The {@link Item#SECONDS} that a year of all its targets would have; NaN without a clock. */
  double secondsInAYear() {
    return hasClock ? Market.YEAR * trials / repeats.cardinality() : Double.NaN;
  }

  private double get(int day, Item item) {
    return sums.get(place(day, item));
  }

  @SuppressWarnings("EnumOrdinal") // The sums never outlive a run.
  private static int place(int day, Item item) {
    return day * WIDTH + item.ordinal();
  }
}
