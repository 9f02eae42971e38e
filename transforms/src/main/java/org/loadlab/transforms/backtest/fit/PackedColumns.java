package org.loadlab.transforms.backtest.fit;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Columns of equal length as bytes, which a runner copies quickly. One that single precision holds
 * exactly takes half the room, and one of small whole numbers an eighth.
 */
record PackedColumns(int rows, byte[][] columns) implements Serializable {
  static PackedColumns of(double[]... columns) {
    return new PackedColumns(
        columns.length == 0 ? 0 : columns[0].length,
        Arrays.stream(columns).map(PackedColumns::pack).toArray(byte[][]::new));
  }

  private static byte[] pack(double[] column) {
    byte[] whole = new byte[column.length];
    int fitting = 0;
    while (fitting < column.length
        && Double.compare((byte) column[fitting], column[fitting]) == 0) {
      whole[fitting] = (byte) column[fitting];
      fitting++;
    }
    if (fitting == column.length) {
      return whole;
    }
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
      part.unpack(column, all, at);
      at += part.rows;
    }
    return all;
  }

  private void unpack(int column, double[] all, int from) {
    byte[] packed = columns[column];
    if (packed.length == rows) {
      for (int i = 0; i < packed.length; i++) {
        all[from + i] = packed[i];
      }
      return;
    }
    ByteBuffer bytes = ByteBuffer.wrap(packed);
    boolean narrow = packed.length == rows * Float.BYTES;
    for (int i = 0; i < rows; i++) {
      all[from + i] = narrow ? bytes.getFloat() : bytes.getDouble();
    }
  }
}
