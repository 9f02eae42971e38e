package org.loadlab.transforms.model.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;

/** How a stack's weights change from each value of one covariate's grid to the next. */
final class EffectCurve {
  private static final int MOST_INTERVALS = 48;

  private final AdditiveModel model;
  private final Dataset rows;
  private final String covariate;
  private final boolean factor;
  private final double[] grid;
  // Each row's place on the grid: whole at a value, fractional between two, NaN if it has none.
  private final double[] places;
  private final int[] counts;
  private final double[][] changes;
  private final double[][][] gradients;

  EffectCurve(AdditiveModel model, Dataset rows, String covariate, boolean unordered) {
    this.model = model;
    this.rows = rows;
    this.covariate = covariate;
    double[] column = Arrays.copyOf(rows.column(covariate), rows.size());
    ModelForm form = model.basis().form();
    factor =
        form.terms()
            .filter(term -> term.covariate().equals(covariate))
            .allMatch(term -> term.kind().hasLevels());
    if (factor) {
      double[] levels = Levels.of(column, column.length, false).levels();
      grid = unordered ? LevelOrder.of(levels, covariate, rows, form) : levels;
    } else {
      grid = quantiles(column);
    }
    places = Arrays.stream(column).map(this::place).toArray();
    int intervals = Math.max(0, grid.length - 1);
    int experts = model.basis().predictors() + 1;
    counts = new int[intervals];
    changes = new double[intervals][experts];
    gradients = new double[intervals][experts][model.size()];
    if (varies()) {
      // A level's rows serve the intervals on both its sides.
      cross(place -> (int) Math.ceil(place) - 1 + (factor || place > 0 ? 0 : 1));
      if (factor) {
        cross(place -> (int) place);
      }
    }
  }

  boolean varies() {
    return grid.length > 1;
  }

  private static double[] quantiles(double[] column) {
    double[] sorted = Arrays.stream(column).filter(x -> !Double.isNaN(x)).sorted().toArray();
    double[] distinct = Arrays.stream(sorted).distinct().toArray();
    return distinct.length <= MOST_INTERVALS + 1
        ? distinct
        : IntStream.rangeClosed(0, MOST_INTERVALS)
            .mapToDouble(i -> sorted[(int) ((sorted.length - 1L) * i / MOST_INTERVALS)])
            .distinct()
            .toArray();
  }

  private double place(double x) {
    for (int v = 0; v < grid.length; v++) {
      if (x == grid[v]) {
        return v;
      }
      if (!factor && x < grid[v]) {
        return v - (grid[v] - x) / (grid[v] - grid[v - 1]);
      }
    }
    return Double.NaN;
  }

  /** Moves each row from the start of an interval to its end. */
  private void cross(DoubleToIntFunction intervalOfPlace) {
    int[] intervals =
        Arrays.stream(places)
            .mapToInt(place -> Double.isNaN(place) ? -1 : intervalOfPlace.applyAsInt(place))
            .map(interval -> interval < counts.length ? interval : -1)
            .toArray();
    Arrays.stream(intervals).filter(v -> v >= 0).forEach(v -> counts[v]++);
    addEnd(intervals, 0, -1);
    addEnd(intervals, 1, 1);
  }

  private void addEnd(int[] intervals, int end, int sign) {
    double[] moved =
        Arrays.stream(intervals).mapToDouble(v -> grid[Math.max(0, v) + end]).toArray();
    Design design = Design.of(model.basis(), rows.with(covariate, moved));
    double[] predictors = new double[model.basis().predictors()];
    double[] jacobian = new double[predictors.length];
    for (int row = 0; row < intervals.length; row++) {
      if (intervals[row] < 0) {
        continue;
      }
      design.predict(row, model.coefficients(), predictors);
      double[] weights = StackLikelihood.weights(predictors, expert -> true);
      for (int k = 0; k < weights.length; k++) {
        changes[intervals[row]][k] += sign * weights[k];
        for (int j = 1; j < weights.length; j++) {
          jacobian[j - 1] = sign * weights[k] * ((k == j ? 1 : 0) - weights[j]);
        }
        design.addChained(row, jacobian, gradients[intervals[row]][k]);
      }
    }
  }

  /** The centred effect on one expert's weight, at each value of the grid. */
  List<LocalEffects.Point> points(int expert, RealMatrix covariance) {
    double[] effects = new double[grid.length];
    RealVector[] slopes = new RealVector[grid.length];
    slopes[0] = new ArrayRealVector(model.size());
    for (int v = 0; v < counts.length; v++) {
      effects[v + 1] = effects[v] + changes[v][expert] / counts[v];
      slopes[v + 1] =
          slopes[v].combine(1, 1.0 / counts[v], new ArrayRealVector(gradients[v][expert], false));
    }
    double[] shares = shares();
    double centre = MathArrays.linearCombination(shares, effects);
    RealVector centreSlope = new ArrayRealVector(model.size());
    for (int v = 0; v < grid.length; v++) {
      centreSlope.combineToSelf(1, shares[v], slopes[v]);
    }
    List<LocalEffects.Point> points = new ArrayList<>();
    for (int v = 0; v < grid.length; v++) {
      RealVector slope = slopes[v].subtract(centreSlope);
      double error = Math.sqrt(Math.max(0, slope.dotProduct(covariance.operate(slope))));
      points.add(
          new LocalEffects.Point(covariate, factor, grid[v], expert, effects[v] - centre, error));
    }
    return points;
  }

  /** The share of the rows at each value, a row between two being split between them. */
  private double[] shares() {
    double[] shares = new double[grid.length];
    for (double place : places) {
      if (!Double.isNaN(place)) {
        int below = Math.min((int) place, grid.length - 2);
        shares[below] += below + 1 - place;
        shares[below + 1] += place - below;
      }
    }
    return MathArrays.normalizeArray(shares, 1);
  }

  /** Takes each row's effect from its residual. */
  void subtract(List<LocalEffects.Point> points, double[] residuals) {
    for (int row = 0; row < places.length; row++) {
      if (!Double.isNaN(places[row])) {
        int below = Math.min((int) places[row], grid.length - 2);
        double past = places[row] - below;
        residuals[row] -=
            (1 - past) * points.get(below).effect() + past * points.get(below + 1).effect();
      }
    }
  }
}
