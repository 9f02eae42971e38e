package org.loadlab.transforms.preprocess;

import java.util.EnumMap;
import java.util.Map;
import org.loadlab.transforms.series.Count;
import org.loadlab.transforms.series.Counts;

/** Counts that are being added to. */
final class Tally {
  private final Map<Count, long[]> numbers = new EnumMap<>(Count.class);

  void add(Count kind, long more) {
    numbers.computeIfAbsent(kind, unused -> new long[1])[0] += more;
  }

  Counts addedTo(Counts counts) {
    Counts sum = counts;
    for (Map.Entry<Count, long[]> entry : numbers.entrySet()) {
      sum = sum.plus(entry.getKey(), entry.getValue()[0]);
    }
    return sum;
  }
}
