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
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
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
 * The cells of one column of a row group, which become one page, packed with zstd. Values that
 * repeat, as meters and their times do, are stored once in a dictionary.
 */
final class ParquetColumn {
  private static final long MICROS = 1_000_000;

  private final String name;
  private final CellType type;
  private final BitSet present = new BitSet();
  private final BitSet flags = new BitSet();
  private final Map<Object, Integer> codes = new HashMap<>();

  /** The distinct values as they are stored, and where each ends. */
  private ByteBuffer entries = ByteBuffer.allocate(0);

  private int[] ends = new int[16];
  private int[] coded = new int[16];
  private int rows;
  private int count;

  ParquetColumn(String name, CellType type) {
    this.name = name;
    this.type = type;
  }

  void add(Object cell) {
    if (!CellType.isMissing(cell)) {
      present.set(rows);
      if (type == CellType.FLAG) {
        flags.set(count++, (Boolean) cell);
      } else {
        Integer known = codes.get(cell);
        coded = count < coded.length ? coded : Arrays.copyOf(coded, 2 * count);
        coded[count++] = known == null ? enter(cell) : known;
      }
    }
    rows++;
  }

  private int enter(Object cell) {
    switch (type) {
      case WHOLE -> room(Long.BYTES).putLong(((Number) cell).longValue());
      case REAL -> room(Double.BYTES).putDouble(((Number) cell).doubleValue());
      case INSTANT -> room(Long.BYTES).putLong(MICROS * CellType.time(cell).toEpochSecond());
      default -> {
        byte[] text = CsvTable.text(cell).getBytes(UTF_8);
        room(Integer.BYTES + text.length).putInt(text.length).put(text);
      }
    }
    int code = codes.size();
    codes.put(cell, code);
    ends = code < ends.length ? ends : Arrays.copyOf(ends, 2 * code);
    ends[code] = entries.position();
    return code;
  }

  private ByteBuffer room(int bytes) {
    if (entries.remaining() < bytes) {
      entries = littleEndian(2 * (entries.position() + bytes)).put(entries.flip());
    }
    return entries;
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

  /** Writes the pages, and says where they are. */
  ColumnChunk writeTo(CountingOutputStream out) throws IOException {
    boolean repeats = !codes.isEmpty() && 2 * codes.size() <= count;
    Encoding encoding = repeats ? Encoding.RLE_DICTIONARY : Encoding.PLAIN;
    long start = out.getByteCount();
    long unpacked =
        repeats
            ? write(
                new PageHeader(PageType.DICTIONARY_PAGE, 0, 0)
                    .setDictionary_page_header(
                        new DictionaryPageHeader(codes.size(), Encoding.PLAIN)),
                Arrays.copyOf(entries.array(), entries.position()),
                out)
            : 0;
    long data = out.getByteCount();
    unpacked +=
        write(
            new PageHeader(PageType.DATA_PAGE, 0, 0)
                .setData_page_header(
                    new DataPageHeader(rows, encoding, Encoding.RLE, Encoding.RLE)),
            page(repeats),
            out);
    ColumnMetaData chunk =
        new ColumnMetaData(
            stored(),
            Stream.of(Encoding.PLAIN, Encoding.RLE, encoding).distinct().toList(),
            List.of(name),
            CompressionCodec.ZSTD,
            rows,
            unpacked,
            out.getByteCount() - start,
            data);
    return new ColumnChunk(0)
        .setMeta_data(repeats ? chunk.setDictionary_page_offset(start) : chunk);
  }

  /** Returns the bytes that the page and its header would take unpacked. */
  private static long write(PageHeader header, byte[] page, CountingOutputStream out)
      throws IOException {
    ZstdCompressor zstd = new ZstdCompressor();
    byte[] packed = new byte[zstd.maxCompressedLength(page.length)];
    int size = zstd.compress(page, 0, page.length, packed, 0, packed.length);
    CRC32 checksum = new CRC32();
    checksum.update(packed, 0, size);
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    Util.writePageHeader(
        header
            .setUncompressed_page_size(page.length)
            .setCompressed_page_size(size)
            .setCrc((int) checksum.getValue()),
        head);
    head.writeTo(out);
    out.write(packed, 0, size);
    return (long) head.size() + page.length;
  }

  /** Which rows have a value, after the length of that; then those values or their codes. */
  private byte[] page(boolean repeats) {
    ByteArrayOutputStream levels = new ByteArrayOutputStream();
    if (count == rows) {
      varint(rows << 1, levels);
      levels.write(1);
    } else {
      byte[] bits = bytes(present, rows);
      varint(bits.length << 1 | 1, levels);
      levels.writeBytes(bits);
    }
    byte[] content =
        type == CellType.FLAG ? bytes(flags, count) : repeats ? packedCodes() : plain();
    return littleEndian(Integer.BYTES + levels.size() + content.length)
        .putInt(levels.size())
        .put(levels.toByteArray())
        .put(content)
        .array();
  }

  private byte[] plain() {
    ByteArrayOutputStream values = new ByteArrayOutputStream(entries.position());
    for (int i = 0; i < count; i++) {
      int from = coded[i] == 0 ? 0 : ends[coded[i] - 1];
      values.write(entries.array(), from, ends[coded[i]] - from);
    }
    return values.toByteArray();
  }

  /** The width of a code, and then the codes as one run of bits, in whole groups of eight. */
  private byte[] packedCodes() {
    int width = Integer.SIZE - Integer.numberOfLeadingZeros(codes.size());
    int groups = (count + Byte.SIZE - 1) / Byte.SIZE;
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    head.write(width);
    varint(groups << 1 | 1, head);
    byte[] packed = Arrays.copyOf(head.toByteArray(), head.size() + groups * width);
    int at = head.size();
    long held = 0;
    int bits = 0;
    for (int i = 0; i < groups * Byte.SIZE; i++) {
      held |= (i < count ? (long) coded[i] : 0) << bits;
      for (bits += width; bits >= Byte.SIZE; bits -= Byte.SIZE) {
        packed[at++] = (byte) held;
        held >>>= Byte.SIZE;
      }
    }
    return packed;
  }

  private static void varint(int number, ByteArrayOutputStream out) {
    int rest = number;
    for (; rest >= 0x80; rest >>>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
  }

  private static byte[] bytes(BitSet bits, int count) {
    return Arrays.copyOf(bits.toByteArray(), (count + Byte.SIZE - 1) / Byte.SIZE);
  }
}
