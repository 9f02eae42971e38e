package org.loadlab.io.table;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.loadlab.io.file.Outage;
import org.loadlab.io.file.OutputFiles;

/** A Parquet file that is being written, with one row group in memory. */
final class ParquetTable {
  private static final byte[] MAGIC = "PAR1".getBytes(US_ASCII);
  private static final int ROWS_IN_GROUP = 100_000;

  private final CountingOutputStream out;
  private final List<String> header;
  private final List<CellType> types;
  private final List<RowGroup> groups = new ArrayList<>();
  private List<ParquetColumn> columns;
  private int rows;

  private ParquetTable(OutputStream stream, List<String> header, List<CellType> types) {
    out = new CountingOutputStream(new BufferedOutputStream(stream, 1 << 16));
    this.header = header;
    this.types = types;
    columns = emptyColumns(header, types);
  }

  /** Writes tables with the same columns as one file, whole or not at all. */
  static void write(String path, List<? extends Table<?>> parts) {
    write(
        path,
        parts.get(0).header(),
        CellType.of(parts),
        row -> parts.forEach(part -> part.forEach(row)));
  }

  /** The same for rows whose types are known, which are then made only once. */
  static void write(
      String path,
      List<String> header,
      List<CellType> types,
      Consumer<Consumer<List<Object>>> rows) {
    OutputFiles.writeBytes(
        path,
        stream -> {
          ParquetTable table = new ParquetTable(stream, header, types);
          table.out.write(MAGIC);
          try {
            rows.accept(cells -> Uncheck.accept(table::add, cells));
          } catch (UncheckedIOException e) {
            Outage.passOn(e);
            throw requireNonNull(e.getCause());
          }
          table.finish();
        });
  }

  private static List<ParquetColumn> emptyColumns(List<String> header, List<CellType> types) {
    return IntStream.range(0, header.size())
        .mapToObj(i -> new ParquetColumn(header.get(i), types.get(i)))
        .toList();
  }

  private void add(List<Object> cells) throws IOException {
    for (int i = 0; i < cells.size(); i++) {
      columns.get(i).add(cells.get(i));
    }
    if (++rows == ROWS_IN_GROUP) {
      endGroup();
    }
  }

  private void endGroup() throws IOException {
    List<ColumnChunk> chunks = new ArrayList<>();
    for (ParquetColumn column : columns) {
      chunks.add(column.writeTo(out));
    }
    groups.add(
        new RowGroup(
            chunks,
            chunks.stream()
                .mapToLong(chunk -> chunk.getMeta_data().getTotal_uncompressed_size())
                .sum(),
            rows));
    columns = emptyColumns(header, types);
    rows = 0;
  }

  private void finish() throws IOException {
    if (rows > 0) {
      endGroup();
    }
    List<SchemaElement> schema = new ArrayList<>();
    schema.add(new SchemaElement("schema").setNum_children(columns.size()));
    columns.forEach(column -> schema.add(column.field()));
    long start = out.getByteCount();
    Util.writeFileMetaData(
        new FileMetaData(1, schema, groups.stream().mapToLong(RowGroup::getNum_rows).sum(), groups)
            .setCreated_by("loadlab"),
        out);
    out.write(
        ByteBuffer.allocate(Integer.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt((int) (out.getByteCount() - start))
            .array());
    out.write(MAGIC);
    out.flush();
  }
}
