package org.loadlab.transforms.technique;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.loadlab.transforms.InputException;

/** Collects a schedule's points, issue by issue. */
final class PointList {
  private static final int MOST_POINTS = 20_000_000;

  private final IntStream.Builder origins = IntStream.builder();
  private final IntStream.Builder steps = IntStream.builder();
  private final LongStream.Builder issued = LongStream.builder();
  private final List<Schedule.Stint> stints = new ArrayList<>();
  private int size;
  private int warmUp;
  private int rehearsed;

  /** The steps of an issue's cover that lie in {@code [from, to)}, by a fit on some training. */
  void add(Cadence.Deadline deadline, int from, int to, Training training) {
    int first = size;
    for (int step = Math.max(from, deadline.from()); step < Math.min(to, deadline.to()); step++) {
      origins.add(deadline.origin());
      steps.add(step);
      issued.add(deadline.time());
      size++;
    }
    if (size > MOST_POINTS) {
      throw new InputException(
          "the issues cover over " + MOST_POINTS + " points",
          "Issue less often, cover less, or use a shorter holdout");
    }
    if (size > first) {
      boolean goesOn = first > warmUp && stints.get(stints.size() - 1).training().equals(training);
      stints.add(
          new Schedule.Stint(
              training, goesOn ? stints.remove(stints.size() - 1).fromPoint() : first, size));
    }
  }

  /** Marks the points so far as those that come before the first real issue. */
  void endRehearsal() {
    rehearsed = size;
    endWarmUp();
  }

  /** Marks the points so far as those of the warm-up. */
  void endWarmUp() {
    warmUp = size;
  }

  Schedule.Points points() {
    return new Schedule.Points(
        origins.build().toArray(),
        steps.build().toArray(),
        issued.build().toArray(),
        warmUp,
        rehearsed,
        stints);
  }
}
