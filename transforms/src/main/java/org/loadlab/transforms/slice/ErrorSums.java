package org.loadlab.transforms.slice;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import org.loadlab.transforms.evaluate.Errors;

/** Sums of errors under whole-numbered keys that lie close together, such as hours or dates. */
final class ErrorSums implements Serializable {
  private static final int POINTS = 0;
  private static final int ABSOLUTE = 1;
  private static final int SIGNED = 2;
  private static final int BASELINE = 3;
  private static final int LOAD = 4;
  private static final int WIDTH = 5;

  private final int first;
  private final double[] sums;

  /** Of a backtest's points, each under its key. With no keys it is empty. */
  ErrorSums(int[] keys, Errors errors) {
    Errors baseline = errors.ofBaseline();
    first = Arrays.stream(keys).min().orElse(0);
    sums = new double[WIDTH * (Arrays.stream(keys).max().orElse(-1) + 1 - first)];
    for (int i = 0; i < keys.length; i++) {
      int at = WIDTH * (keys[i] - first);
      sums[at + POINTS]++;
      sums[at + ABSOLUTE] += Math.abs(errors.error(i));
      sums[at + SIGNED] += errors.error(i);
      sums[at + BASELINE] += Math.abs(baseline.error(i));
      sums[at + LOAD] += errors.actual(i);
    }
  }

  /** Adds each key's errors to those of other targets. */
  void addTo(Map<Integer, MeanErrors> pooled) {
    for (int at = 0; at < sums.length; at += WIDTH) {
      if (sums[at + POINTS] > 0) {
        pooled.merge(
            first + at / WIDTH,
            new MeanErrors(
                (long) sums[at + POINTS],
                sums[at + ABSOLUTE],
                sums[at + SIGNED],
                sums[at + BASELINE],
                sums[at + LOAD]),
            MeanErrors::plus);
      }
    }
  }
}
