package org.loadlab.transforms.numerics;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** Means that leave a constant without any deviation. */
public final class Means {
  private Means() {}

  /** Of equal values it is that value exactly, which a sum and a division may miss. */
  public static double of(DoubleStream values) {
    DoubleSummaryStatistics all = values.summaryStatistics();
    return all.getMin() == all.getMax() ? all.getMin() : all.getAverage();
  }
}
