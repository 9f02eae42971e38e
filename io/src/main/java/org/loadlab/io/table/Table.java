package org.loadlab.io.table;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Typed rows and the columns that are taken from them. A run writes it as {@code name.csv} and
 * hands the same value to the report.
 *
 * <pre>{@code
 * Table.of("timings", scores)
 *     .column("technique", score -> score.trial().technique())
 *     .column("seconds", score -> score.trial().seconds());
 * }</pre>
 */
public final class Table<T> {
  /** The column that tells the sources of a file apart. */
  public static final String SOURCE = "source";

  private record ColumnGroup<T>(List<String> names, Function<T, List<?>> cells) {}

  private final String name;
  private final Supplier<Stream<T>> rows;
  private final List<ColumnGroup<T>> groups;

  private Table(String name, Supplier<Stream<T>> rows, List<ColumnGroup<T>> groups) {
    this.name = name;
    this.rows = rows;
    this.groups = groups;
  }

  /** Some rows, as yet without columns. */
  public static <T> Table<T> of(String name, Collection<T> rows) {
    return of(name, rows::stream);
  }

  /** The same, of rows that are made anew each time that they are read, and never all held. */
  public static <T> Table<T> of(String name, Supplier<Stream<T>> rows) {
    return new Table<>(name, rows, List.of());
  }

  /** Public records, with a column for each component. */
  public static <R extends Record> Table<R> ofRecords(String name, Class<R> type, List<R> rows) {
    Table<R> table = of(name, rows);
    for (RecordComponent component : type.getRecordComponents()) {
      table = table.column(component.getName(), row -> valueOf(component, row));
    }
    return table;
  }

  /** With one more column. A cell is text, a flag or a number; NaN is an empty cell. */
  public Table<T> column(String column, Function<T, ?> cell) {
    return columns(List.of(column), row -> List.of(cell.apply(row)));
  }

  /** With a column that only some studies have. */
  public Table<T> columnIf(boolean wanted, String column, Function<T, ?> cell) {
    return wanted ? column(column, cell) : this;
  }

  /** With several more columns, whose cells come together. */
  public Table<T> columns(List<String> names, Function<T, List<?>> cells) {
    return new Table<>(
        name,
        rows,
        Stream.concat(groups.stream(), Stream.of(new ColumnGroup<>(names, cells))).toList());
  }

  /** With only some of its rows. */
  public Table<T> where(Predicate<T> kept) {
    return new Table<>(name, () -> rows.get().filter(kept), groups);
  }

  /** With a source's name in the first column, unless the table has placed that itself. */
  public Table<T> ofSource(String source) {
    ColumnGroup<T> first = new ColumnGroup<>(List.of(SOURCE), row -> List.of(source));
    return header().contains(SOURCE)
        ? this
        : new Table<>(name, rows, Stream.concat(Stream.of(first), groups.stream()).toList());
  }

  /** This table, or nothing if it has no rows. */
  public List<Table<?>> unlessEmpty() {
    return rows.get().findAny().isEmpty() ? List.of() : List.of(this);
  }

  /** The name of its file, without the extension. */
  public String name() {
    return name;
  }

  /** The name of its file. */
  public String file() {
    return name + ".csv";
  }

  /** The names of the columns. */
  public List<String> header() {
    return groups.stream().flatMap(group -> group.names().stream()).toList();
  }

  /** Passes on each row's cells, in order. */
  public void forEach(Consumer<List<Object>> action) {
    rows.get().forEachOrdered(row -> action.accept(cells(row)));
  }

  /** One column's cells as text; none if it has no such column. */
  public List<String> texts(String column) {
    int place = header().indexOf(column);
    return place < 0
        ? List.of()
        : rows.get().map(row -> CsvTable.text(cells(row).get(place))).toList();
  }

  /** Writes it whole, or not at all. */
  public void write(String path) {
    write(path, List.of(this));
  }

  /** Writes tables with the same columns as one file: Parquet if its name ends so, else CSV. */
  public static void write(String path, List<? extends Table<?>> parts) {
    List<String> header = parts.get(0).header();
    if (parts.stream().anyMatch(part -> !part.header().equals(header))) {
      throw new IllegalArgumentException("The parts of " + path + " differ in their columns");
    }
    if (path.toLowerCase(Locale.ROOT).endsWith(".parquet")) {
      ParquetTable.write(path, parts);
    } else {
      CsvTable.write(path, header, csv -> parts.forEach(part -> part.forEach(csv::row)));
    }
  }

  /** Writes tables into a folder, those of one name as one file, and gives the files' names. */
  public static List<String> writeAll(String folder, List<? extends Table<?>> tables) {
    Map<String, List<Table<?>>> byFile = new LinkedHashMap<>();
    tables.forEach(
        table -> byFile.computeIfAbsent(table.file(), unused -> new ArrayList<>()).add(table));
    byFile.forEach((file, parts) -> write(folder + "/" + file, parts));
    return List.copyOf(byFile.keySet());
  }

  private List<Object> cells(T row) {
    List<Object> cells = new ArrayList<>();
    for (ColumnGroup<T> group : groups) {
      List<?> some = group.cells().apply(row);
      if (some.size() != group.names().size()) {
        throw new IllegalStateException(name + " has " + some + " under " + group.names());
      }
      cells.addAll(some);
    }
    return cells;
  }

  private static Object valueOf(RecordComponent component, Record row) {
    try {
      return component.getAccessor().invoke(row);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(component + " is not public", e);
    }
  }
}
