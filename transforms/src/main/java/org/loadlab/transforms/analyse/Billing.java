package org.loadlab.transforms.analyse;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.beam.Packed;
import org.loadlab.transforms.evaluate.Covers;
import org.loadlab.transforms.money.Market;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

/** What forecasts cost at some prices. */
@Internal
public final class Billing implements Serializable {
  private final Packed<Market> market;
  private final Packed<Map<String, Step>> modelSteps;

  /** A technique needs a reading of each of its meters at every step of its model. */
  public Billing(Collection<Technique> techniques, Market market) {
    Map<String, Step> steps = new HashMap<>();
    techniques.forEach(
        technique ->
            technique.find(Decision.MODEL_STEP).ifPresent(step -> steps.put(technique.id(), step)));
    this.market = new Packed<>(market);
    modelSteps = new Packed<>(steps);
  }

  /** A step is billed once, at the mean over its points, and only if it has all its prices. */
  Bill bill(Forecast forecast) {
    Market prices = market.get();
    List<Market.Rates> rates = prices.at(forecast);
    Covers covers = Covers.of(forecast.testSet());
    double contracted = 0;
    double spot = 0;
    double shortfall = 0;
    double surplus = 0;
    double used = 0;
    double steps = 0;
    for (int i = 0; i < forecast.size(); i++) {
      if (rates.get(i).isWhole()) {
        Market.Settlement energy = prices.settle(forecast.value(i), forecast.actual(i));
        long from = forecast.axis().start(forecast.step(i));
        long to = forecast.axis().start(forecast.step(i) + 1);
        double share = covers.share(i);
        double onContract = share * prices.contract().shape(from, to);
        contracted += onContract * energy.bought();
        spot += share * prices.spot().shape(from, to) * energy.spot();
        shortfall += share * prices.shortfall().shape(from, to) * energy.shortfall();
        surplus += share * prices.surplus().shape(from, to) * energy.surplus();
        used += onContract * prices.traded(forecast.actual(i));
        steps += share;
      }
    }
    Trial trial = forecast.trial();
    return new Bill(
        trial.technique(),
        trial.repeat(),
        trial.meter(),
        prices.contract().scale() * contracted,
        prices.spot().scale() * spot,
        prices.shortfall().scale() * shortfall,
        data(forecast, Math.rint(steps) * forecast.axis().step().nominalSeconds()),
        prices.contract().scale() * used,
        prices.surplus().scale() * surplus);
  }

  /**
   * For each point, all that a year of steps like it would cost. One that lacks a price gets the
   * mean of the others, and so leaves that as it is.
   */
  public double[] yearly(Forecast forecast) {
    if (!Market.buys(forecast.trial())) {
      return new double[forecast.size()];
    }
    Market prices = market.get();
    List<Market.Rates> rates = prices.at(forecast);
    double steps = Market.YEAR / forecast.axis().step().nominalSeconds();
    double data = data(forecast, Market.YEAR);
    double[] years = new double[forecast.size()];
    Arrays.setAll(
        years,
        i -> data + steps * rates.get(i).of(prices.settle(forecast.value(i), forecast.actual(i))));
    double mean =
        IntStream.range(0, years.length)
            .filter(i -> rates.get(i).isWhole())
            .mapToDouble(i -> years[i])
            .average()
            .orElseThrow();
    Arrays.setAll(years, i -> rates.get(i).isWhole() ? years[i] : mean);
    return years;
  }

  private double data(Forecast forecast, double seconds) {
    Market prices = market.get();
    Trial trial = forecast.trial();
    double readings =
        seconds
            / modelSteps
                .get()
                .getOrDefault(trial.technique(), forecast.axis().step())
                .nominalSeconds();
    return trial.meters()
        * (prices.perMeter() * seconds / Market.YEAR + prices.perReading() * readings);
  }
}
