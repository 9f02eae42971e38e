package org.loadlab.transforms.series;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.apache.beam.sdk.coders.VarLongCoder;
import org.loadlab.transforms.Internal;

/** Writes and reads primitive arrays in bulk, for the coders. */
@Internal
public final class Blocks {
  private static final double PER_UNIT = 1000;
  private static final short IN_FULL = Short.MIN_VALUE;

  private Blocks() {}

  /**
   * Writes the length and the values. Most readings are a few whole watt-hours, and those take two
   * bytes. Any other value takes a mark of two bytes, and follows in full.
   */
  public static void write(double[] values, DataOutputStream out) throws IOException {
    short[] codes = new short[values.length];
    int others = 0;
    for (int i = 0; i < values.length; i++) {
      short code = (short) (int) Math.rint(values[i] * PER_UNIT);
      boolean exact =
          Double.doubleToRawLongBits(code / PER_UNIT) == Double.doubleToRawLongBits(values[i]);
      codes[i] = exact ? code : IN_FULL;
      others += codes[i] == IN_FULL ? 1 : 0;
    }
    ByteBuffer block = ByteBuffer.allocate(values.length * Short.BYTES + others * Double.BYTES);
    block.asShortBuffer().put(codes);
    block.position(values.length * Short.BYTES);
    for (int i = 0; block.hasRemaining(); i++) {
      if (codes[i] == IN_FULL) {
        block.putDouble(values[i]);
      }
    }
    out.writeInt(values.length);
    out.writeInt(others);
    out.write(block.array());
  }

  /** Reads what {@link #write} wrote. */
  public static double[] read(DataInputStream in) throws IOException {
    short[] codes = new short[in.readInt()];
    ByteBuffer block =
        ByteBuffer.allocate(codes.length * Short.BYTES + in.readInt() * Double.BYTES);
    in.readFully(block.array());
    block.asShortBuffer().get(codes);
    block.position(codes.length * Short.BYTES);
    double[] values = new double[codes.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = codes[i] == IN_FULL ? block.getDouble() : codes[i] / PER_UNIT;
    }
    return values;
  }

  /** Writes counts, most of which are small. */
  public static void writeCounts(Counts counts, OutputStream out) throws IOException {
    for (Count kind : Count.values()) {
      VarLongCoder.of().encode(counts.get(kind), out);
    }
  }

  /** Reads what {@link #writeCounts} wrote. */
  public static Counts readCounts(InputStream in) throws IOException {
    Counts counts = Counts.NONE;
    for (Count kind : Count.values()) {
      counts = counts.plus(kind, VarLongCoder.of().decode(in));
    }
    return counts;
  }
}
