package org.loadlab.io.table;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.loadlab.io.database.Database;
import org.loadlab.io.file.JdbcUrl;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/** Where {@code loadlab forecast} writes: a file, or a JDBC URL with {@code #TABLE} after it. */
public final class ForecastDestination {
  private static final String USUAL_TABLE = "forecasts";

  private ForecastDestination() {}

  /**
   * Its full name, which a worker can use. It fails now if it cannot be written, before any fit.
   */
  public static String require(String out) {
    if (!JdbcUrl.is(out)) {
      return OutputFiles.requireWritableFile(out);
    }
    JdbcUrl url = url(out);
    if (table(out).isBlank()) {
      throw new InputException(
          url.toString(), "no table is named after #", "Name one, or leave # out");
    }
    Optional<String> file = url.sqliteFile();
    if (file.isPresent()) {
      return url.withSqliteFile(OutputFiles.requireWritableFile(file.get())).written()
          + "#"
          + table(out);
    }
    try {
      Database.toWrite(url).close();
    } catch (InputException e) {
      throw e.at(url.toString());
    }
    return out;
  }

  /** Writes tables with the same columns, whole or not at all. */
  public static void write(String out, List<? extends Table<?>> parts) {
    if (!JdbcUrl.is(out)) {
      Table.write(out, parts);
      return;
    }
    try (Database database = Database.toWrite(url(out))) {
      try {
        new DatabaseTable(database, table(out), parts).replaceIssues();
      } catch (SQLException e) {
        throw database.fault(e);
      }
    } catch (InputException e) {
      throw e.at(url(out) + ", table " + Names.quote(table(out)));
    }
  }

  private static JdbcUrl url(String out) {
    return new JdbcUrl(out.contains("#") ? out.substring(0, out.lastIndexOf('#')) : out);
  }

  private static String table(String out) {
    return out.contains("#") ? out.substring(out.lastIndexOf('#') + 1) : USUAL_TABLE;
  }
}
