package org.loadlab.io.simulate;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.loadlab.io.read.HolidayCalendars;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Holidays;

/**
 * What all simulated households share, for each half hour.
 *
 * @param seed the simulation's
 * @param axis the half hours
 * @param slot the local half hour of the day
 * @param dayOff whether it is a weekend or a holiday
 * @param temperature in degrees Celsius
 * @param felt the temperature as a house's walls smooth it
 * @param darkness from 0 in daylight to 1 at night
 * @param mood a common drift in activity, around 1
 */
record Town(
    long seed,
    Axis axis,
    int[] slot,
    boolean[] dayOff,
    double[] temperature,
    double[] felt,
    double[] darkness,
    double[] mood) {
  static Town of(Simulation simulation) {
    Axis axis = simulation.axis();
    int n = axis.size();
    Town town =
        new Town(
            simulation.seed(),
            axis,
            new int[n],
            new boolean[n],
            new double[n],
            new double[n],
            new double[n],
            new double[n]);
    RandomGenerator random = new MersenneTwister(Hashes.of(simulation.seed(), "town"));
    Holidays holidays = HolidayCalendars.of(Simulation.HOLIDAYS);
    Map<Integer, Set<LocalDate>> years = new HashMap<>();
    double front = 0;
    double drift = 0;
    for (int i = 0; i < n; i++) {
      ZonedDateTime time = axis.timeline().local(axis.first() + i);
      double hour = time.getHour() + time.getMinute() / 60.0;
      double winter = StrictMath.cos(2 * Math.PI * (time.getDayOfYear() - 20) / 365.25);
      double daylight =
          12 - 4.2 * StrictMath.cos(2 * Math.PI * (time.getDayOfYear() + 10) / 365.25);
      front = 0.995 * front + 0.27 * random.nextGaussian();
      drift = 0.97 * drift + 0.008 * random.nextGaussian();
      town.slot[i] = (int) (2 * hour);
      town.dayOff[i] =
          time.getDayOfWeek().getValue() > 5
              || years.computeIfAbsent(time.getYear(), holidays::in).contains(time.toLocalDate());
      town.temperature[i] =
          Math.rint(
                  10
                      * (11.5
                          - 6.5 * winter
                          + (3 - winter) * StrictMath.cos(2 * Math.PI * (hour - 15) / 24)
                          + front))
              / 10;
      town.felt[i] =
          i == 0 ? town.temperature[0] : 0.92 * town.felt[i - 1] + 0.08 * town.temperature[i];
      town.darkness[i] = Math.max(0, Math.min(1, Math.abs(hour - 12.5) - daylight / 2 + 1));
      town.mood[i] = 1 + drift;
    }
    return town;
  }
}
