package org.loadlab.transforms.backtest;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.numerics.Extremes;
import org.loadlab.transforms.numerics.Order;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Step;

/**
 * Gives a test set's forecasts quantiles. It goes through the points in order of issue, and each
 * takes them from the errors that were known at its origin. All techniques on the test set share
 * it.
 */
@Internal
public final class Calibration {
  private final int[] origins;
  private final int[] steps;
  private final double[] actual;
  private final int day;
  private final @Nullable BaselineErrors baseline;
  private final boolean exports;
  private final Map<Integer, double[]> baselineByHorizon = new HashMap<>();

  /** The points in the order in which their errors become known. */
  private final int[] arriving;

  // Each point's lead, and its lead and time of day together, numbered from 0.
  private final int[] leads;
  private final int[] cells;

  private Calibration(List<TestSet> parts, @Nullable BaselineErrors baseline) {
    this.baseline = baseline;
    exports = baseline != null && baseline.exports();
    origins = parts.stream().flatMapToInt(part -> Arrays.stream(part.origins())).toArray();
    steps = parts.stream().flatMapToInt(part -> Arrays.stream(part.steps())).toArray();
    actual = parts.stream().flatMapToDouble(part -> Arrays.stream(part.actual())).toArray();
    long[] issued = parts.stream().flatMapToLong(part -> Arrays.stream(part.issued())).toArray();
    Axis axis = parts.get(0).axis();
    day = axis.step().day();
    arriving = Order.of(steps);
    leads = new int[steps.length];
    cells = new int[steps.length];
    Map<Long, Integer> leadNumbers = new HashMap<>();
    Map<Long, Integer> cellNumbers = new HashMap<>();
    for (int p = 0; p < steps.length; p++) {
      long lead = (long) steps[p] - origins[p];
      long slot = steps[p] % day;
      if (parts.get(0).onTheClock() && day > 1) {
        // By the local clock, so that what was learnt in winter holds in summer.
        long start = axis.timeline().onTheClock(axis.start(steps[p]));
        lead = Math.floorDiv(start - axis.timeline().onTheClock(issued[p]), axis.step().amount());
        slot = Math.floorMod(start, Step.DAY) / axis.step().amount();
      }
      leads[p] = leadNumbers.computeIfAbsent(lead, unused -> leadNumbers.size());
      cells[p] = cellNumbers.computeIfAbsent(lead * day + slot, unused -> cellNumbers.size());
    }
  }

  static Calibration of(TestSet tested, BaselineErrors baseline) {
    return new Calibration(List.of(tested), baseline);
  }

  /**
   * The last of some forecasts of one series, with quantiles from its own errors and those of the
   * others before it. They are NaN while there are too few.
   */
  public static Forecast last(List<Forecast> inOrder, List<Double> levels) {
    Forecast last = inOrder.get(inOrder.size() - 1);
    double[] values =
        inOrder.stream()
            .flatMapToDouble(some -> IntStream.range(0, some.size()).mapToDouble(some::value))
            .toArray();
    double[] all =
        new Calibration(inOrder.stream().map(Forecast::testSet).toList(), null)
            .quantiles(new double[][] {values}, levels, values.length - last.size());
    return last.withQuantiles(
        levels, Arrays.copyOfRange(all, all.length - levels.size() * last.size(), all.length));
  }

  /** The model's own quantiles, by point and then by level, sorted so that they never cross. */
  static double[] asTheyAre(double[][] layers) {
    int count = layers.length - 1;
    double[] quantiles = new double[count * layers[0].length];
    Arrays.setAll(quantiles, i -> layers[1 + i % count][i / count]);
    for (int from = 0; from < quantiles.length; from += count) {
      Arrays.sort(quantiles, from, from + count);
    }
    return quantiles;
  }

  /**
   * By point and then by level.
   *
   * @param layers the forecasts, and any quantiles of the model's own, whose spread scales the
   *     errors
   * @param first the first point whose quantiles are wanted
   */
  double[] quantiles(double[][] layers, List<Double> levels, int first) {
    double[] values = layers[0];
    double[] spreads = spreads(layers);
    int count = levels.size();
    double[] wanted = levels.stream().mapToDouble(level -> level).toArray();
    double[] quantiles = new double[count * values.length];
    Conformal conformal =
        new Conformal(
            layers.length > 1 ? Conformal.Tempo.CALM : Conformal.Tempo.QUICK,
            wanted,
            day,
            Arrays.stream(leads).max().orElse(0) + 1,
            Arrays.stream(cells).max().orElse(0) + 1);
    boolean negative = exports;
    BitSet own = new BitSet();
    Extremes extremes = new Extremes();
    for (int p = 0, learnt = 0; p < values.length; p++) {
      int known = learnt;
      for (; known < p && arriving[known] < p && steps[arriving[known]] <= origins[p]; known++) {
        int e = arriving[known];
        conformal.notice((actual[e] - values[e]) / spreads[e]);
      }
      for (; learnt < known; learnt++) {
        int e = arriving[learnt];
        conformal.learn(cells[e], (actual[e] - values[e]) / spreads[e]);
        negative |= actual[e] < 0;
        for (int q = 0; q < count && own.get(e); q++) {
          conformal.adapt(leads[e], q, actual[e], quantiles[e * count + q]);
        }
      }
      own.set(p, conformal.isReady());
      if (layers.length > 1 && baseline != null) {
        // Errors that were large beside a small spread would multiply a large one without bound.
        extremes.readTo(origins[p] + 1, baseline.actual()::value);
      }
      // Nothing is learnt from a baseline's quantiles, and they take a sort for each horizon.
      for (int q = 0; q < count && (own.get(p) || p >= first); q++) {
        double error =
            own.get(p)
                ? spreads[p] * conformal.error(cells[p], leads[p], q)
                : baselineError(p, wanted[q]);
        double quantile = extremes.confine(values[p] + error, values[p]);
        quantiles[p * count + q] = negative ? quantile : Math.max(0, quantile);
      }
      Arrays.sort(quantiles, p * count, (p + 1) * count);
    }
    return quantiles;
  }

  /** The mean distance of a model's quantiles from its forecast; 1 without them. */
  private static double[] spreads(double[][] layers) {
    double[] spreads = new double[layers[0].length];
    double sum = 0;
    for (int p = 0; p < spreads.length; p++) {
      for (int layer = 1; layer < layers.length; layer++) {
        spreads[p] += Math.abs(layers[layer][p] - layers[0][p]) / (layers.length - 1);
      }
      // No point is taken as much surer than those before it, since its error is divided by this.
      sum += spreads[p];
      spreads[p] = sum == 0 ? 1 : Math.max(spreads[p], 0.1 * sum / (p + 1));
    }
    return spreads;
  }

  private double baselineError(int point, double level) {
    if (baseline == null) {
      return Double.NaN;
    }
    double[] errors =
        baselineByHorizon.computeIfAbsent(steps[point] - origins[point], baseline::at);
    return Conformal.quantile(errors, errors.length, level);
  }
}
