package org.loadlab.transforms.battery;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One day of all the households that have its every reading, under one way of scheduling.
 *
 * @param date the day
 * @param households how many
 * @param unplanned how many of them had no forecast, and left the battery idle
 * @param cost their bills and their batteries' wear
 * @param demand their total kWh in each step
 */
public record BatteryDay(
    LocalDate date, int households, int unplanned, double cost, List<Double> demand) {
  /** What {@link #measures} gives, in order. */
  public static final List<String> MEASURES = List.of("cost", "peak", "range", "ramp");

  /** The cost, the highest step, its lead over the lowest, and the largest change between two. */
  public List<Double> measures() {
    double peak = Collections.max(demand);
    double ramp =
        IntStream.range(1, demand.size())
            .mapToDouble(t -> Math.abs(demand.get(t) - demand.get(t - 1)))
            .max()
            .orElse(0);
    return List.of(cost, peak, peak - Collections.min(demand), ramp);
  }
}
