package org.loadlab.transforms.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.beam.sdk.values.KV;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;

class PartialTotalsTest {
  @Test
  void totalsArePassedOnWhenTooManyAndNoTermIsLost() {
    double[] ones = new double[2_000_000];
    Arrays.fill(ones, 1);
    Series meter = Series.of("m", Lab.MONDAY, Lab.HOUR, ones);
    PartialTotals<Integer> totals = new PartialTotals<>();
    List<KV<Integer, Total>> passed = new ArrayList<>();
    for (int key : new int[] {0, 0, 1, 2, 0}) {
      totals.add(key, new Total.Term(meter, meter.axis().timeline(), 1), passed::add);
    }
    assertThat(passed).hasSize(3);
    totals.passOn(passed::add);
    assertThat(passed.stream().map(sum -> sum.getKey() + ":" + sum.getValue().sum("").value(7)))
        .containsExactly("0:2.0", "1:1.0", "2:1.0", "0:1.0");
  }
}
