package org.loadlab.transforms.reconcile;

import java.util.Arrays;
import java.util.BitSet;
import org.loadlab.transforms.numerics.Kernels;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.technique.Schedule;

/**
 * One node's forecasts at one step, with what came.
 *
 * @param points in order of issue
 * @param values NaN where there is no forecast
 * @param actual NaN where there is no reading
 * @param filled the points whose actual was filled in, and whose error therefore teaches nothing
 */
public record NodeSeries(
    Axis axis, Schedule.Points points, double[] values, double[] actual, BitSet filled) {
  NodeSeries with(double[] others) {
    return new NodeSeries(axis, points, others, actual, filled);
  }

  /** 0 where it is not known. */
  double error(int point) {
    double error = actual[point] - values[point];
    return filled.get(point) || Double.isNaN(error) ? 0 : error;
  }

  double[] errors(int[] at) {
    return Arrays.stream(at).mapToDouble(this::error).toArray();
  }

  /** Above zero even for a dead meter, so that no system is singular. */
  double variance(int[] at) {
    double[] errors = errors(at);
    return Math.max(1e-20, Kernels.FASTEST.dot(errors, errors, errors.length) / errors.length);
  }

  /** The same for series whose points are at the same times, and were issued at the same times. */
  long layout() {
    long hash = axis.timeline().toString().hashCode();
    for (int p = 0; p < points.size(); p++) {
      hash = (hash * 1_000_003 + axis.first() + points.steps()[p]) * 1_000_003 + points.issued()[p];
    }
    return hash * 1_000_003 + points.rehearsed();
  }
}
