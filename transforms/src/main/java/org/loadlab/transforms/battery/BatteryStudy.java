package org.loadlab.transforms.battery;

import java.io.Serializable;
import java.util.List;
import org.loadlab.transforms.InputException;

/**
 * The settings of a study of batteries.
 *
 * @param battery what every household has
 * @param tariff what it pays
 * @param prices of the battery, each of which is studied
 * @param scenarios how many are drawn from each forecast of a day
 */
public record BatteryStudy(Battery battery, Tariff tariff, List<Double> prices, int scenarios)
    implements Serializable {
  /** That of Capezza and others. */
  public static final BatteryStudy DEFAULT =
      new BatteryStudy(Battery.DEFAULT, Tariff.DEFAULT, List.of(0.0, 2500.0, 7500.0), 1000);

  /** The most scenarios. */
  public static final int MOST_SCENARIOS = 100_000;

  /** Checks the ranges. */
  public BatteryStudy {
    prices = prices.stream().distinct().toList();
    if (prices.isEmpty() || prices.stream().anyMatch(price -> !(price >= 0 && price < 1e13))) {
      throw new InputException("a battery needs a price of 0 or more", "Give one or several");
    }
    if (scenarios < 1 || scenarios > MOST_SCENARIOS) {
      throw new InputException(
          scenarios + " scenarios cannot be drawn", "Ask for 1 to " + MOST_SCENARIOS);
    }
  }
}
