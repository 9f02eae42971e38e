package org.loadlab.transforms.stacking;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A model's mean losses over some points; NaN if there are none.
 *
 * @param points how many were scored
 * @param means in the order of {@link #NAMES}
 */
public record Losses(long points, List<Double> means) implements Serializable {
  /** What results call the six losses. */
  public static final List<String> NAMES =
      List.of("logLoss", "crps", "squareLoss", "pinball50", "pinball90", "pinball99");

  /** The length of a tally: the count of points, and each loss's sum. */
  static final int TALLY = 1 + NAMES.size();

  /** From some tallies, one after another. */
  static Losses of(double[] tallies) {
    double[] sums = new double[TALLY];
    for (int i = 0; i < tallies.length; i++) {
      sums[i % TALLY] += tallies[i];
    }
    return new Losses(
        (long) sums[0], Arrays.stream(sums, 1, TALLY).mapToObj(sum -> sum / sums[0]).toList());
  }

  /** One loss by name. */
  public double mean(String loss) {
    return means.get(NAMES.indexOf(loss));
  }
}
