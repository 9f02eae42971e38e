package org.loadlab.transforms.money;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Step;

/**
 * What energy and data cost through time. The forecast is bought on contract, and the difference
 * from what is used is settled afterwards.
 *
 * @param contract for what is bought
 * @param spot for what is used beyond it, within the limit
 * @param shortfall for what is used beyond that limit
 * @param surplus paid back for what is bought and not used
 * @param sells whether export is traded; if not, a negative load or forecast counts as zero
 * @param spotLimit as a share of what is bought; infinite if there is none
 * @param perMeter for each meter that is read, per year
 * @param perReading for each value that is read
 */
public record Market(
    Price contract,
    Price spot,
    Price shortfall,
    Price surplus,
    boolean sells,
    double spotLimit,
    double perMeter,
    double perReading)
    implements Serializable {

  /** The seconds in a year. */
  public static final double YEAR = 365.25 * Step.DAY;

  /** The surplus price of a market that takes nothing back. */
  public static final Price NOTHING = new Price.Fixed(0);

  /** One step's energy, by how it is settled. */
  public record Settlement(double bought, double spot, double shortfall, double surplus) {}

  /** The prices of one step, per kWh. */
  public record Rates(double contract, double spot, double shortfall, double surplus) {
    /** Whether none is missing. A step is billed only then. */
    public boolean isWhole() {
      return !Double.isNaN(contract + spot + shortfall + surplus);
    }

    /** What is paid in all. */
    public double of(Settlement energy) {
      return contract * energy.bought()
          + spot * energy.spot()
          + shortfall * energy.shortfall()
          - surplus * energy.surplus();
    }
  }

  /** Whether a trial's load is bought. In a network only the total's is. */
  public static boolean buys(Trial trial) {
    return trial.networkLevel().place() == 0;
  }

  /** The prices at a position. */
  public Rates at(Axis axis, int position) {
    long from = axis.start(position);
    long to = axis.start(position + 1);
    return new Rates(
        contract.over(from, to),
        spot.over(from, to),
        shortfall.over(from, to),
        surplus.over(from, to));
  }

  /**
   * The prices at each point of a backtest. Throws {@link InputException} if none can be billed.
   */
  public List<Rates> at(Forecast forecast) {
    Axis axis = forecast.axis();
    requireClock(axis);
    List<Rates> rates =
        IntStream.range(0, forecast.size()).mapToObj(i -> at(axis, forecast.step(i))).toList();
    if (rates.stream().noneMatch(Rates::isWhole)) {
      throw new InputException(
          "prices",
          "no scored step from "
              + axis.format(forecast.step(0))
              + " to "
              + axis.format(forecast.step(forecast.size() - 1))
              + " has all its prices",
          "Give prices for that time, or move the test with the source's range");
    }
    return rates;
  }

  void requireClock(Axis axis) {
    if (!axis.timeline().hasClock()
        && Stream.of(contract, spot, shortfall, surplus)
            .anyMatch(Price.Varying.class::isInstance)) {
      throw new InputException(
          "prices",
          "a price changes with time, but the load has no clock",
          "Give each price as a number");
    }
  }

  /** The part of a load, or of a forecast of it, that is traded. */
  public double traded(double kwh) {
    return sells ? kwh : Math.max(0, kwh);
  }

  /** How an order is settled against the load that came. */
  public Settlement settle(double ordered, double actual) {
    double bought = traded(ordered);
    double beyond = Math.max(0, actual - bought);
    double onSpot =
        Double.isInfinite(spotLimit) ? beyond : Math.min(beyond, spotLimit * Math.abs(bought));
    return new Settlement(bought, onSpot, beyond - onSpot, Math.max(0, bought - traded(actual)));
  }

  /** What an order costs beyond one of just the load that came. */
  public double excess(Rates rates, double ordered, double actual) {
    Settlement energy = settle(ordered, actual);
    // By spreads, so that prices that are equal give exactly zero.
    return (rates.spot() - rates.contract()) * energy.spot()
        + (rates.shortfall() - rates.contract()) * energy.shortfall()
        + (rates.contract() - rates.surplus()) * energy.surplus();
  }
}
