package org.loadlab.transforms.slice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.ranking.TiesStrategy;
import org.loadlab.transforms.numerics.LeastSquares;

/** Ridge regressions on the ranks of some meters' traits, and the folds that test them. */
final class TraitRegression {
  static final int FOLDS = 10;

  /** The penalty, as so many meters that show no effect. It is fixed, so no fold tunes it. */
  private static final double PENALTY = 5;

  private static final int WIDTH = 1 + Traits.NAMES.size();

  /** By meter: a one, and then each trait's rank with a variance of one; zero if it is unknown. */
  private final double[][] features;

  private final int[] folds;

  TraitRegression(List<Traits> meters) {
    features = new double[meters.size()][WIDTH];
    Arrays.stream(features).forEach(row -> row[0] = 1);
    for (int trait = 1; trait < WIDTH; trait++) {
      double[] places = places(meters, trait - 1);
      for (int i = 0; i < places.length; i++) {
        features[i][trait] = Double.isNaN(places[i]) ? 0 : Math.sqrt(12) * (places[i] - 0.5);
      }
    }
    List<Integer> order = new ArrayList<>(IntStream.range(0, meters.size()).boxed().toList());
    Collections.shuffle(order, new Random(1));
    folds = order.stream().mapToInt(place -> place % FOLDS).toArray();
  }

  /** Where each meter lies among the others by one trait, from 0 to 1; NaN if that is unknown. */
  static double[] places(List<Traits> meters, int trait) {
    double[] values = meters.stream().mapToDouble(meter -> meter.values()[trait]).toArray();
    long known = Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    return known == 0
        ? values
        : Arrays.stream(new NaturalRanking(NaNStrategy.FIXED, TiesStrategy.AVERAGE).rank(values))
            .map(rank -> (rank - 0.5) / known)
            .toArray();
  }

  int[] inside(int fold) {
    return IntStream.range(0, folds.length).filter(i -> folds[i] == fold).toArray();
  }

  int[] outside(int fold) {
    return IntStream.range(0, folds.length).filter(i -> folds[i] != fold).toArray();
  }

  /** The intercept, and then each trait's slope. The weights must be positive. */
  double[] fit(int[] meters, IntToDoubleFunction target, IntToDoubleFunction weight) {
    double[][] products = new double[WIDTH + 1][WIDTH + 1];
    for (int meter : meters) {
      double[] row = Arrays.copyOf(features[meter], WIDTH + 1);
      row[WIDTH] = target.applyAsDouble(meter);
      addProducts(row, weight.applyAsDouble(meter), products);
    }
    for (int trait = 1; trait < WIDTH; trait++) {
      products[trait][trait] += PENALTY * products[0][0] / meters.length;
    }
    return LeastSquares.of(products).slopes();
  }

  double predict(double[] fit, int meter) {
    return IntStream.range(0, WIDTH).mapToDouble(i -> fit[i] * features[meter][i]).sum();
  }

  /** The place in {@link Traits#NAMES} of a fit's steepest slope. */
  static int steepest(double[] fit) {
    return IntStream.range(1, WIDTH)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(fit[i])))
            .orElseThrow()
        - 1;
  }

  /** To the lower triangle. */
  static void addProducts(double[] row, double weight, double[][] products) {
    for (int a = 0; a < row.length; a++) {
      for (int b = 0; b <= a; b++) {
        products[a][b] += weight * row[a] * row[b];
      }
    }
  }
}
