package org.loadlab.transforms.compare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.loadlab.transforms.backtest.TestSet;
import org.loadlab.transforms.series.Axis;

/**
 * When each of a technique's losses by step fell. Those of a panel are counted back from its end.
 */
record StepTimes(Axis axis, BitSet steps, boolean backwards) implements Serializable {
  static StepTimes of(TestSet tested) {
    BitSet steps = new BitSet();
    Arrays.stream(tested.steps()).forEach(steps::set);
    return new StepTimes(tested.axis(), steps, false);
  }

  /** The second at which each ends. */
  long[] ends() {
    return steps.stream()
        .mapToLong(step -> axis.start(backwards ? axis.size() - step : step + 1))
        .toArray();
  }
}
