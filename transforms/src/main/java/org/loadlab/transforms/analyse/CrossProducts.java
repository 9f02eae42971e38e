package org.loadlab.transforms.analyse;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.loadlab.transforms.numerics.Kernels;

/**
 * Least squares of several scores at once on decisions taken as factors. It holds the cross
 * products of the options' indicators with each other and with the scores; a decision enters by
 * eliminating its columns.
 */
final class CrossProducts {
  /**
   * An indicator with less than this left, in techniques, is implied by those that entered before.
   */
  private static final double ALIASED = 1e-7;

  private final int[] starts;
  private final double[][] products;
  private final double[] residuals;

  private CrossProducts(int[] starts, double[][] products, double[] residuals) {
    this.starts = starts;
    this.products = products;
    this.residuals = residuals;
  }

  /**
   * With the mean of each cell taken out already; one cell stands for an intercept.
   *
   * @param decisions places in the board's decisions, in the order in which they may enter
   * @param scores by technique, then by score
   */
  static CrossProducts of(
      Scoreboard board, int[] decisions, double[][] scores, ToIntFunction<Scoreboard.Row> cell) {
    int[] starts = new int[decisions.length + 1];
    for (int d = 0; d < decisions.length; d++) {
      starts[d + 1] = starts[d] + board.decisions().get(decisions[d]).options().size();
    }
    int width = starts[decisions.length];
    int count = scores[0].length;
    CrossProducts all =
        new CrossProducts(starts, new double[width][width + count], new double[count]);
    Map<Integer, double[]> cells = new TreeMap<>();
    for (int i = 0; i < scores.length; i++) {
      Scoreboard.Row row = board.rows().get(i);
      double[] sums =
          cells.computeIfAbsent(cell.applyAsInt(row), unused -> new double[width + count + 1]);
      int[] columns = new int[decisions.length];
      Arrays.setAll(columns, d -> starts[d] + row.options()[decisions[d]]);
      all.add(columns, scores[i], sums);
    }
    cells.values().forEach(sums -> all.takeOut(sums, sums[width + count], 0));
    return all;
  }

  private void add(int[] columns, double[] scores, double[] cellSums) {
    int width = products.length;
    for (int a : columns) {
      cellSums[a]++;
      for (int b : columns) {
        products[a][b]++;
      }
      for (int m = 0; m < scores.length; m++) {
        products[a][width + m] += scores[m];
      }
    }
    for (int m = 0; m < scores.length; m++) {
      cellSums[width + m] += scores[m];
      residuals[m] += scores[m] * scores[m];
    }
    cellSums[width + scores.length]++;
  }

  /** Projects out one direction, given its products with everything and with itself. */
  private void takeOut(double[] direction, double square, int fromColumn) {
    int width = products.length;
    for (int a = fromColumn; a < width; a++) {
      if (direction[a] != 0) {
        Kernels.FASTEST.addScaled(
            -direction[a] / square, direction, products[a], products[a].length);
      }
    }
    for (int m = 0; m < residuals.length; m++) {
      residuals[m] -= direction[width + m] * direction[width + m] / square;
    }
  }

  /** With one decision entered. Only later ones may enter after it. */
  CrossProducts with(int decision) {
    double[][] copy = products.clone();
    for (int a = starts[decision]; a < copy.length; a++) {
      copy[a] = copy[a].clone();
    }
    CrossProducts more = new CrossProducts(starts, copy, residuals.clone());
    for (int column = starts[decision]; column < starts[decision + 1]; column++) {
      if (copy[column][column] > ALIASED) {
        more.takeOut(copy[column], copy[column][column], column + 1);
      }
    }
    return more;
  }

  /** Each score's residual sum of squares with every decision entered. */
  double[] residualsOfAll() {
    CrossProducts all = this;
    for (int d = 0; d < starts.length - 1; d++) {
      all = all.with(d);
    }
    return all.residuals;
  }

  double[] residuals() {
    return residuals;
  }
}
