package org.loadlab.transforms.model.smoothing;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The classical decomposition's seasonal figure: each phase's mean ratio to, or distance from, a
 * moving average.
 */
record Seasons(double[] figure, boolean multiplies) {
  static final Seasons NONE = new Seasons(new double[1], false);

  /** Needs two periods. The figure starts at the first value's phase. */
  static Seasons of(double[] values, int period, boolean multiplies) {
    int half = period / 2;
    double[] sums = new double[values.length + 1];
    for (int t = 0; t < values.length; t++) {
      sums[t + 1] = sums[t] + values[t];
    }
    double[] figure = new double[period];
    int[] counts = new int[period];
    for (int t = half; t < values.length - half; t++) {
      double ends = period % 2 == 0 ? (values[t - half] + values[t + half]) / 2 : 0;
      double trend = (sums[t + half + 1] - sums[t - half] - ends) / period;
      figure[t % period] += multiplies ? values[t] / trend : values[t] - trend;
      counts[t % period]++;
    }
    Arrays.setAll(figure, phase -> figure[phase] / counts[phase]);
    double mean = StatUtils.mean(figure);
    Arrays.setAll(figure, phase -> multiplies ? figure[phase] / mean : figure[phase] - mean);
    return new Seasons(figure, multiplies);
  }

  double remove(double value, long step) {
    return multiplies ? value / at(step) : value - at(step);
  }

  double restore(double value, long step) {
    return multiplies ? value * at(step) : value + at(step);
  }

  double[] remove(double[] values) {
    double[] adjusted = new double[values.length];
    Arrays.setAll(adjusted, t -> remove(values[t], t));
    return adjusted;
  }

  private double at(long step) {
    return figure[Math.floorMod(step, figure.length)];
  }
}
