package org.loadlab.transforms.model.auto;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** The inputs of one case as they are described. One of these serves case after case. */
final class CaseInputs implements DoubleConsumer {
  private double[] values = new double[64];
  private int count;

  void clear() {
    count = 0;
  }

  @Override
  public void accept(double value) {
    if (count == values.length) {
      values = Arrays.copyOf(values, 2 * count);
    }
    values[count++] = value;
  }

  int count() {
    return count;
  }

  double[] toArray() {
    return Arrays.copyOf(values, count);
  }
}
