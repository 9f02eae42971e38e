package org.loadlab.io.container;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.source.Source;
import org.loadlab.io.text.Numbers;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/**
 * Gives all numbers of a table one decimal mark. Numbers that are stored as text have their
 * writer's, of which those that are stored as numbers say nothing.
 *
 * <p>If the user named the mark, text stays as it is and true numbers take that mark. If not, text
 * is rewritten with a point, by the mark that the text of its column shows, or else of its table.
 */
final class DecimalMarks {
  private static final int PROBED_ROWS = 10_000;
  private static final Numbers POINT = new Numbers('.');
  private static final Numbers COMMA = new Numbers(',');

  private final Source.@Nullable Decimal given;
  private final InputFile.Reading<RowSource> table;
  private final Map<Integer, Set<Numbers>> shownByColumn = new HashMap<>();
  private final Set<Numbers> shown = new HashSet<>();
  private boolean probed;

  /** The table is opened again, from its start, only if a number such as 1,234 needs it. */
  DecimalMarks(Source.@Nullable Decimal given, InputFile.Reading<RowSource> table) {
    this.given = given;
    this.table = table;
  }

  static char of(Source.@Nullable Decimal given) {
    return given == Source.Decimal.COMMA ? ',' : '.';
  }

  String ofNumber(String text) {
    return text.replace('.', of(given));
  }

  String ofNumeral(String text, int column) throws IOException {
    if (given != null || hasPlainPoint(text)) {
      return text;
    }
    Numbers mark = shownBy(text);
    return (mark == null ? decide(text, column) : mark).bare(text);
  }

  /** Most are like 0.123 or 12.5, and need no pattern. */
  private static boolean hasPlainPoint(String numeral) {
    return numeral.indexOf(',') < 0
        && numeral.indexOf('.') == numeral.lastIndexOf('.')
        && (numeral.startsWith("0.") || numeral.length() - numeral.indexOf('.') < ".000".length());
  }

  private static @Nullable Numbers shownBy(String numeral) {
    boolean point = POINT.fits(numeral);
    return point == COMMA.fits(numeral) ? null : point ? POINT : COMMA;
  }

  private Numbers decide(String text, int column) throws IOException {
    if (!probed) {
      probe();
    }
    Set<Numbers> marks = shownByColumn.getOrDefault(column, shown);
    if (marks.size() == 1) {
      return marks.iterator().next();
    }
    if (marks.isEmpty() && !text.contains(",")) {
      return POINT;
    }
    throw new InputException(
            "the text " + Names.quote(text) + " may have a decimal mark or grouped thousands",
            "Set decimal (--decimal on the command line) to comma or point")
        .settledBy(Doubt.of("decimal", "comma", "point"));
  }

  private void probe() throws IOException {
    probed = true;
    try (RowSource rows = table.get()) {
      for (int row = 0; row < PROBED_ROWS; row++) {
        Cell[] cells = rows.next();
        if (cells == null) {
          return;
        }
        for (int column = 0; column < cells.length; column++) {
          Cell cell = cells[column];
          Numbers mark = cell.kind() == Cell.Kind.NUMERAL ? shownBy(cell.text()) : null;
          if (mark != null) {
            shown.add(mark);
            shownByColumn.computeIfAbsent(column, unused -> new HashSet<>()).add(mark);
          }
        }
      }
    }
  }
}
