package org.loadlab.transforms.numerics;

import java.io.Serializable;

/** An array of sums in 128-bit fixed point, whose results do not depend on the order of adding. */
public final class FixedPointSums implements Serializable {
  /** The largest size of a term. Sums stay exact up to about 9e18. */
  public static final double LARGEST = 1e15;

  private static final int FRACTION_BITS = 61;
  private static final long FRACTION_MASK = (1L << FRACTION_BITS) - 1;
  private static final double ONE = 0x1p61;

  private final long[] wholes;
  private final long[] fractions;

  /** That many sums, all zero. */
  public FixedPointSums(int size) {
    wholes = new long[size];
    fractions = new long[size];
  }

  /** These sums, or a longer copy if there are fewer than so many. */
  public FixedPointSums atLeast(int size) {
    if (size <= wholes.length) {
      return this;
    }
    FixedPointSums longer = new FixedPointSums(Math.max(size, 2 * wholes.length));
    longer.add(0, this);
    return longer;
  }

  /** Adds a finite term to one sum. */
  public void add(int index, double term) {
    long whole = (long) term;
    add(index, whole, (long) ((term - (double) whole) * ONE));
  }

  /** Adds other sums to those from an offset on. */
  public void add(int offset, FixedPointSums other) {
    for (int i = 0; i < other.wholes.length; i++) {
      add(offset + i, other.wholes[i], other.fractions[i]);
    }
  }

  private void add(int index, long whole, long fraction) {
    long sum = fractions[index] + fraction;
    wholes[index] = Math.addExact(wholes[index], whole + (sum >> FRACTION_BITS));
    fractions[index] = sum & FRACTION_MASK;
  }

  /** One sum. */
  public double get(int index) {
    long whole = wholes[index];
    long fraction = fractions[index];
    // Parts of one sign add without cancelling, so a lone negative term comes back unchanged.
    return whole < 0
        ? (double) (whole + 1) + (double) (fraction - FRACTION_MASK - 1) / ONE
        : (double) whole + (double) fraction / ONE;
  }

  /** Adds any term, at most {@link #LARGEST} in size. NaN counts as the largest. */
  public void addCapped(int index, double term) {
    add(index, term < LARGEST ? Math.max(-LARGEST, term) : LARGEST);
  }
}
