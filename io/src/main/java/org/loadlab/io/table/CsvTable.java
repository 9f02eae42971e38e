package org.loadlab.io.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.loadlab.io.file.OutputFiles;

/** A CSV file that is being written: UTF-8, numbers at full precision, and text that stays text. */
public final class CsvTable {
  private static final Pattern NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

  private final CsvWriter csv;
  private final List<String> cells = new ArrayList<>();

  private CsvTable(CsvWriter csv) {
    this.csv = csv;
  }

  /** Writes a file whole, or not at all. Header cells are as {@link #row}'s. */
  public static void write(String path, List<?> header, Consumer<CsvTable> rows) {
    OutputFiles.write(
        path,
        out -> {
          CsvTable table =
              new CsvTable(CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out));
          table.row(header);
          rows.accept(table);
          table.csv.flush();
        });
  }

  /**
   * Writes a row. A collection gives a cell for each item, and a number that is not finite an empty
   * one.
   */
  public void row(Object... values) {
    cells.clear();
    for (Object value : values) {
      add(value);
    }
    csv.writeRecord(cells);
  }

  private void add(Object value) {
    if (value instanceof Collection<?> items) {
      items.forEach(this::add);
    } else {
      cells.add(value instanceof Number ? text(value) : inert(text(value)));
    }
  }

  /** A cell as it is written, before it is guarded against spreadsheets. */
  public static String text(Object cell) {
    if (cell instanceof Double number) {
      // Jackson's digits are the shortest that read back, and the same on every JDK.
      return Double.isFinite(number) ? NumberOutput.toString(number, true) : "";
    }
    return cell.toString();
  }

  /** A spreadsheet would run text that starts like a formula, unless an apostrophe comes first. */
  public static String inert(String text) {
    String start = text.stripLeading();
    boolean formula =
        !start.isEmpty() && "=+-@\uFF1D\uFF0B\uFF0D\uFF20".indexOf(start.charAt(0)) >= 0;
    return formula && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  /** A cell's text as it was before {@link #inert}. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && inert(cell.substring(1)).equals(cell) ? cell.substring(1) : cell;
  }
}
