package org.loadlab.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/**
 * The cells of one column of a row group, which become one page: plain values, packed with zstd.
 */
final class ParquetColumn {
  private static final long MICROS = 1_000_000;

  private final String name;
  private final CellType type;
  private final BitSet present = new BitSet();
  private final BitSet flags = new BitSet();

  /** The meters of a table share their times, and parsing one takes longer than all else. */
  private final Map<Object, Long> seconds = new HashMap<>();

  private ByteBuffer values = ByteBuffer.allocate(0);
  private int rows;
  private int flagCount;

  ParquetColumn(String name, CellType type) {
    this.name = name;
    this.type = type;
  }

  void add(Object cell) {
    if (!CellType.isMissing(cell)) {
      present.set(rows);
      switch (type) {
        case TEXT -> {
          byte[] text = CsvTable.text(cell).getBytes(UTF_8);
          room(Integer.BYTES + text.length).putInt(text.length).put(text);
        }
        case WHOLE -> room(Long.BYTES).putLong(((Number) cell).longValue());
        case REAL -> room(Double.BYTES).putDouble(((Number) cell).doubleValue());
        case FLAG -> flags.set(flagCount++, (Boolean) cell);
        case INSTANT ->
            room(Long.BYTES)
                .putLong(
                    MICROS
                        * seconds.computeIfAbsent(
                            cell, time -> CellType.time(time).toEpochSecond()));
      }
    }
    rows++;
  }

  private ByteBuffer room(int bytes) {
    if (values.remaining() < bytes) {
      values = littleEndian(2 * (values.position() + bytes)).put(values.flip());
    }
    return values;
  }

  private static ByteBuffer littleEndian(int capacity) {
    return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
  }

  SchemaElement field() {
    SchemaElement field =
        new SchemaElement(name).setType(stored()).setRepetition_type(FieldRepetitionType.OPTIONAL);
    return switch (type) {
      case TEXT ->
          field
              .setConverted_type(ConvertedType.UTF8)
              .setLogicalType(LogicalType.STRING(new StringType()));
      case INSTANT ->
          field
              .setConverted_type(ConvertedType.TIMESTAMP_MICROS)
              .setLogicalType(
                  LogicalType.TIMESTAMP(
                      new TimestampType(true, TimeUnit.MICROS(new MicroSeconds()))));
      case WHOLE, REAL, FLAG -> field;
    };
  }

  private Type stored() {
    return switch (type) {
      case TEXT -> Type.BYTE_ARRAY;
      case WHOLE, INSTANT -> Type.INT64;
      case REAL -> Type.DOUBLE;
      case FLAG -> Type.BOOLEAN;
    };
  }

  /** Writes the page, and says where it is. */
  ColumnChunk writeTo(CountingOutputStream out) throws IOException {
    byte[] page = page();
    ZstdCompressor zstd = new ZstdCompressor();
    byte[] packed = new byte[zstd.maxCompressedLength(page.length)];
    int size = zstd.compress(page, 0, page.length, packed, 0, packed.length);
    CRC32 checksum = new CRC32();
    checksum.update(packed, 0, size);
    long start = out.getByteCount();
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, page.length, size)
            .setCrc((int) checksum.getValue())
            .setData_page_header(
                new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
        header);
    header.writeTo(out);
    out.write(packed, 0, size);
    return new ColumnChunk(0)
        .setMeta_data(
            new ColumnMetaData(
                stored(),
                List.of(Encoding.PLAIN, Encoding.RLE),
                List.of(name),
                CompressionCodec.ZSTD,
                rows,
                (long) header.size() + page.length,
                (long) header.size() + size,
                start));
  }

  /** Which rows have a value, as one run of packed bits after its length; then those values. */
  private byte[] page() {
    byte[] bits = bytes(present, rows);
    ByteArrayOutputStream levels = new ByteArrayOutputStream();
    int run = bits.length << 1 | 1;
    for (; run >= 0x80; run >>>= 7) {
      levels.write(run | 0x80);
    }
    levels.write(run);
    levels.writeBytes(bits);
    ByteBuffer content =
        type == CellType.FLAG ? ByteBuffer.wrap(bytes(flags, flagCount)) : values.flip();
    return littleEndian(Integer.BYTES + levels.size() + content.remaining())
        .putInt(levels.size())
        .put(levels.toByteArray())
        .put(content)
        .array();
  }

  private static byte[] bytes(BitSet bits, int count) {
    return Arrays.copyOf(bits.toByteArray(), (count + Byte.SIZE - 1) / Byte.SIZE);
  }
}
