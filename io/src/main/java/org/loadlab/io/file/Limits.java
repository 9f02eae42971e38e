package org.loadlab.io.file;

import org.loadlab.transforms.InputException;

/**
 * Bounds on input, set well above real use, so that a damaged file is refused before it does harm.
 */
public final class Limits {
  /** Characters in a line. */
  public static final int LINE = 4_000_000;

  /** Columns in a table. */
  public static final int COLUMNS = 100_000;

  /** Files in an archive. */
  public static final int ENTRIES = 20_000;

  /** An archive may unpack to this many times its size, or else to {@link #ALWAYS_UNPACKED}. */
  public static final int UNPACK_RATIO = 200;

  /** Bytes that any archive may unpack to. */
  public static final long ALWAYS_UNPACKED = 64L << 20;

  private Limits() {}

  static InputException unpacksTooFar() {
    return new InputException(
        "it unpacks to over " + UNPACK_RATIO + " times its size, which no real export does",
        "If it is sound, unpack it yourself");
  }

  static long mostUnpacked(long packed) {
    return Math.max(ALWAYS_UNPACKED, UNPACK_RATIO * packed);
  }
}
