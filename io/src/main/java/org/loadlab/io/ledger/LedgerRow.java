package org.loadlab.io.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.Outage;
import org.loadlab.io.table.CsvTable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/**
 * A row of a CSV file, by the names of its columns in any case. A spoilt cell is an {@link
 * InputException}.
 */
final class LedgerRow {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final List<String> header;
  private final Map<String, Integer> places;
  private final CsvRecord record;

  private LedgerRow(List<String> header, Map<String, Integer> places, CsvRecord record) {
    this.header = header;
    this.places = places;
    this.record = record;
  }

  /** Passes on the rows of a file, which must have one. */
  static void forEach(InputFile file, Consumer<LedgerRow> action) {
    file.guarded(
        () -> {
          try (CsvReader<CsvRecord> csv =
              CsvReader.builder().detectBomHeader(true).ofCsvRecord(file.open(), UTF_8)) {
            List<String> header = new ArrayList<>();
            Map<String, Integer> places = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            boolean any = false;
            for (CsvRecord record : csv) {
              if (header.isEmpty()) {
                for (String name : record.getFields()) {
                  if (places.put(name.strip(), header.size()) != null && !name.isBlank()) {
                    throw new InputException(
                        "line 1", "two columns are named " + Names.quote(name), "Keep one");
                  }
                  header.add(name.strip());
                }
              } else {
                action.accept(new LedgerRow(header, places, record));
                any = true;
              }
            }
            if (!any) {
              throw new InputException("it has no rows", "Restore the file, or remove it");
            }
            return true;
          } catch (CsvParseException e) {
            Outage.passOn(e);
            throw new InputException(
                "it is no CSV file with commas, or is damaged ("
                    + (e.getCause() == null ? e : e.getCause()).getMessage()
                    + ")",
                "Restore the file, or export it again");
          }
        });
  }

  List<String> header() {
    return header;
  }

  boolean has(String column) {
    return places.containsKey(column);
  }

  /** Empty if there is no such column. */
  String optional(String column) {
    return has(column) ? text(column) : "";
  }

  String text(String column) {
    Integer place = places.get(column);
    if (place == null) {
      throw new InputException(
          "line 1",
          "it has no column " + Names.quote(column) + " among " + Names.quoted(header),
          "Name a column so, and put commas between the columns");
    }
    return CsvTable.unguarded(record.getField(place));
  }

  /** NaN if the cell is empty. */
  double number(String column) {
    String cell = text(column).strip();
    double number =
        NUMBER.matcher(cell).matches() ? NumberInput.parseDouble(cell, true) : Double.NaN;
    if (!cell.isEmpty() && !Double.isFinite(number)) {
      throw fault(column, "is not a number", "Write one such as 12.5, or leave the cell empty");
    }
    return number;
  }

  InputException fault(String column, String cause, String cure) {
    return new InputException(
        place(), column + " " + Names.quote(text(column)) + " " + cause, cure);
  }

  String place() {
    return "line " + record.getStartingLineNumber();
  }
}
