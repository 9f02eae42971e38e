package org.loadlab.transforms.series;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable number for each {@link Count}. */
public final class Counts implements Serializable {
  /** All zero. */
  public static final Counts NONE = new Counts(new long[Count.values().length]);

  private final long[] numbers;

  private Counts(long[] numbers) {
    this.numbers = numbers;
  }

  /** The number of one kind. */
  @SuppressWarnings("EnumOrdinal")
  public long get(Count kind) {
    return numbers[kind.ordinal()];
  }

  /** These counts with more of one kind. */
  @SuppressWarnings("EnumOrdinal")
  public Counts plus(Count kind, long more) {
    long[] sum = numbers.clone();
    sum[kind.ordinal()] += more;
    return new Counts(sum);
  }

  /** The sum of each kind. */
  public Counts plus(Counts other) {
    long[] sum = numbers.clone();
    Arrays.setAll(sum, i -> numbers[i] + other.numbers[i]);
    return new Counts(sum);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Counts that && Arrays.equals(numbers, that.numbers);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(numbers);
  }

  @Override
  public String toString() {
    return Arrays.stream(Count.values())
        .filter(kind -> get(kind) > 0)
        .map(kind -> kind.column() + "=" + get(kind))
        .collect(joining(", "));
  }
}
