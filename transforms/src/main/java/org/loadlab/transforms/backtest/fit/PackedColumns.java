package org.loadlab.transforms.backtest.fit;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Columns of equal length as bytes, which a runner copies quickly. One that single precision holds
 * exactly takes half the room.
 */
record PackedColumns(int rows, byte[][] columns) implements Serializable {
  static PackedColumns of(double[]... columns) {
    return new PackedColumns(
        columns.length == 0 ? 0 : columns[0].length,
        Arrays.stream(columns).map(PackedColumns::pack).toArray(byte[][]::new));
  }

  private static byte[] pack(double[] column) {
    boolean narrow = Arrays.stream(column).allMatch(value -> (float) value == value);
    ByteBuffer bytes = ByteBuffer.allocate(column.length * (narrow ? Float.BYTES : Double.BYTES));
    for (double value : column) {
      if (narrow) {
        bytes.putFloat((float) value);
      } else {
        bytes.putDouble(value);
      }
    }
    return bytes.array();
  }

  int width() {
    return columns.length;
  }

  /** One column of several, end to end. */
  static double[] joined(List<PackedColumns> parts, int column) {
    double[] all = new double[parts.stream().mapToInt(PackedColumns::rows).sum()];
    int at = 0;
    for (PackedColumns part : parts) {
      ByteBuffer bytes = ByteBuffer.wrap(part.columns[column]);
      boolean narrow = bytes.remaining() == part.rows * Float.BYTES;
      while (bytes.hasRemaining()) {
        all[at++] = narrow ? bytes.getFloat() : bytes.getDouble();
      }
    }
    return all;
  }
}
