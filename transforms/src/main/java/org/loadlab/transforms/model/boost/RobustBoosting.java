package org.loadlab.transforms.model.boost;

import java.util.SplittableRandom;

/**
 * Gradient boosting on Huber's loss, which with a low limit is nearly the absolute error. Each
 * round weighs the rows anew and fits a tree by least squares.
 *
 * @param minLeaf the least weight of the rows in a leaf
 * @param limit an error beyond this share of the mean error counts by its size, not by its square
 */
public record RobustBoosting(
    int rounds,
    double learningRate,
    int depth,
    double minLeaf,
    double rowShare,
    double columnShare,
    double limit) {

  /** Learns from some of the columns. */
  public Forest fit(BinnedRows rows, int[] columns, double[] targets, double[] weights, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] left = targets.clone();
    int[] shuffled = columns.clone();
    int taken = (int) Math.ceil(columnShare * columns.length);
    HistogramTree grower = new HistogramTree(rows, taken, depth, minLeaf);
    int[] drawn = new int[left.length];
    int share = (int) (rowShare * (1 << 30));
    Forest.Tree[] trees = new Forest.Tree[rounds];
    for (int round = 0; round < rounds; round++) {
      for (int c = 0; c < taken; c++) {
        int other = c + random.nextInt(shuffled.length - c);
        int column = shuffled[other];
        shuffled[other] = shuffled[c];
        shuffled[c] = column;
      }
      double size = 0;
      for (double error : left) {
        size += Math.abs(error);
      }
      double beyond = limit * size / left.length;
      grower.clear();
      // Without a branch, which would be mispredicted at every other row.
      int count = 0;
      for (int i = 0; i < left.length; i++) {
        drawn[count] = i;
        count += ((random.nextInt() >>> 2) - share) >>> 31;
      }
      for (int d = 0; d < count; d++) {
        int i = drawn[d];
        double error = Math.abs(left[i]);
        grower.add(
            i, left[i], beyond == 0 ? weights[i] : weights[i] * beyond / Math.max(error, beyond));
      }
      trees[round] = grower.grow(shuffled, learningRate, left);
    }
    return new Forest(0, trees);
  }
}
