package org.loadlab.io.container;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/** Picks the sheet that the user named, or else the only one that could hold data. */
final class SheetChoice {
  private static final int PROBED_ROWS = 1_000;
  private static final int LONGEST_FIGURE = 50;

  /** From the least to the most like data. */
  private enum Content {
    NOTHING,
    NOTES,
    FIGURES
  }

  private SheetChoice() {}

  /** By name; else by its place among the tabs that are shown, from 1. */
  static Workbook.Sheet named(Workbook book, String given) {
    List<Workbook.Sheet> all = book.sheets();
    List<Workbook.Sheet> shown = all.stream().filter(sheet -> !sheet.hidden()).toList();
    int number = given.matches("\\d{1,6}") ? Integer.parseInt(given) : 0;
    Workbook.Sheet sheet =
        Stream.of(
                all.stream().filter(some -> some.name().equals(given)),
                all.stream().filter(some -> some.name().strip().equalsIgnoreCase(given.strip())),
                shown.stream().skip(Math.max(0, number - 1)).filter(some -> number > 0))
            .flatMap(Function.identity())
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "it has no sheet " + Names.quote(given) + "; its sheets are " + list(all),
                        "Set sheet (--sheet on the command line) to one of those, or to its number from 1"));
    if (sheet.part().isEmpty()) {
      throw new InputException(
          "the sheet " + Names.quote(sheet.name()) + " is a chart, and has no cells",
          "Set sheet (--sheet on the command line) to another of " + list(all));
    }
    return sheet;
  }

  /** A hidden sheet is never taken unasked. */
  static Workbook.Sheet only(Workbook book) throws IOException {
    Map<Workbook.Sheet, Content> contents = new LinkedHashMap<>();
    for (Workbook.Sheet sheet : book.sheets()) {
      contents.put(sheet, sheet.part().isEmpty() ? Content.NOTHING : contentOf(book, sheet));
    }
    Content best =
        contents.values().stream().max(Comparator.naturalOrder()).orElse(Content.NOTHING);
    if (best == Content.NOTHING) {
      throw new InputException("it is empty", "Export it again, or leave it out");
    }
    List<Workbook.Sheet> candidates =
        book.sheets().stream().filter(sheet -> contents.get(sheet) == best).toList();
    List<Workbook.Sheet> shown = candidates.stream().filter(sheet -> !sheet.hidden()).toList();
    if (shown.size() == 1) {
      return shown.get(0);
    }
    String example = (shown.isEmpty() ? candidates : shown).get(0).name();
    throw new InputException(
            (shown.isEmpty() ? "only a hidden sheet" : "more than one sheet")
                + " could hold the data: "
                + list(candidates),
            "Pick one, as with sheet: "
                + Names.quote(example.replace("'", "''"))
                + " (--sheet "
                + Names.quote(example.replace("'", "'\\''"))
                + " on the command line)")
        .settledBy(new Doubt("sheet", candidates.stream().map(Workbook.Sheet::name).toList()));
  }

  private static String list(List<Workbook.Sheet> sheets) {
    return Names.list(
        sheets.stream()
            .map(sheet -> Names.quote(sheet.name()) + (sheet.hidden() ? " (hidden)" : ""))
            .toList());
  }

  /** Readings have a stamp and a value in row after row. Notes have a label and one thing. */
  private static Content contentOf(Workbook book, Workbook.Sheet sheet) throws IOException {
    Content content = Content.NOTHING;
    boolean figuresAbove = false;
    try (RowSource rows = new SheetRows(book, sheet)) {
      for (int row = 0; row < PROBED_ROWS; row++) {
        Cell[] cells = rows.next();
        if (cells == null) {
          break;
        }
        boolean figures = Arrays.stream(cells).filter(SheetChoice::isFigure).count() >= 2;
        if (figures && figuresAbove) {
          return Content.FIGURES;
        }
        figuresAbove = figures;
        content = Content.NOTES;
      }
    }
    return content;
  }

  /** A number or a stamp, also one that is stored as text. */
  private static boolean isFigure(Cell cell) {
    String text = cell.text();
    long digits = text.chars().filter(Character::isDigit).count();
    return cell.kind() != Cell.Kind.TEXT
        || (digits > 0 && text.length() <= LONGEST_FIGURE && 4 * digits >= text.length());
  }
}
