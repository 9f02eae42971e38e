package org.loadlab.transforms.battery;

import java.io.Serializable;
import org.apache.commons.math3.stat.StatUtils;
import org.loadlab.transforms.InputException;

/**
 * A daily-max tariff: a price for energy, and a charge on the day's highest demand.
 *
 * @param energyPrice of one kWh, bought or sold
 * @param peakHours the day's highest power is billed again as if it had lasted so many hours
 */
public record Tariff(double energyPrice, double peakHours) implements Serializable {
  /** The one that Capezza and others study, in euros. */
  public static final Tariff DEFAULT = new Tariff(0.16, 24);

  /** Checks the ranges. */
  public Tariff {
    if (!(energyPrice > 0 && peakHours > 0) || !Double.isFinite(energyPrice + peakHours)) {
      throw new InputException(
          "a tariff's energyPrice and peakHours must be above 0", "Give positive numbers");
    }
  }

  /** The price of a kWh in the highest of a day's steps. */
  double peakPrice(int steps) {
    return energyPrice * peakHours * steps / 24;
  }

  /** The bill for the kWh of each step of a day. */
  public double bill(double[] day) {
    return energyPrice * StatUtils.sum(day) + peakPrice(day.length) * StatUtils.max(day);
  }
}
