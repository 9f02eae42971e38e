package org.loadlab.transforms.predict;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.loadlab.transforms.backtest.Forecast;

/**
 * Adaptive conformal quantiles, after Gibbs and Candès, "Adaptive Conformal Inference Under
 * Distribution Shift".
 *
 * <p>One horizon has too few errors for its tails, so each error is divided by the recent error of
 * its horizon and time of day, and all are pooled. Each horizon's levels then move by how often its
 * own quantiles were passed.
 */
final class Conformal {
  private static final int FEWEST_ERRORS = 10;
  private static final int MOST_ERRORS = 2000;

  /** The weight that a cell's past keeps at each of its errors. */
  private static final double MEMORY = 0.9;

  /**
   * How many of a cell's own errors the mean of all cells counts for at first. It fades as they
   * come in.
   */
  private static final double SHRINKAGE = 2;

  /** How far one outcome moves a level, as a share of its tail. */
  private static final double LEARNING_RATE = 0.05;

  /** A scaled error is cut here, since the first error after none at all has no scale. */
  private static final double LARGEST = 30;

  private static final class Recent {
    double sum;
    double weight;

    void add(double size, double memory) {
      sum = memory * sum + size;
      weight = memory * weight + 1;
    }
  }

  private final Forecast tested;
  private final double[] levels;
  private final double[][] issued;
  private final Recent overall = new Recent();
  private final Map<Long, Recent> cells = new HashMap<>();
  private final Map<Integer, double[]> adapted = new HashMap<>();
  private final double[] byAge = new double[MOST_ERRORS];
  private final double[] sorted = new double[MOST_ERRORS];
  private int learnt;
  private boolean exports;

  /**
   * Goes through a backtest in order. Each point's quantiles come from the points observed at its
   * origin alone.
   */
  Conformal(Forecast tested, double[] levels) {
    this.tested = tested;
    this.levels = levels;
    issued = new double[tested.size()][];
    for (int point = 0; point < issued.length; point++) {
      issued[point] = quantiles(tested.origin(point), tested.step(point), tested.value(point));
    }
  }

  /** Those that were given for a point of the backtest; NaN while there were too few errors. */
  double[] issued(int point) {
    return issued[point];
  }

  /** For an origin that is no earlier than any asked about before. */
  double[] quantiles(int origin, int step, double forecast) {
    learnUpTo(origin);
    double[] own = adapted.getOrDefault(step - origin, levels);
    double scale = scale(origin, step);
    double[] quantiles = new double[levels.length];
    Arrays.setAll(
        quantiles,
        q -> learnt < FEWEST_ERRORS ? Double.NaN : forecast + scale * scaledError(own[q]));
    Arrays.setAll(quantiles, q -> exports ? quantiles[q] : Math.max(0, quantiles[q]));
    Arrays.sort(quantiles);
    return quantiles;
  }

  private void learnUpTo(int origin) {
    int end = learnt;
    for (; end < issued.length && tested.step(end) <= origin; end++) {
      overall.add(Math.abs(error(end)), 1 - 1.0 / (7 * Math.max(4, tested.axis().step().day())));
    }
    while (learnt < end) {
      learn(learnt);
    }
  }

  private void learn(int point) {
    int origin = tested.origin(point);
    int step = tested.step(point);
    remember(
        error(point) == 0
            ? 0
            : Math.max(-LARGEST, Math.min(LARGEST, error(point) / scale(origin, step))));
    cells
        .computeIfAbsent(cell(origin, step), unused -> new Recent())
        .add(Math.abs(error(point)), MEMORY);
    exports |= tested.actual(point) < 0;
    double[] own = adapted.computeIfAbsent(step - origin, unused -> levels.clone());
    for (int q = 0; q < levels.length && !Double.isNaN(issued[point][q]); q++) {
      double outcome =
          tested.actual(point) < issued[point][q]
              ? 1
              : tested.actual(point) > issued[point][q] ? 0 : levels[q];
      own[q] += LEARNING_RATE * Math.min(levels[q], 1 - levels[q]) * (levels[q] - outcome);
    }
  }

  private double error(int point) {
    return tested.actual(point) - tested.value(point);
  }

  private long cell(int origin, int step) {
    return (long) (step - origin) << Integer.SIZE | step % tested.axis().step().day();
  }

  private double scale(int origin, int step) {
    Recent own = cells.getOrDefault(cell(origin, step), new Recent());
    double borrowed = SHRINKAGE / (1 + own.weight);
    return (own.sum + borrowed * overall.sum / overall.weight) / (own.weight + borrowed);
  }

  /** Keeps the window sorted as its oldest error gives way to a new one. */
  private void remember(double scaled) {
    int size = Math.min(learnt, MOST_ERRORS);
    if (size == MOST_ERRORS) {
      int oldest = Arrays.binarySearch(sorted, byAge[learnt % MOST_ERRORS]);
      System.arraycopy(sorted, oldest + 1, sorted, oldest, --size - oldest);
    }
    int found = Arrays.binarySearch(sorted, 0, size, scaled);
    int place = found < 0 ? -found - 1 : found;
    System.arraycopy(sorted, place, sorted, place + 1, size - place);
    sorted[place] = scaled;
    byAge[learnt++ % MOST_ERRORS] = scaled;
  }

  /** At the rank that a new error would hold among one more, between ranks by interpolation. */
  private double scaledError(double level) {
    int size = Math.min(learnt, MOST_ERRORS);
    double rank = Math.max(0, Math.min(size - 1, level * (size + 1) - 1));
    int below = (int) rank;
    return sorted[below] + (rank - below) * (sorted[Math.min(size - 1, below + 1)] - sorted[below]);
  }
}
