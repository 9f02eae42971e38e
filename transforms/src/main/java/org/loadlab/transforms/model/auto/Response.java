package org.loadlab.transforms.model.auto;

import java.util.Arrays;
import java.util.Collections;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.loadlab.transforms.numerics.Kernels;

/**
 * What the weather and the calendar add to the load, by hour of the day. It is learnt from how far
 * each lay from what was usual, so a slow change in the load's level does not disturb it.
 *
 * @param slopes by hour and term
 */
record Response(double[][] slopes) {

  private static final double HALF_LIFE_DAYS = 730;
  private static final double NEXT_HOUR_WEIGHT = 0.3;
  private static final double CALENDAR_UNIT = 2.5;

  /** That which is expected before any data. */
  static Response expected(Conditions conditions, Days days) {
    return new Response(
        Collections.nCopies(days.hours(), conditions.expected()).toArray(double[][]::new));
  }

  static Response fit(Conditions conditions, Track load, Days days, int from, int to) {
    int width = conditions.width();
    int day = days.length();
    double[][] rows = new double[to - from][];
    double[] units = new double[width];
    double[] expected = conditions.expected();
    for (int at = from; at < to; at++) {
      int earlier = days.before(at, 1, at - 1);
      double[] row = Arrays.copyOf(conditions.change(at, earlier), width + 1);
      row[width] = load.value(at) - load.usual(earlier) - Kernels.FASTEST.dot(expected, row, width);
      rows[at - from] = row;
      for (int c = 0; c < width; c++) {
        units[c] += row[c] * row[c] / rows.length;
      }
    }
    // A rare term, such as a holiday, is not blown up to the size of a common one.
    Arrays.setAll(
        units,
        c ->
            c >= conditions.weatherTerms()
                ? CALENDAR_UNIT
                : units[c] > 1e-18 ? 1 / Math.sqrt(units[c]) : 0);

    for (double[] row : rows) {
      for (int c = 0; c < width; c++) {
        row[c] *= units[c];
      }
    }
    double[][] slopes = new double[days.hours()][];
    double[] errors = new double[rows.length];
    double penalty = 2 * HourlySums.penalty((double) rows.length / day);
    for (int pass = 0; pass < 2; pass++) {
      double limit = StatUtils.mean(errors);
      HourlySums sums = HourlySums.of(slopes.length, width);
      for (int i = 0; i < rows.length; i++) {
        double recency = FastMath.pow(0.5, (rows.length - i) / (HALF_LIFE_DAYS * day));
        sums.add(
            days.hour(from + i),
            rows[i],
            recency * (errors[i] > limit ? limit / errors[i] : 1) * days.stepWeight());
      }
      double[] common = sums.common(penalty, 1);
      System.arraycopy(
          sums.slopes(NEXT_HOUR_WEIGHT, 1, hour -> common, penalty, new HourlySums.Workspace()),
          0,
          slopes,
          0,
          slopes.length);
      Arrays.setAll(
          errors,
          i ->
              Math.abs(
                  rows[i][width]
                      - Kernels.FASTEST.dot(slopes[days.hour(from + i)], rows[i], width)));
    }
    Arrays.setAll(
        slopes, hour -> MathArrays.ebeAdd(expected, MathArrays.ebeMultiply(slopes[hour], units)));
    return new Response(slopes);
  }

  /** What some of the terms add. */
  double of(int hour, double[] terms, int from, int to) {
    double sum = 0;
    for (int c = from; c < to; c++) {
      sum += slopes[hour][c] * terms[c];
    }
    return sum;
  }
}
