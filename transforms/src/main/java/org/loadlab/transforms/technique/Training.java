package org.loadlab.transforms.technique;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Axis;

/**
 * The positions that a fit may learn from: {@code [from, to)} less {@code [holeFrom, holeTo)}.
 * Without a hole, both its ends are {@code to}.
 */
@Internal
public record Training(int from, int to, int holeFrom, int holeTo) implements Serializable {
  /** An unbroken stretch. */
  public static Training of(int from, int to) {
    return new Training(from, to, to, to);
  }

  /** A stretch less a hole, which may reach its end. */
  public static Training around(int from, int to, int holeFrom, int holeTo) {
    return holeTo >= to
        ? of(from, Math.min(to, holeFrom))
        : new Training(from, to, holeFrom, holeTo);
  }

  /** Whether some of it comes after the steps that are tested. */
  public boolean hasHole() {
    return holeFrom < to;
  }

  /** The longer of the unbroken stretches before and after its hole. */
  public Training longerSide() {
    return holeFrom - from >= to - holeTo ? of(from, holeFrom) : of(holeTo, to);
  }

  /** Whether a position is in it. */
  public boolean contains(int position) {
    return position >= from && position < to && (position < holeFrom || position >= holeTo);
  }

  /** Its positions, rising. */
  public IntStream positions() {
    return IntStream.range(from, to).filter(this::contains);
  }

  /** The steps of another axis that lie wholly within it. */
  public Training onto(Axis own, Axis other) {
    int first = Math.max(0, other.firstFrom(own.start(from)));
    int end = Math.max(first, other.positionOf(own.start(to)));
    return hasHole()
        ? around(
            first,
            end,
            Math.max(first, other.positionOf(own.start(holeFrom))),
            other.firstFrom(own.start(holeTo)))
        : of(first, end);
  }
}
