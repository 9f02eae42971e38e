package org.loadlab.transforms.numerics;

import java.util.stream.IntStream;

/** Sorts places by whole numbers without boxing them. */
public final class Order {
  private Order() {}

  /** The places of some keys, from the least key up, and equal keys in their own order. */
  public static int[] of(int[] keys) {
    return IntStream.range(0, keys.length)
        .mapToLong(place -> (long) keys[place] << Integer.SIZE | place)
        .sorted()
        .mapToInt(both -> (int) both)
        .toArray();
  }
}
