package org.loadlab.io.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.table.CsvTable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/**
 * One row of a stored table. A cell that is missing or spoilt is an {@link InputException} with its
 * place.
 */
public final class StoredRow {
  static final String CURE = "Restore the file, or run the study again";

  private final Map<String, Integer> columns;
  private final CsvRecord cells;

  private StoredRow(Map<String, Integer> columns, CsvRecord cells) {
    this.columns = columns;
    this.cells = cells;
  }

  /** Passes on the rows of one source. */
  static void forEach(
      String path, String source, List<String> allSources, Consumer<StoredRow> action) {
    Set<String> known = allSources.stream().map(CsvTable::inert).collect(Collectors.toSet());
    InputFile file = new InputFile(path, "", 0);
    String wanted = CsvTable.inert(source);
    file.guarded(
        () -> {
          try (CsvReader<CsvRecord> csv =
              CsvReader.builder().detectBomHeader(true).ofCsvRecord(file.open(), UTF_8)) {
            Map<String, Integer> columns = new LinkedHashMap<>();
            for (CsvRecord cells : csv) {
              StoredRow row = new StoredRow(columns, cells);
              if (columns.isEmpty()) {
                cells.getFields().forEach(name -> columns.put(plain(name), columns.size()));
              } else if (row.cell("source").equals(wanted)) {
                action.accept(row);
              } else if (!known.contains(row.cell("source"))) {
                throw row.fault("source", "a source of this run");
              }
            }
            return true;
          } catch (CsvParseException e) {
            throw new InputException(
                "it is not the table that a run wrote ("
                    + (e.getCause() == null ? e : e.getCause()).getMessage()
                    + ")",
                CURE);
          }
        });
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
    return plain(cell(column));
  }

  /** NaN if the cell is empty. */
  public double number(String column) {
    try {
      String cell = cell(column);
      return cell.isEmpty() ? Double.NaN : NumberInput.parseDouble(cell, true);
    } catch (NumberFormatException e) {
      throw fault(column, "a number");
    }
  }

  /** A cell that is {@code true} or {@code false}. */
  public boolean flag(String column) {
    if (!cell(column).equalsIgnoreCase("true") && !cell(column).equalsIgnoreCase("false")) {
      throw fault(column, "true or false");
    }
    return cell(column).equalsIgnoreCase("true");
  }

  /** A time as seconds on the local clock since 1970, or a step's number if there is no clock. */
  public long localTime(String column) {
    try {
      String time = cell(column);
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

  private String cell(String column) {
    Integer place = columns.get(column);
    if (place == null) {
      throw new InputException("line 1", "the column " + Names.quote(column) + " is missing", CURE);
    }
    return cells.getField(place);
  }

  InputException fault(String column, String wanted) {
    return new InputException(
        "line " + cells.getStartingLineNumber(),
        column + " is " + Names.quote(cell(column)) + ", which is not " + wanted,
        CURE);
  }

  private static String plain(String cell) {
    return cell.startsWith("'") && CsvTable.inert(cell.substring(1)).equals(cell)
        ? cell.substring(1)
        : cell;
  }
}
