package org.loadlab.io.tabular;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.io.text.Delimited;
import org.loadlab.transforms.Hint;
import org.loadlab.transforms.InputException;

/** What tells a table's first rows apart: their stamps, and the columns of labels found so far. */
final class RowKeys {
  private static final int LEAST_ROWS_TO_JUDGE = 24;

  private final Roles roles;
  private final SampledTable table;
  private final List<String> stamps;
  private final int rows;
  private final boolean load;
  private final List<Column> labels = new ArrayList<>();

  RowKeys(Roles roles, List<String> stamps) {
    this.roles = roles;
    this.stamps = stamps;
    table = roles.table();
    rows = (int) stamps.stream().filter(stamp -> !stamp.isEmpty()).count();
    load = table.request().wantsLoad();
  }

  void add(Column label) {
    labels.add(label);
  }

  List<String> stamps() {
    return stamps;
  }

  /** How many have a stamp. */
  int rows() {
    return rows;
  }

  /** Not fractions, not blank, and no number of the row. */
  boolean holdsNames(Column column) {
    if (column.filled().isEmpty() || (column.isNumeric() && column.hasFractions())) {
      return false;
    }
    long times = stamps.stream().distinct().count();
    boolean counts =
        rows > 2
            && column.distinct().size() >= rows
            && (times >= rows || (rows >= LEAST_ROWS_TO_JUDGE && 4 * times >= rows));
    return !counts;
  }

  /**
   * A station often reports twice at one time, so weather must repeat more to show that there are
   * several.
   */
  boolean repeats(List<Column> meters) {
    return 10 * told(meters) < (load ? 9L : 6L) * rows;
  }

  /** How many rows the stamp, the labels and some more columns tell apart. */
  long told(List<Column> more) {
    List<Column> keys = Stream.concat(labels.stream(), more.stream()).toList();
    return IntStream.range(0, stamps.size())
        .filter(row -> !stamps.get(row).isEmpty())
        .mapToObj(
            row ->
                Stream.concat(
                        Stream.of(stamps.get(row)),
                        keys.stream().map(column -> column.cells().get(row)))
                    .toList())
        .distinct()
        .count();
  }

  /**
   * Rows that differ in something unknown would be taken for conflicting duplicates, and most of
   * them lost.
   */
  void requireRowsToldApart(Optional<Column> meter) {
    List<Column> meters = meter.stream().toList();
    long told = told(meters);
    long different =
        table.rows().stream().map(Delimited.Line::cells).distinct().count()
            - (table.rows().size() - rows);
    if (rows < LEAST_ROWS_TO_JUDGE
        || table.source().text("maxLost").isPresent()
        || (load ? 4 * told > 3 * different : 3 * told >= different)) {
      return;
    }
    List<Column> telling =
        roles.open(
            column ->
                holdsNames(column)
                    && !(column.isNumeric() && column.label().namesLoad())
                    && 4 * column.distinct().size() <= rows
                    && 10 * told(Stream.concat(meters.stream(), Stream.of(column)).toList())
                        >= 9 * different);
    String cause =
        "many rows have the " + (meter.isPresent() ? "meter and the " : "") + "stamp of another";
    if (telling.isEmpty()) {
      throw new InputException(
          cause + ", and no column is known to tell them apart",
          "Name the column of meters with columns.meter, or that of hours with columns.timeOfDay; if later rows correct earlier ones, set "
              + Hint.of("maxLost", "100%"));
    }
    String name = telling.get(0).name();
    throw new InputException(
        cause + ", and differ in " + Column.quoted(telling) + ", whose meaning is not known",
        "If it says what a row counts, set "
            + Hint.of("columns.channel", name)
            + "; if it names the meter, set "
            + Hint.of("columns.meter", name));
  }
}
