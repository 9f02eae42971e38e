package org.loadlab.transforms.compare;

import java.util.List;
import java.util.SplittableRandom;
import org.loadlab.transforms.numerics.Kernels;

/**
 * How much a winner owes to having been chosen on the steps that score it. The choice is made again
 * on blocks of steps drawn with replacement, and judged on the blocks that were not drawn
 * (Tsamardinos, Greasidou and Borboudakis, "Bootstrapping the Out-of-sample Predictions for
 * Efficient and Accurate Cross-Validation").
 */
final class WinnersLuck {
  private static final int DRAWS = 200;
  private static final int MOST_BLOCKS = 60;

  private WinnersLuck() {}

  /**
   * As a share of the winner's loss, from each technique's loss at each step, the winner's first.
   */
  static double of(List<double[]> losses, int leastBlock, long seed) {
    int steps = losses.get(0).length;
    int blocks = Math.max(3, Math.min(MOST_BLOCKS, steps / leastBlock));
    double[][] sums = new double[losses.size()][blocks];
    for (int t = 0; t < sums.length; t++) {
      double[] own = losses.get(t);
      for (int step = 0; step < steps; step++) {
        sums[t][(int) ((long) step * blocks / steps)] += own[step];
      }
    }
    SplittableRandom random = new SplittableRandom(seed);
    double chosenLoss = 0;
    double winnersLoss = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      double[] times = new double[blocks];
      random.ints(blocks, 0, blocks).forEach(block -> times[block]++);
      double[] chosen = sums[0];
      double least = Double.POSITIVE_INFINITY;
      for (double[] own : sums) {
        double loss = Kernels.PLAIN.dot(times, own, blocks);
        chosen = loss < least ? own : chosen;
        least = Math.min(least, loss);
      }
      for (int block = 0; block < blocks; block++) {
        chosenLoss += times[block] == 0 ? chosen[block] : 0;
        winnersLoss += times[block] == 0 ? sums[0][block] : 0;
      }
    }
    return winnersLoss > 0 ? Math.max(0, chosenLoss / winnersLoss - 1) : 0;
  }
}
