package org.loadlab.transforms.battery;

import java.io.Serializable;
import org.loadlab.transforms.InputException;

/**
 * A home battery.
 *
 * @param capacity usable, in kWh
 * @param power the most at which it charges or discharges, in kW
 * @param efficiency of charging, and again of discharging
 * @param cycles the complete cycles that it lasts
 * @param reserve the share of its capacity that it holds at the start and the end of each day
 */
public record Battery(
    double capacity, double power, double efficiency, double cycles, double reserve)
    implements Serializable {
  /** The one that Capezza and others study. */
  public static final Battery DEFAULT = new Battery(6.9, 3.75, 0.97, 8000, 0.1);

  /** Checks the ranges. */
  public Battery {
    if (!(capacity > 0 && power > 0 && cycles > 0) || !Double.isFinite(capacity + power)) {
      throw new InputException(
          "a battery's capacity, power and cycles must be above 0", "Give positive numbers");
    }
    if (!(efficiency > 0 && efficiency <= 1 && reserve >= 0 && reserve <= 1)) {
      throw new InputException(
          "a battery's efficiency must be above 0% and, like its reserve, at most 100%",
          "Give shares such as 97% and 10%");
    }
  }

  /** What discharging one kWh costs in wear, if the battery has a price. */
  public double wear(double price) {
    return price / (cycles * capacity);
  }
}
