package org.loadlab.io.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.loadlab.io.file.Limits;
import org.loadlab.io.file.Outage;
import org.loadlab.transforms.InputException;

/** Reads delimited text through FastCSV, without making a string of each cell. */
public final class Delimited {
  private static final int PEEKED = 8192;
  private static final char[] USUAL = {'\t', ';', '|', ','};

  /** A row that may be kept. */
  public record Line(long number, List<String> cells) {
    /** A cell; empty outside the row. */
    public String cell(int index) {
      return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }
  }

  private Delimited() {}

  /**
   * Shows a visitor each row that is not blank, until it returns false. With a space as the
   * delimiter, any run of spaces parts two cells.
   */
  public static void read(Reader text, char delimiter, Predicate<Row> visitor) {
    Handler handler = new Handler(delimiter);
    BufferedReader buffered = new BufferedReader(text, PEEKED);
    // FastCSV allows padding around quotes only in its slower parser.
    boolean padded = delimiter != ' ' && delimiter != '\t' && startsWithQuotes(buffered);
    Iterator<Row> rows =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(padded)
            .maxBufferSize(2 * Limits.LINE)
            .build(handler, buffered)
            .iterator();
    while (hasNext(rows, handler)) {
      Row row = rows.next();
      if (row.width() > 0 && !visitor.test(row)) {
        return;
      }
    }
  }

  private static boolean startsWithQuotes(BufferedReader text) {
    try {
      char[] start = new char[PEEKED];
      text.mark(PEEKED + 1);
      int count = text.read(start);
      text.reset();
      return new String(start, 0, Math.max(0, count)).contains("\"");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean hasNext(Iterator<Row> rows, Handler handler) {
    try {
      return rows.hasNext();
    } catch (CsvParseException e) {
      Outage.passOn(e);
      throw e.getCause() instanceof InputException fault ? fault : badQuote(handler.row.line());
    }
  }

  private static InputException badQuote(long line) {
    return new InputException(
        "line " + line,
        "a quote is not closed where it should be, so the rows cannot be told apart",
        "Close or remove the quote");
  }

  /** The rows at the start of a text, up to any that cannot be parsed. */
  public static List<Line> sample(String text, char delimiter) {
    List<Line> lines = new ArrayList<>();
    try {
      read(new StringReader(text), delimiter, row -> lines.add(new Line(row.line(), row.cells())));
    } catch (InputException e) {
      // The delimiter may be wrong. If it is right, the fault is met again when the file is read.
    }
    return lines;
  }

  /** The delimiter under which most rows have the same number of cells. */
  public static char detect(String text) {
    Matcher hint = Pattern.compile("(?i)^\"?sep=([^\"\r\n])\"?\\R").matcher(text);
    if (hint.find()) {
      return hint.group(1).charAt(0);
    }
    long rows = text.lines().filter(line -> !line.isBlank()).count();
    char best = ' ';
    long most = 0;
    for (char delimiter : USUAL) {
      if (3 * text.lines().filter(line -> line.indexOf(delimiter) >= 0).count() >= rows) {
        long agreeing =
            sample(text, delimiter).stream()
                .filter(line -> line.cells().size() > 1)
                .collect(Collectors.groupingBy(line -> line.cells().size(), Collectors.counting()))
                .values()
                .stream()
                .reduce(0L, Math::max);
        // A decimal comma parts every row too, so the comma must do clearly better to win.
        if (best == ' ' || agreeing > 2 * most) {
          most = agreeing;
          best = delimiter;
        }
      }
    }
    return best;
  }

  private static final class Handler extends AbstractBaseCsvCallbackHandler<Row> {
    private final Row row = new Row();
    private final char delimiter;

    Handler(char delimiter) {
      this.delimiter = delimiter;
    }

    @Override
    protected void handleBegin(long line) {
      row.begin(line);
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      if (row.size() >= Limits.COLUMNS) {
        throw new InputException(
            "line " + row.line(),
            "there are over " + Limits.COLUMNS + " columns",
            "Split the table, or write one reading per row");
      }
      if (quoted && swallowsRows(buffer, offset, length)) {
        throw badQuote(row.line());
      }
      if (length > 0 || delimiter != ' ') {
        row.add(buffer, offset, length);
      }
    }

    /** A cell may hold a line break, but not a further line that looks like data. */
    private boolean swallowsRows(char[] buffer, int offset, int length) {
      for (int i = offset; i < offset + length; i++) {
        if (buffer[i] == '\n' || buffer[i] == '\r') {
          return new String(buffer, i, offset + length - i)
              .lines()
              .anyMatch(
                  line ->
                      line.indexOf(delimiter) >= 0
                          && line.chars().filter(Character::isDigit).count() >= 6);
        }
      }
      return false;
    }

    @Override
    protected Row buildRecord() {
      return row;
    }
  }
}
