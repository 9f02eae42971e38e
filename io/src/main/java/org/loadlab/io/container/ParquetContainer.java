package org.loadlab.io.container;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import org.apache.parquet.format.FileMetaData;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.Container;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.Limits;
import org.loadlab.io.source.Source;
import org.loadlab.transforms.Names;

/**
 * A Parquet file. The first line of its text names the columns, and a piece is a row group.
 *
 * @param omitted the columns of lists and maps, which no cell can hold
 */
record ParquetContainer(
    int pieces, long textBytes, List<String> omitted, Source.@Nullable Decimal decimal)
    implements Container {
  private static final int USUAL_CELL = 12;

  static Container of(InputFile file, Source.@Nullable Decimal decimal) throws IOException {
    try (SeekableByteChannel channel = file.openSeekable()) {
      FileMetaData footer = ParquetFooter.read(channel);
      ParquetSchema schema = new ParquetSchema(footer);
      long cells = Math.multiplyExact(footer.getNum_rows(), Math.max(1, schema.columns().size()));
      if (cells > Limits.mostText(file.size())) {
        throw Limits.tooMuchText();
      }
      // Every part of a packed file would unpack all of it.
      int pieces = file.isStoredAsItIs() ? footer.getRow_groupsSize() : 1;
      return new ParquetContainer(pieces, USUAL_CELL * cells, schema.omitted(), decimal);
    }
  }

  @Override
  public Utf8 open(InputFile file, long from, long to) throws IOException {
    return new RowText(
        file,
        Damage.caught(() -> ParquetRows.open(file, from, to)),
        new DecimalMarks(decimal, () -> ParquetRows.open(file, 0, file.size())));
  }

  @Override
  public long cells() {
    return textBytes / USUAL_CELL;
  }

  @Override
  public char decimalMark() {
    return DecimalMarks.of(decimal);
  }

  @Override
  public String describe() {
    return "Parquet";
  }

  @Override
  public String tableName(InputFile file) {
    return DataSetPaths.tableName(file.name());
  }

  @Override
  public List<String> notes() {
    return omitted.isEmpty()
        ? List.of()
        : List.of("the columns of lists or maps are left out: " + Names.list(omitted));
  }
}
