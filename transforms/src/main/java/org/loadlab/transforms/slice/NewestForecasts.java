package org.loadlab.transforms.slice;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.loadlab.transforms.backtest.Forecast;

/**
 * Each step's newest point, since a step is forecast several times where covers overlap.
 *
 * @param first the position of the first step that was scored
 * @param points from that step to the last; -1 where none was scored
 */
record NewestForecasts(int first, int[] points) {
  /** Of a backtest with points, which come in the order of their issue. */
  static NewestForecasts of(Forecast forecast) {
    int[] steps = forecast.testSet().steps();
    int first = Arrays.stream(steps).min().orElseThrow();
    int[] points = new int[Arrays.stream(steps).max().orElseThrow() + 1 - first];
    Arrays.fill(points, -1);
    for (int point = 0; point < steps.length; point++) {
      points[steps[point] - first] = point;
    }
    return new NewestForecasts(first, points);
  }

  /** A value of each step's point; NaN where it has none. */
  double[] byStep(IntToDoubleFunction ofPoint) {
    return Arrays.stream(points)
        .mapToDouble(point -> point < 0 ? Double.NaN : ofPoint.applyAsDouble(point))
        .toArray();
  }
}
