package org.loadlab.io.container;

import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.database.Database;
import org.loadlab.io.database.SplitQuery;
import org.loadlab.io.file.Container;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.JdbcUrl;
import org.loadlab.io.source.Source;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/**
 * The result of a query. The first line of its text names the columns, and each piece counts as a
 * byte of its file.
 */
record QueryContainer(JdbcUrl url, SplitQuery query, Source.@Nullable Decimal decimal)
    implements Container {
  private static final int USUAL_PARTS = 8;

  /** A database, as the table that a source's query gives. */
  static InputFile of(InputFile database, Source source) {
    return database.guarded(
        () -> {
          JdbcUrl url = new JdbcUrl(database.path());
          SplitQuery query = split(url, source);
          return new InputFile(
              database.path(),
              "",
              query.pieces(),
              new QueryContainer(
                  url, query, source.get("decimal", Source.Decimal.class).orElse(null)));
        });
  }

  private static SplitQuery split(JdbcUrl url, Source source) {
    SplitQuery whole =
        SplitQuery.whole(
            source
                .text("query")
                .orElseThrow(
                    () ->
                        new InputException(
                            "a database needs a query",
                            "Add query (--query on the command line), such as SELECT meter, time, kwh FROM readings")));
    Optional<String> column = source.text("splitBy");
    if (column.isEmpty()) {
      return whole;
    }
    try (Database database = Database.toRead(url)) {
      try {
        return whole.by(
            column.get(), source.get("parts", Integer.class).orElse(USUAL_PARTS), database);
      } catch (SQLException e) {
        throw database.fault(e);
      }
    }
  }

  @Override
  public Utf8 open(InputFile file, long from, long to) {
    return new RowText(
        Long.MAX_VALUE,
        new QueryRows(url, query, (int) from, (int) to),
        new DecimalMarks(decimal, () -> new QueryRows(url, query, 0, pieces())));
  }

  @Override
  public char decimalMark() {
    return DecimalMarks.of(decimal);
  }

  @Override
  public String describe() {
    return "a query's result"
        + (pieces() > 1 ? ", in " + pieces() + " ranges of " + Names.quote(query.column()) : "");
  }

  @Override
  public String tableName(InputFile file) {
    return file.name();
  }

  @Override
  public int pieces() {
    return query.pieces();
  }

  /** The user knows best how many queries the database can bear. */
  @Override
  public int parts(long partBytes) {
    return pieces();
  }
}
