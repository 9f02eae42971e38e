package org.loadlab.io.table;

import static java.util.stream.Collectors.joining;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.database.Database;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/** A database's table of forecasts. Cells reach it only as values, and names only in quotes. */
final class DatabaseTable {
  private static final int BATCH = 5_000;
  private static final String ISSUED = "issued";
  private static final String ORIGIN = "origin";

  /** With the time of issue, or else the origin, these tell one series' issue from all others. */
  private static final List<String> SERIES = List.of(Table.SOURCE, "level", "meter");

  /** Work on a row that may fail. */
  private interface RowAction {
    void accept(List<Object> cells) throws SQLException;
  }

  private final Database database;
  private final List<String> name;
  private final List<? extends Table<?>> parts;
  private final List<String> header;
  private final List<CellType> types;

  /** A name may have its schema's before it. */
  DatabaseTable(Database database, String name, List<? extends Table<?>> parts) {
    this.database = database;
    this.name = database.isSqlite() ? List.of(name) : List.of(name.split("\\.", -1));
    this.parts = parts;
    header = parts.get(0).header();
    types = CellType.of(parts);
  }

  /**
   * In one transaction, makes the table or adds the columns that it lacks, removes the same issues,
   * and adds the rows.
   */
  void replaceIssues() throws SQLException {
    String table = quoted(name, ".");
    database.takeTurn(name.get(name.size() - 1));
    List<String> had = database.columnsIfAny(table);
    if (had.isEmpty()) {
      create(table);
    } else {
      widen(table, had);
      removeIssues(table, had);
    }
    insert(table);
    database.commit();
  }

  private void create(String table) throws SQLException {
    database.execute(
        "CREATE TABLE "
            + table
            + header.stream().map(this::definition).collect(joining(", ", " (", ")")));
    // Short enough for any database, and different for each table.
    String index =
        "loadlab_issues_" + HexFormat.of().toHexDigits(Hashes.of(String.join(".", name)));
    database.execute(
        "CREATE INDEX "
            + index
            + " ON "
            + table
            + " ("
            + quoted(List.of(header.contains(ISSUED) ? ISSUED : ORIGIN, "meter"), ", ")
            + ")");
  }

  private void widen(String table, List<String> had) throws SQLException {
    if (!had.containsAll(List.of(Table.SOURCE, "meter", ORIGIN, "time", "forecast"))) {
      throw new InputException(
          "it is no table of forecasts: its columns are " + Names.list(had),
          "Name a new table after #");
    }
    for (String column : header) {
      if (!had.contains(column)) {
        database.execute("ALTER TABLE " + table + " ADD " + definition(column));
      }
    }
  }

  private String definition(String column) {
    return database.quoted(column)
        + " "
        + switch (types.get(header.indexOf(column))) {
          case TEXT -> "TEXT";
          case WHOLE -> "BIGINT";
          case REAL -> "DOUBLE PRECISION";
          case FLAG -> "BOOLEAN";
          case INSTANT -> database.isSqlite() ? "TEXT" : "TIMESTAMP WITH TIME ZONE";
        };
  }

  /** A column that the table has and these rows lack is null in them, and is compared as that. */
  private void removeIssues(String table, List<String> had) throws SQLException {
    List<String> keys =
        Stream.concat(SERIES.stream(), Stream.of(ISSUED, ORIGIN))
            .filter(key -> header.contains(key) || had.contains(key))
            .toList();
    Set<List<Object>> issues = new LinkedHashSet<>();
    eachRow(
        cells ->
            issues.add(
                keys.stream()
                    .map(key -> header.contains(key) ? cells.get(header.indexOf(key)) : "")
                    .toList()));
    Map<String, PreparedStatement> statements = new HashMap<>();
    for (List<Object> issue : issues) {
      boolean timed = keys.contains(ISSUED) && !CellType.isMissing(issue.get(keys.indexOf(ISSUED)));
      List<String> conditions = new ArrayList<>();
      List<Object> values = new ArrayList<>();
      for (int i = 0; i < keys.size(); i++) {
        // Late readings move an issue's origin, and it stays the same issue.
        if (!timed || !keys.get(i).equals(ORIGIN)) {
          Object value = value(header.indexOf(keys.get(i)), issue.get(i));
          conditions.add(database.quoted(keys.get(i)) + (value == null ? " IS NULL" : " = ?"));
          Stream.ofNullable(value).forEach(values::add);
        }
      }
      String sql = "DELETE FROM " + table + " WHERE " + String.join(" AND ", conditions);
      PreparedStatement delete =
          statements.containsKey(sql) ? statements.get(sql) : database.prepare(sql, List.of());
      statements.put(sql, delete);
      for (int i = 0; i < values.size(); i++) {
        delete.setObject(i + 1, values.get(i));
      }
      delete.addBatch();
    }
    for (PreparedStatement delete : statements.values()) {
      delete.executeBatch();
    }
  }

  private void insert(String table) throws SQLException {
    String sql =
        "INSERT INTO "
            + table
            + " ("
            + quoted(header, ", ")
            + ") VALUES ("
            + String.join(", ", Collections.nCopies(header.size(), "?"))
            + ")";
    try (PreparedStatement insert = database.prepare(sql, List.of())) {
      long[] rows = {0};
      eachRow(
          cells -> {
            for (int i = 0; i < cells.size(); i++) {
              insert.setObject(i + 1, value(i, cells.get(i)));
            }
            insert.addBatch();
            if (++rows[0] % BATCH == 0) {
              insert.executeBatch();
            }
          });
      insert.executeBatch();
    }
  }

  private @Nullable Object value(int column, Object cell) {
    if (CellType.isMissing(cell)) {
      return null;
    }
    return switch (types.get(column)) {
      case TEXT -> CsvTable.text(cell);
      case INSTANT -> database.isSqlite() ? cell.toString() : CellType.time(cell);
      case WHOLE, REAL, FLAG -> cell;
    };
  }

  private void eachRow(RowAction action) {
    for (Table<?> part : parts) {
      part.forEach(
          cells -> {
            try {
              action.accept(cells);
            } catch (SQLException e) {
              throw database.fault(e);
            }
          });
    }
  }

  private String quoted(List<String> names, String between) {
    return names.stream().map(database::quoted).collect(joining(between));
  }
}
