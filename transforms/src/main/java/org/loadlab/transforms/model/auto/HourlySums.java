package org.loadlab.transforms.model.auto;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.loadlab.transforms.numerics.Cholesky;
import org.loadlab.transforms.numerics.Kernels;

/**
 * The cross products of a regression's rows, for each hour of the day. An hour's regression also
 * learns from the hours around it, the nearer the more.
 *
 * @param products by hour, the lower triangle of the inputs and, last, the target
 */
record HourlySums(double[][][] products) {
  private static final int NEIGHBOURS = 4;
  private static final double LEAST_PENALTY = 100;
  private static final double DAYS_TO_TRUST = 400;

  static HourlySums of(int hours, int inputs) {
    double[][][] products = new double[hours][][];
    Arrays.setAll(products, unused -> triangle(inputs + 1));
    return new HourlySums(products);
  }

  /** The steps of a day err together, so a few days teach less than their rows suggest. */
  static double penalty(double days) {
    return LEAST_PENALTY * Math.max(1, DAYS_TO_TRUST / Math.max(days, 20));
  }

  private static double[][] triangle(int size) {
    double[][] triangle = new double[size][];
    Arrays.setAll(triangle, a -> new double[a + 1]);
    return triangle;
  }

  HourlySums copy() {
    HourlySums copy = of(products.length, products[0].length - 1);
    IntStream.range(0, products.length).forEach(hour -> addTo(copy.products[hour], hour, 1));
    return copy;
  }

  /** Adds a row of inputs that ends with its target. */
  void add(int hour, double[] row, double weight) {
    double[][] own = products[hour];
    for (int a = 0; a < own.length; a++) {
      Kernels.FASTEST.addScaled(weight * row[a], row, own[a], a + 1);
    }
  }

  /** One regression for all hours, drawn towards zero. */
  double[] common(double penalty, double weight) {
    double[][] sum = triangle(products[0].length);
    IntStream.range(0, products.length).forEach(hour -> addTo(sum, hour, weight));
    return solve(sum, new double[sum.length - 1], penalty);
  }

  /** Room for {@link #slopes}, which runs every day. Each triangle lies in one array, by row. */
  static final class Workspace {
    private double[][] own = new double[0][];
    private double[][] earlier = new double[0][];

    private void hold(int hours, int cells) {
      if (own.length < hours || own[0].length < cells) {
        own = new double[hours][cells];
        earlier = new double[hours][cells];
      }
    }
  }

  /**
   * Each hour's regression, drawn towards some slopes. The sums of the hours before it, and of
   * those after it, are each carried round the clock.
   *
   * @param nearness the weight of the next hour's rows
   * @param weight that of its own
   */
  double[][] slopes(
      double nearness,
      double weight,
      IntFunction<double[]> priors,
      double penalty,
      Workspace room) {
    int hours = products.length;
    double[][] sum = triangle(products[0].length);
    int cells = sum.length * (sum.length + 1) / 2;
    room.hold(hours, cells);
    for (int hour = 0; hour < hours; hour++) {
      for (int a = 0, at = 0; a < sum.length; at += ++a) {
        System.arraycopy(products[hour][a], 0, room.own[hour], at, a + 1);
      }
    }
    double decay = hours == 1 ? 0 : FastMath.pow(nearness, 24.0 / hours);
    int lead = Math.min(hours - 1, NEIGHBOURS);
    double[] carried = new double[cells];
    for (int hour = -lead; hour < hours; hour++) {
      scale(carried, decay);
      Kernels.FASTEST.addScaled(weight, room.own[Math.floorMod(hour, hours)], carried, cells);
      if (hour >= 0) {
        System.arraycopy(carried, 0, room.earlier[hour], 0, cells);
      }
    }
    double[][] slopes = new double[hours][];
    Arrays.fill(carried, 0);
    for (int hour = hours - 1 + lead; hour >= 0; hour--) {
      scale(carried, decay);
      if (hour < hours) {
        Kernels.FASTEST.addScaled(1, carried, room.earlier[hour], cells);
        for (int a = 0, at = 0; a < sum.length; at += ++a) {
          System.arraycopy(room.earlier[hour], at, sum[a], 0, a + 1);
        }
        slopes[hour] = solve(sum, priors.apply(hour), penalty);
      }
      Kernels.FASTEST.addScaled(weight, room.own[hour % hours], carried, cells);
    }
    return slopes;
  }

  private static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  private void addTo(double[][] sum, int hour, double weight) {
    for (int a = 0; a < sum.length; a++) {
      Kernels.FASTEST.addScaled(weight, products[hour][a], sum[a], a + 1);
    }
  }

  private static double[] solve(double[][] sum, double[] prior, double penalty) {
    for (int a = 0; a < prior.length; a++) {
      sum[a][a] += penalty;
      sum[prior.length][a] += penalty * prior[a];
    }
    return new Cholesky(Arrays.copyOf(sum, prior.length))
        .solve(Arrays.copyOf(sum[prior.length], prior.length));
  }
}
