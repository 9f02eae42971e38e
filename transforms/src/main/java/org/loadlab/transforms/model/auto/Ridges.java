package org.loadlab.transforms.model.auto;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.loadlab.transforms.numerics.Kernels;

/**
 * Ridge regressions for each hour of the day, which go on learning between fits. The first has the
 * longest memory, and the others are drawn towards it.
 *
 * @param plain whether they forecast the load as it is, and not what the conditions leave of it
 * @param from the first of their inputs
 * @param limit an error beyond this counts by its size, not by its square
 * @param growth by memory, the weight of a new case. It grows, so that the old ones need not shrink
 * @param slopes by memory, hour and input
 */
record Ridges(
    boolean plain,
    int from,
    double[] means,
    double[] units,
    double penalty,
    double limit,
    List<Memory> memories,
    List<HourlySums> sums,
    double[] growth,
    double[][][] slopes) {

  /**
   * How fast old cases are forgotten, and whether those of this season in earlier years come back.
   */
  record Memory(double halfLifeDays, boolean seasonal) {
    private static final double LOG_HALF = -0.6931471805599453;
    private static final double SEASON_DAYS = 35;
    private static final double SEASON_WEIGHT = 0.6;

    /** A fit is used for some weeks, so its season is that of so many days later. */
    private static final double DAYS_IN_USE = 42;

    double weight(double age) {
      double years = (age + DAYS_IN_USE) / 365.25;
      double away = (years - Math.rint(years)) * 365.25 / SEASON_DAYS;
      return FastMath.exp(LOG_HALF * age / halfLifeDays)
          + (seasonal && age > 180 ? SEASON_WEIGHT * FastMath.exp(-0.5 * away * away) : 0);
    }
  }

  private static final double NEXT_HOUR_WEIGHT = 0.3;
  private static final double HUBER_SHARE = 0.55;
  private static final int PASSES = 3;
  private static final double LEAST_WEIGHT = 0.01;

  /** An input counts as at most so many deviations from its mean. */
  private static final double FARTHEST = 8;

  /** On the inputs {@code [from, to)}, whose means are known. */
  static Ridges fit(
      Outcomes past,
      boolean plain,
      int from,
      int to,
      double[] allMeans,
      List<Memory> memories,
      int hours) {
    double[] means = Arrays.copyOfRange(allMeans, from, to);
    double[] units = new double[to - from];
    for (Case one : past.cases()) {
      for (int c = 0; c < units.length; c++) {
        double away = one.inputs()[from + c] - means[c];
        units[c] += away * away / past.size();
      }
    }
    Arrays.setAll(units, c -> units[c] > 1e-18 ? 1 / Math.sqrt(units[c]) : 0);
    Ridges ridges =
        new Ridges(
            plain,
            from,
            means,
            units,
            HourlySums.penalty(past.days()),
            0,
            List.of(),
            List.of(),
            new double[0],
            new double[0][][]);
    double[][] rows = new double[past.size()][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = ridges.row(past.cases().get(i), past.outcomes()[i]);
    }
    double[] errors = new double[rows.length];
    double[][] recencies =
        memories.stream()
            .map(memory -> Arrays.stream(past.ages()).map(memory::weight).toArray())
            .toArray(double[][]::new);
    HourlySums.Workspace room = new HourlySums.Workspace();
    // Each pass finds the errors by which the next weighs its rows.
    for (int pass = 1; pass <= PASSES; pass++) {
      ridges =
          ridges.blank(
              pass < PASSES ? memories.subList(0, 1) : memories,
              HUBER_SHARE * StatUtils.mean(errors),
              hours);
      for (int m = 0; m < ridges.memories.size(); m++) {
        for (int i = 0; i < rows.length; i++) {
          double recency = recencies[m][i];
          if (recency > LEAST_WEIGHT) {
            ridges
                .sums
                .get(m)
                .add(
                    past.cases().get(i).hour(),
                    rows[i],
                    past.weights()[i] * recency * ridges.robust(errors[i]));
          }
        }
      }
      ridges.solve(room);
      for (int i = 0; i < rows.length && pass < PASSES; i++) {
        errors[i] = ridges.error(past.cases().get(i).hour(), rows[i]);
      }
    }
    return ridges;
  }

  private Ridges blank(List<Memory> some, double newLimit, int hours) {
    return new Ridges(
        plain,
        from,
        means,
        units,
        penalty,
        newLimit,
        List.copyOf(some),
        some.stream().map(unused -> HourlySums.of(hours, means.length + 1)).toList(),
        some.stream().mapToDouble(unused -> 1).toArray(),
        new double[some.size()][hours][]);
  }

  /** One that can learn on without changing this one. */
  Ridges copy() {
    return new Ridges(
        plain,
        from,
        means,
        units,
        penalty,
        limit,
        memories,
        sums.stream().map(HourlySums::copy).toList(),
        growth.clone(),
        Arrays.stream(slopes).map(double[][]::clone).toArray(double[][][]::new));
  }

  /** Learns from what has come in the last so many days. */
  void learn(Outcomes news, double days, HourlySums.Workspace room) {
    Arrays.setAll(
        growth,
        m -> Math.min(1e100, growth[m] * FastMath.pow(2, days / memories.get(m).halfLifeDays())));
    for (int i = 0; i < news.size(); i++) {
      Case one = news.cases().get(i);
      double[] row = row(one, news.outcomes()[i]);
      double weight = news.weights()[i] * robust(error(one.hour(), row));
      for (int m = 0; m < growth.length; m++) {
        sums.get(m).add(one.hour(), row, weight * growth[m]);
      }
    }
    solve(room);
  }

  private void solve(HourlySums.Workspace room) {
    double[] common = sums.get(0).common(penalty, 1 / growth[0]);
    for (int m = 0; m < slopes.length; m++) {
      slopes[m] =
          sums.get(m)
              .slopes(
                  NEXT_HOUR_WEIGHT,
                  1 / growth[m],
                  m == 0 ? hour -> common : hour -> slopes[0][hour],
                  penalty,
                  room);
    }
  }

  /** Each one's forecast. */
  double[] predict(Case one) {
    double[] row = row(one, 0);
    double[] forecasts = new double[slopes.length];
    Arrays.setAll(
        forecasts,
        m -> anchor(one) + Kernels.FASTEST.dot(slopes[m][one.hour()], row, row.length - 1));
    return forecasts;
  }

  private double anchor(Case one) {
    return plain ? one.usual() : one.expected();
  }

  private double error(int hour, double[] row) {
    return Math.abs(
        row[row.length - 1] - Kernels.FASTEST.dot(slopes[0][hour], row, row.length - 1));
  }

  private double robust(double error) {
    return error > limit ? limit / error : 1;
  }

  /** The standardised inputs, a one for the intercept, and the target. */
  private double[] row(Case one, double outcome) {
    double[] row = new double[means.length + 2];
    for (int c = 0; c < means.length; c++) {
      row[c] =
          Math.max(-FARTHEST, Math.min(FARTHEST, (one.inputs()[from + c] - means[c]) * units[c]));
    }
    row[means.length] = 1;
    row[means.length + 1] = outcome - anchor(one);
    return row;
  }
}
