package org.loadlab.transforms.money;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** One step's load as its quantiles tell it: even between two of them, and never outside them. */
final class LoadDistribution {
  private final double[] levels;
  private final double[] quantiles;

  /** The mean excess over each quantile. */
  private final double[] tails;

  LoadDistribution(List<Double> levels, List<Double> quantiles) {
    this.levels = levels.stream().mapToDouble(level -> level).toArray();
    this.quantiles = quantiles.stream().mapToDouble(kwh -> kwh).sorted().toArray();
    tails = new double[this.levels.length];
    for (int k = tails.length - 2; k >= 0; k--) {
      tails[k] =
          tails[k + 1]
              + (this.quantiles[k + 1] - this.quantiles[k])
                  * (1 - (this.levels[k] + this.levels[k + 1]) / 2);
    }
  }

  DoubleStream quantiles() {
    return Arrays.stream(quantiles);
  }

  double least() {
    return quantiles[0];
  }

  double most() {
    return quantiles[quantiles.length - 1];
  }

  /** The level of the quantile that an amount is, within the outermost levels. */
  double levelOf(double kwh) {
    int k = firstAbove(kwh);
    if (k == 0 || k == levels.length) {
      return levels[Math.max(0, k - 1)];
    }
    return levels[k - 1]
        + (levels[k] - levels[k - 1])
            * (kwh - quantiles[k - 1])
            / (quantiles[k] - quantiles[k - 1]);
  }

  /** By how much the load is expected to pass an amount. */
  double excessOver(double kwh) {
    int k = firstAbove(kwh);
    if (k == levels.length) {
      return 0;
    }
    return tails[k] + (quantiles[k] - kwh) * (k == 0 ? 1 : 1 - (levelOf(kwh) + levels[k]) / 2);
  }

  private int firstAbove(double kwh) {
    int low = 0;
    int high = quantiles.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (quantiles[middle] > kwh) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
