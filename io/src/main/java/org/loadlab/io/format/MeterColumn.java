package org.loadlab.io.format;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.loadlab.io.text.Stamps;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/** Finds the column that names the meter or the station, by its name or else by its content. */
final class MeterColumn {
  private MeterColumn() {}

  /** The column, or -1 if the table has none. */
  static int find(Table table, Request request, IntPredicate taken) {
    OptionalInt named = Table.named(table.names(), request.source(), "columns.meter");
    if (named.isPresent()) {
      return named.getAsInt();
    }
    long plain = distinctStamps(table, -1);
    Optional<Integer> byName =
        table
            .others()
            .filter(taken.negate())
            .filter(
                column ->
                    Words.meterRank(table.names().get(column)).isPresent()
                        && holdsNames(table, column, plain))
            .boxed()
            .min(
                Comparator.comparingInt(
                    column -> Words.meterRank(table.names().get(column)).orElseThrow()));
    if (byName.isPresent()) {
      return byName.get();
    }
    // A station often reports twice at one time, so weather must repeat more to show that there are
    // several.
    boolean repeats = 10 * plain < (request.wantsLoad() ? 9L : 6L) * table.rows().size();
    // Stations are averaged, so they need telling apart only where their stamps meet.
    if (!repeats && !request.wantsLoad()) {
      return -1;
    }
    // In a wide table every column is numeric, and stamps do not repeat.
    List<Integer> candidates =
        table
            .others()
            .filter(taken.negate())
            .filter(
                column ->
                    !Words.isAncillary(table.names().get(column))
                        && !Words.isValue(table.names().get(column))
                        && !Words.isTime(table.names().get(column)))
            .filter(
                column ->
                    (repeats || !table.isNumeric(column) || isLongsFirst(table, column))
                        && holdsNames(table, column, plain))
            .filter(
                column ->
                    repeats
                        ? 10 * distinctStamps(table, column) >= 9L * table.rows().size()
                        : changes(table, column) <= 1)
            .filter(
                column ->
                    !table.cells(column).allMatch(new Stamps(null)::read)
                        && 20 * table.cells(column).filter(String::isEmpty).count()
                            < table.rows().size())
            .boxed()
            .sorted(Comparator.comparingLong(column -> table.cells(column).distinct().count()))
            .toList();
    if (candidates.size() > 1 && !repeats) {
      throw new InputException(
          "any of the columns "
              + Names.list(candidates.stream().map(table.names()::get).toList())
              + " may name the meter",
          "Name the right one with columns.meter (--meter-column on the command line)");
    }
    return candidates.isEmpty() ? -1 : candidates.get(0);
  }

  /** A steady whole number before the stamp, as in {@code 1001,2013-01-01 00:00,0.2}. */
  private static boolean isLongsFirst(Table table, int column) {
    return column < table.time().date() && changes(table, column) <= 1;
  }

  /** Not fractions, not blank, and not a row number. */
  private static boolean holdsNames(Table table, int column, long distinctStamps) {
    int rows = table.rows().size();
    boolean fractions =
        table.cells(column).anyMatch(cell -> cell.matches("-?\\d*[.,]\\d*[1-9]\\d*"));
    boolean counts =
        rows > 2 && distinctStamps == rows && table.cells(column).distinct().count() == rows;
    return !fractions && !counts && table.cells(column).anyMatch(cell -> !cell.isEmpty());
  }

  private static long changes(Table table, int column) {
    return IntStream.range(1, table.rows().size())
        .filter(i -> !table.rows().get(i).cell(column).equals(table.rows().get(i - 1).cell(column)))
        .count();
  }

  /** How many different stamps there are, told apart also by some columns. */
  static long distinctStamps(Table table, int... columns) {
    int[] keys =
        IntStream.concat(
                IntStream.of(table.time().date(), table.time().timeOfDay()), Arrays.stream(columns))
            .filter(column -> column >= 0)
            .toArray();
    return table.rows().stream()
        .map(row -> Arrays.stream(keys).mapToObj(row::cell).toList())
        .distinct()
        .count();
  }
}
