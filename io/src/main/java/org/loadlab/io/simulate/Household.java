package org.loadlab.io.simulate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Appliance;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Count;
import org.loadlab.transforms.series.Counts;
import org.loadlab.transforms.series.Series;

/** One simulated home: its habits, drawn once, and the life that follows from them. */
final class Household {
  static final List<String> APPLIANCES =
      List.of("kettle", "dishwasher", "washingMachine", "heating", "car");

  private static final int DAY = Simulation.SLOTS;
  private static final double[][] DISTRICTS = {
    {51.46, -0.97}, {51.48, -0.92}, {51.43, -0.93}, {51.45, -1.03}
  };

  /** When people are up and at home on a working day. */
  private enum Habit {
    COMMUTER(7, 19, 0.1),
    FAMILY(7.5, 18, 0.35),
    RETIRED(9, 17.5, 0.7),
    LATE(10.5, 22, 0.3);

    final double morning;
    final double evening;
    final double midday;

    Habit(double morning, double evening, double midday) {
      this.morning = morning;
      this.evening = evening;
      this.midday = midday;
    }
  }

  /** The readings, and by appliance the part of them that it used. */
  record Life(Series load, double[][] appliances) {}

  private final Town town;
  private final String id;
  private final RandomGenerator random;
  private final Habit habit;
  private final double size;
  private final double shift;
  private final boolean electricHeating;
  private final boolean hasCar;
  private final int district;
  private final double[] place;

  Household(Town town, int number) {
    this.town = town;
    id = String.format(Locale.ROOT, "simulated-%05d", number);
    random = new MersenneTwister(Hashes.of(town.seed(), "household", number));
    habit = Habit.values()[random.nextInt(Habit.values().length)];
    size = StrictMath.exp(0.35 * random.nextGaussian());
    shift = 0.5 * random.nextGaussian();
    district = random.nextInt(DISTRICTS.length);
    electricHeating = random.nextDouble() < (district == 0 ? 0.5 : 0.1);
    hasCar = random.nextDouble() < 0.12;
    place =
        Arrays.stream(DISTRICTS[district])
            .map(degrees -> Math.rint(1e5 * (degrees + 0.004 * random.nextGaussian())) / 1e5)
            .toArray();
  }

  Attributes attributes() {
    return new Attributes(
        id,
        Map.of(
            "habit",
            Names.of(habit),
            "heating",
            electricHeating ? "electric" : "gas",
            "car",
            hasCar ? "electric" : "none",
            "district",
            "district " + (district + 1),
            "latitude",
            Double.toString(place[0]),
            "longitude",
            Double.toString(place[1])));
  }

  List<Appliance> appliances() {
    double[][] used = live().appliances();
    return IntStream.range(0, used.length)
        .filter(a -> Arrays.stream(used[a]).anyMatch(value -> value > 0))
        .mapToObj(a -> Appliance.of(APPLIANCES.get(a), Series.wrap(id, town.axis(), used[a])))
        .toList();
  }

  Life live() {
    int n = town.axis().size();
    double[][] presence = {presence(false), presence(true)};
    BitSet away = trips(n);
    double[][] appliances = new double[APPLIANCES.size()][n];
    double[] load = new double[n];
    double busy = 0;
    for (int i = 0; i < n; i++) {
      busy = 0.8 * busy + 0.27 * random.nextGaussian();
      double active =
          away.get(i) ? 0 : presence[town.dayOff()[i] ? 1 : 0][town.slot()[i]] * town.mood()[i];
      switchOn(appliances, i, active, away.get(i));
      double standby = 0.035 + 0.02 * random.nextDouble();
      double spike = random.nextDouble() < 0.004 * active ? 0.8 + 1.5 * random.nextDouble() : 0;
      load[i] =
          size * (standby + active * (0.17 + 0.08 * town.darkness()[i]) * StrictMath.exp(busy))
              + spike;
      for (double[] appliance : appliances) {
        appliance[i] = Math.rint(1000 * appliance[i]) / 1000;
        load[i] += appliance[i];
      }
      load[i] = Math.rint(1000 * load[i]) / 1000;
    }
    loseReadings(load);
    Series series = Series.wrap(id, town.axis(), load).trimmed();
    return new Life(
        series.withCounts(Counts.NONE.plus(Count.READINGS, series.readings())), appliances);
  }

  /** From 0 to about 1 for each half hour of the day. */
  private double[] presence(boolean dayOff) {
    double[] presence = new double[DAY];
    Arrays.setAll(
        presence,
        slot -> {
          double hour = slot / 2.0 - shift;
          return 0.03
              + 0.6 * bump(hour, habit.morning + (dayOff ? 1.5 : 0), 1)
              + (dayOff ? 0.65 : habit.midday) * bump(hour, 13, 2.7)
              + bump(hour, habit.evening, 2.2);
        });
    return presence;
  }

  private static double bump(double hour, double centre, double width) {
    double distance = Math.IEEEremainder(hour - centre, 24) / width;
    return StrictMath.exp(-distance * distance / 2);
  }

  /** A few trips a year, most of them in August and at Christmas. */
  private BitSet trips(int n) {
    BitSet away = new BitSet();
    for (int day = 0; day * DAY < n; day++) {
      int dayOfYear = day % 365;
      boolean season = (dayOfYear > 200 && dayOfYear < 235) || (dayOfYear > 352 && dayOfYear < 358);
      if (random.nextDouble() < (season ? 0.03 : 0.004)) {
        away.set(day * DAY + DAY / 2, (day + 2 + random.nextInt(10)) * DAY + DAY / 2);
      }
    }
    return away;
  }

  private void switchOn(double[][] appliances, int i, double active, boolean away) {
    int slot = town.slot()[i];
    maybeRun(appliances[0], i, 0.22 * active, 0.11);
    maybeRun(appliances[1], i, slot >= 38 ? 0.09 * active : 0, 0.5, 0.1, 0.45);
    maybeRun(appliances[2], i, (town.dayOff()[i] ? 0.05 : 0.015) * active, 0.55, 0.12, 0.08);
    double cold = Math.max(0, (away ? 6 : 15) - town.felt()[i]);
    appliances[3][i] = size * cold * (electricHeating ? 0.03 : 0.002) * (0.45 + 0.55 * active);
    maybeRun(appliances[4], i, hasCar && !away && slot == 1 ? 0.3 : 0, 1.8, 1.8, 1.8, 1.8, 1.1);
  }

  private void maybeRun(double[] appliance, int start, double chance, double... cycle) {
    if (chance > 0 && appliance[start] == 0 && random.nextDouble() < chance) {
      System.arraycopy(
          cycle, 0, appliance, start, Math.min(cycle.length, appliance.length - start));
    }
  }

  /** Most meters drop a few readings, and some are out for days. */
  private void loseReadings(double[] load) {
    double kind = random.nextDouble();
    int outages = kind < 0.3 ? 0 : load.length / (60 * DAY) + 1;
    for (int outage = 0; outage < outages; outage++) {
      int from = random.nextInt(load.length);
      int length = 1 + random.nextInt(kind > 0.95 ? Math.min(5 * DAY, load.length / 12) : 3);
      Arrays.fill(load, from, Math.min(load.length, from + length), Double.NaN);
    }
  }
}
