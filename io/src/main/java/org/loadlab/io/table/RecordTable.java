package org.loadlab.io.table;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A table whose rows are records, and whose columns are named after their components.
 *
 * @param name the file's, without its extension
 * @param type of the rows
 * @param rows in order
 */
public record RecordTable<R extends Record>(String name, Class<R> type, List<R> rows) {
  /** The names of the columns. */
  public List<String> columns() {
    return Arrays.stream(type.getRecordComponents()).map(RecordComponent::getName).toList();
  }

  /** Each row's cells. */
  public Stream<List<Object>> cells() {
    RecordComponent[] components = type.getRecordComponents();
    return rows.stream()
        .map(row -> Arrays.stream(components).map(component -> cell(component, row)).toList());
  }

  /** Writes the tables of several sources as one, with the source in the first column. */
  public static void write(String path, Map<String, RecordTable<?>> bySource) {
    CsvTable.write(
        path,
        List.of("source", bySource.values().iterator().next().columns()),
        table ->
            bySource.forEach(
                (source, some) -> some.cells().forEach(cells -> table.row(source, cells))));
  }

  private static Object cell(RecordComponent component, Record row) {
    try {
      return component.getAccessor().invoke(row);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(component + " is not public", e);
    }
  }
}
