package org.loadlab.transforms.series;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.apache.beam.sdk.coders.DefaultCoder;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;

/**
 * The energy of one meter, or of a group, at evenly spaced steps. NaN is a gap. A series is one
 * element of a {@code PCollection}, and never changes.
 */
@DefaultCoder(SeriesCoder.class)
public final class Series implements Serializable {
  private final String id;
  private final Axis axis;
  private final double[] values;
  private final BitSet filled;
  private final Counts counts;
  private final int horizon;

  private Series(String id, Axis axis, double[] values, BitSet filled, Counts counts, int horizon) {
    if (axis.size() != values.length) {
      throw new IllegalArgumentException(values.length + " values on " + axis.size() + " steps");
    }
    this.id = id;
    this.axis = axis;
    this.values = values;
    this.filled = filled;
    this.counts = counts;
    this.horizon = horizon;
  }

  /** A series of kWh per step from a start. Days and months follow the start's zone. */
  public static Series of(String id, ZonedDateTime start, Step step, double... values) {
    LocalDate date = start.toLocalDate();
    long units =
        switch (step.unit()) {
          case SECONDS -> start.toEpochSecond();
          case DAYS -> date.toEpochDay();
          case MONTHS, INDEX -> date.getMonthValue() - 1;
        };
    Timeline timeline = new Timeline(step, start.getZone(), Math.floorMod(units, step.amount()));
    return wrap(
        id,
        new Axis(timeline, timeline.indexOf(start.toEpochSecond()), values.length),
        values.clone());
  }

  /** A series that takes over the array: the caller must not change it. */
  @Internal
  public static Series wrap(String id, Axis axis, double[] values) {
    return new Series(id, axis, values, new BitSet(), Counts.NONE, 0);
  }

  /** The meter's or the group's name. */
  public String id() {
    return id;
  }

  /** The steps covered. */
  public Axis axis() {
    return axis;
  }

  /** The number of steps. */
  public int size() {
    return values.length;
  }

  /** The value at a position. */
  public double value(int position) {
    return values[position];
  }

  /** A copy of the values. */
  public double[] toArray() {
    return values.clone();
  }

  /** The values themselves, which must not be changed. */
  @Internal
  public double[] values() {
    return values;
  }

  /** How many values are neither gaps nor filled in. */
  public int readings() {
    int readings = 0;
    for (int i = 0; i < values.length; i++) {
      readings += Double.isNaN(values[i]) || filled.get(i) ? 0 : 1;
    }
    return readings;
  }

  /** Whether a value was filled in, and so is never scored as an actual. */
  public boolean isFilled(int position) {
    return filled.get(position);
  }

  /** A copy of the filled positions. */
  public BitSet filled() {
    return (BitSet) filled.clone();
  }

  /** What was read and repaired on the way here. */
  public Counts counts() {
    return counts;
  }

  /** How many last steps a competition held out, or 0 if the series is not from one. */
  public int horizon() {
    return horizon;
  }

  /** Whether the series has a range of its own, unrelated to those it came with. */
  public boolean standsAlone() {
    return horizon > 0 || !axis.timeline().hasClock();
  }

  /** The same meter with other values, whose array and set it takes over. */
  @Internal
  public Series with(Axis newAxis, double[] newValues, BitSet newFilled) {
    return new Series(id, newAxis, newValues, newFilled, counts, horizon);
  }

  /** The same series with other counts. */
  public Series withCounts(Counts newCounts) {
    return new Series(id, axis, values, filled, newCounts, horizon);
  }

  /** The same series with a competition's horizon. */
  public Series withHorizon(int steps) {
    return new Series(id, axis, values, filled, counts, steps);
  }

  /** The series on other steps of its own timeline: cut, or padded with gaps. */
  public Series on(long first, int size) {
    if (first == axis.first() && size == size()) {
      return this;
    }
    double[] moved = new double[size];
    Arrays.fill(moved, Double.NaN);
    BitSet movedFilled = new BitSet();
    long shift = axis.first() - first;
    int from = (int) Math.min(size(), Math.max(0, -shift));
    int to = (int) Math.max(from, Math.min(size(), size - shift));
    if (from < to) {
      System.arraycopy(values, from, moved, (int) (from + shift), to - from);
      filled.get(from, to).stream().forEach(i -> movedFilled.set((int) (i + from + shift)));
    }
    return with(new Axis(axis.timeline(), first, size), moved, movedFilled);
  }

  /** The series without the gaps at its two ends. */
  public Series trimmed() {
    int from = 0;
    int to = size();
    while (from < to && Double.isNaN(values[from])) {
      from++;
    }
    while (to > from && Double.isNaN(values[to - 1])) {
      to--;
    }
    return on(axis.first() + from, to - from);
  }

  /**
   * The same energy on another timeline: added up where its steps are coarser, split evenly where
   * they are finer. A step is a gap, or filled, if any part of it is. Partial end steps are cut.
   */
  public Series resample(Timeline timeline) {
    if (timeline.equals(axis.timeline())) {
      return this;
    }
    Axis target = axis.on(timeline);
    int source = axis.positionOf(target.start(0));
    if (timeline.step().unit() == Step.Unit.SECONDS
        && axis.step().divides(timeline.step())
        && axis.start(source) == target.start(0)) {
      return addUp(target, source, timeline.step().amount() / axis.step().amount());
    }
    double[] sums = new double[target.size()];
    BitSet anyFilled = new BitSet();
    long at = target.start(0);

    long sourceStart = axis.start(source);
    long sourceEnd = axis.start(source + 1);
    for (int i = 0; i < sums.length; i++) {
      for (long end = target.start(i + 1); at < end; ) {
        long until = Math.min(end, sourceEnd);
        sums[i] += values[source] * ((double) (until - at) / (sourceEnd - sourceStart));
        if (filled.get(source)) {
          anyFilled.set(i);
        }
        at = until;
        if (at == sourceEnd) {
          sourceStart = sourceEnd;
          sourceEnd = axis.start(++source + 1);
        }
      }
    }
    return with(target, sums, anyFilled);
  }

  /** The usual case of resampling, in which every new step is so many whole old ones. */
  private Series addUp(Axis target, int first, int count) {
    double[] sums = new double[target.size()];
    for (int i = 0, source = first; i < sums.length; i++) {
      for (int end = source + count; source < end; source++) {
        sums[i] += values[source];
      }
    }
    BitSet anyFilled = new BitSet();
    filled.get(first, first + count * sums.length).stream().forEach(i -> anyFilled.set(i / count));
    return with(target, sums, anyFilled);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Series that
        && id.equals(that.id)
        && axis.equals(that.axis)
        && Arrays.equals(values, that.values)
        && filled.equals(that.filled)
        && counts.equals(that.counts)
        && horizon == that.horizon;
  }

  @Override
  public int hashCode() {
    return Objects.hash(id, axis, Arrays.hashCode(values));
  }

  @Override
  public String toString() {
    return id + ": " + size() + " steps of " + axis.step() + " from " + axis.format(0);
  }
}
