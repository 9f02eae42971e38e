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
  private Blocks() {}

  /** Writes the length and the values. */
  public static void write(double[] values, DataOutputStream out) throws IOException {
    ByteBuffer block = ByteBuffer.allocate(values.length * Double.BYTES);
    block.asDoubleBuffer().put(values);
    out.writeInt(values.length);
    out.write(block.array());
  }

  /** Reads what {@link #write} wrote. */
  public static double[] read(DataInputStream in) throws IOException {
    double[] values = new double[in.readInt()];
    byte[] block = new byte[values.length * Double.BYTES];
    in.readFully(block);
    ByteBuffer.wrap(block).asDoubleBuffer().get(values);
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
