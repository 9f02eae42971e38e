package org.loadlab.transforms.numerics;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * A sum of finite doubles of any size, kept without rounding as a list of parts (J. R. Shewchuk,
 * "Adaptive Precision Floating-Point Arithmetic"), so that the order of adding does not matter.
 */
public final class ExactSum implements Serializable {
  private double[] parts = new double[4];
  private int count;

  /** Adds a term. */
  public void add(double term) {
    double carried = term;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      double sum = carried + parts[i];
      double share = sum - carried;
      double lost = (carried - (sum - share)) + (parts[i] - share);
      if (lost != 0) {
        parts[kept++] = lost;
      }
      carried = sum;
    }
    if (kept == parts.length) {
      parts = Arrays.copyOf(parts, 2 * kept);
    }
    parts[kept] = carried;
    count = kept + 1;
  }

  /** Adds another sum. */
  public void add(ExactSum other) {
    for (int i = 0; i < other.count; i++) {
      add(other.parts[i]);
    }
  }

  /** The sum, rounded once; NaN if it overflowed. */
  public double value() {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(parts[i])) {
        return Double.NaN;
      }
      sum = sum.add(new BigDecimal(parts[i]));
    }
    return sum.doubleValue();
  }
}
