package org.loadlab.transforms.series;

import java.io.Serializable;
import org.loadlab.transforms.Internal;

/**
 * The steps that a series covers. Positions count from its first step, and may lie outside it.
 *
 * @param timeline how steps are numbered
 * @param first the timeline's index of position 0
 * @param size how many steps there are
 */
public record Axis(Timeline timeline, long first, int size) implements Serializable {
  /** The most steps in a series: 38 years of minutes. */
  @Internal public static final int MOST_STEPS = 20_000_000;

  /** The steps that lie wholly between two seconds. */
  public static Axis between(Timeline timeline, long from, long to) {
    long first = timeline.firstFrom(from);
    return new Axis(timeline, first, Math.toIntExact(Math.max(0, timeline.indexOf(to) - first)));
  }

  /** The interval of one position. */
  public Step step() {
    return timeline.step();
  }

  /** When a position starts, in seconds since 1970. */
  public long start(int position) {
    return timeline.start(first + position);
  }

  /** When the last step ends. */
  public long end() {
    return start(size);
  }

  /** The position that holds a second. */
  public int positionOf(long second) {
    return bounded(timeline.indexOf(second) - first);
  }

  /** The first position that starts at or after a second. */
  public int firstFrom(long second) {
    return bounded(timeline.firstFrom(second) - first);
  }

  /** The steps of another timeline that lie wholly within these. */
  public Axis on(Timeline other) {
    return between(other, start(0), end());
  }

  /** A position's start, as the outputs write it. */
  public String format(int position) {
    return timeline.format(first + position);
  }

  private static int bounded(long position) {
    return (int) Math.max(Integer.MIN_VALUE / 2, Math.min(position, Integer.MAX_VALUE / 2));
  }
}
