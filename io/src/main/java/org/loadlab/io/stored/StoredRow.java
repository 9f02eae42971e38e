package org.loadlab.io.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.channels.SeekableByteChannel;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.loadlab.io.container.Containers;
import org.loadlab.io.file.Container;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.Outage;
import org.loadlab.io.file.Text;
import org.loadlab.io.source.Source;
import org.loadlab.io.table.CsvTable;
import org.loadlab.io.table.Table;
import org.loadlab.io.text.Delimited;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/**
 * One row of a run's table, from its file or from the value that the run still holds. A cell that
 * is missing or spoilt is an {@link InputException} with its place.
 */
public final class StoredRow {
  static final String CURE = "Restore the file, or run the study again";

  private final Map<String, Integer> columns;
  private final List<?> cells;
  private final long line;

  private StoredRow(Map<String, Integer> columns, List<?> cells, long line) {
    this.columns = columns;
    this.cells = cells;
    this.line = line;
  }

  /** Passes on the rows of a table, whose numbers are never turned into text. */
  static void forEach(Table<?> table, Consumer<StoredRow> action) {
    Map<String, Integer> columns = places(table.header());
    table.forEach(cells -> action.accept(new StoredRow(columns, cells, 0)));
  }

  /** Passes on one source's rows of a file. */
  static void forEach(
      String path, String source, List<String> allSources, Consumer<StoredRow> action) {

    InputFile file = new InputFile(path, "", 0);

    file.guarded(
        () -> {
          try (CsvReader<CsvRecord> csv =
              CsvReader.builder().detectBomHeader(true).ofCsvRecord(file.open(), UTF_8)) {
            Map<String, Integer> columns = new LinkedHashMap<>();
            for (CsvRecord record : csv) {
              List<String> cells = record.getFields().stream().map(CsvTable::unguarded).toList();
              StoredRow row = new StoredRow(columns, cells, record.getStartingLineNumber());
              if (columns.isEmpty()) {
                columns.putAll(places(cells));
              } else if (row.text("source").equals(source)) {
                action.accept(row);
              } else if (!allSources.contains(row.text("source"))) {
                throw row.fault("source", "a source of this run");
              }
            }
            return true;
          } catch (CsvParseException e) {
            Outage.passOn(e);
            throw new InputException(
                "it is not the table that a run wrote ("
                    + (e.getCause() == null ? e : e.getCause()).getMessage()
                    + ")",
                CURE);
          }
        });
  }

  /** Passes on the rows of a Parquet file. */
  static void forEachInParquet(String path, Consumer<StoredRow> action) {
    InputFile stored = new InputFile(path, "", 0);
    InputFile sized =
        stored.guarded(
            () -> {
              try (SeekableByteChannel channel = stored.openSeekable()) {
                return new InputFile(path, "", channel.size());
              }
            });
    // With the decimal mark set, text that looks like a number stays as it is.
    for (InputFile file : Containers.unpack(sized, Source.of(path).with("decimal", "point"))) {
      file.guarded(
          () -> {
            try (Text text = new Text(file.open(), null)) {
              Map<String, Integer> columns = new LinkedHashMap<>();
              Delimited.read(
                  text,
                  Container.DELIMITER,
                  row -> {
                    List<String> cells =
                        IntStream.range(0, Math.max(row.size(), columns.size()))
                            .mapToObj(row::text)
                            .toList();
                    if (columns.isEmpty()) {
                      columns.putAll(places(cells));
                    } else {
                      action.accept(new StoredRow(columns, cells, row.line()));
                    }
                    return true;
                  });
              return true;
            }
          });
    }
  }

  /** The table's header. */
  public List<String> columns() {
    return List.copyOf(columns.keySet());
  }

  /** Whether the table has a column, which an earlier release's may not. */
  public boolean has(String column) {
    return columns.containsKey(column);
  }

  /** A cell's text, as it was before it was guarded against spreadsheets. */
  public String text(String column) {
    return CsvTable.text(cell(column));
  }

  /** NaN if the cell is empty. */
  public double number(String column) {
    if (cell(column) instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number.doubleValue() : Double.NaN;
    }
    try {
      String cell = text(column);
      return cell.isEmpty() ? Double.NaN : NumberInput.parseDouble(cell, true);
    } catch (NumberFormatException e) {
      throw fault(column, "a number");
    }
  }

  /** A cell that is {@code true} or {@code false}. */
  public boolean flag(String column) {
    if (!text(column).equalsIgnoreCase("true") && !text(column).equalsIgnoreCase("false")) {
      throw fault(column, "true or false");
    }
    return text(column).equalsIgnoreCase("true");
  }

  /** A time as seconds on the local clock since 1970, or a step's number if there is no clock. */
  public long localTime(String column) {
    try {
      String time = text(column);
      if (!time.contains("T")) {
        return Long.parseLong(time);
      }
      // The layout is fixed, and a formatter would take a tenth of a small study's time.
      IntBinaryOperator field = (from, to) -> Integer.parseInt(time, from, to, 10);
      return LocalDateTime.of(
              field.applyAsInt(0, 4),
              field.applyAsInt(5, 7),
              field.applyAsInt(8, 10),
              field.applyAsInt(11, 13),
              field.applyAsInt(14, 16),
              field.applyAsInt(17, 19))
          .toEpochSecond(ZoneOffset.UTC);
    } catch (DateTimeException | NumberFormatException | IndexOutOfBoundsException e) {
      throw fault(column, "a time");
    }
  }

  private Object cell(String column) {
    Integer place = columns.get(column);
    if (place == null) {
      throw new InputException("line 1", "the column " + Names.quote(column) + " is missing", CURE);
    }
    return cells.get(place);
  }

  InputException fault(String column, String wanted) {
    return new InputException(
        "line " + line,
        column + " is " + Names.quote(text(column)) + ", which is not " + wanted,
        CURE);
  }

  private static Map<String, Integer> places(List<String> header) {
    Map<String, Integer> places = new LinkedHashMap<>();
    for (int place = 0; place < header.size(); place++) {
      places.put(header.get(place), place);
    }
    return places;
  }
}
