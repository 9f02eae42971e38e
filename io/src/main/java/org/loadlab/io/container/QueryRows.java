package org.loadlab.io.container;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.database.Database;
import org.loadlab.io.database.ResultColumn;
import org.loadlab.io.database.SplitQuery;
import org.loadlab.io.file.JdbcUrl;

/** The rows of some pieces of a query, as the cells that a Parquet file of them would give. */
final class QueryRows implements RowSource {
  private static final int HALF_A_SECOND = 500_000_000;

  private final Database database;
  private final ResultSet rows;
  private final List<ResultColumn> columns = new ArrayList<>();
  private final TimeCells times = new TimeCells();
  private final boolean withHeader;
  private long line;

  QueryRows(JdbcUrl url, SplitQuery query, int from, int to) {
    database = Database.toRead(url);
    withHeader = from == 0;
    try {
      rows = query.prepare(from, to, database).executeQuery();
      for (int number = 1; number <= rows.getMetaData().getColumnCount(); number++) {
        columns.add(ResultColumn.of(rows.getMetaData(), number));
      }
    } catch (SQLException e) {
      database.close();
      throw database.fault(e);
    }
  }

  @Override
  public Cell @Nullable [] next() {
    try {
      if (++line == 1 && withHeader) {
        return ResultColumn.names(rows.getMetaData()).stream()
            .map(name -> new Cell(Cell.Kind.TEXT, Cell.text(name).text()))
            .toArray(Cell[]::new);
      }
      if (!rows.next()) {
        return null;
      }
      Cell[] cells = new Cell[columns.size()];
      for (int i = 0; i < cells.length; i++) {
        cells[i] = cell(columns.get(i).read(rows));
      }
      return cells;
    } catch (SQLException e) {
      throw database.fault(e);
    }
  }

  private Cell cell(@Nullable Object value) {
    if (value == null) {
      return Cell.EMPTY;
    } else if (value instanceof String text) {
      return Cell.text(text);
    } else if (value instanceof Double number) {
      return Cell.of(number.doubleValue());
    } else if (value instanceof Float number) {
      return Cell.ofFloat(number);
    } else if (value instanceof BigDecimal number) {
      return Cell.of(number);
    } else if (value instanceof Number whole) {
      return new Cell(Cell.Kind.NUMBER, whole.toString());
    } else if (value instanceof OffsetDateTime time) {
      return times.stamp(nearestSecond(time.toInstant()), true);
    } else if (value instanceof LocalDateTime time) {
      return times.stamp(nearestSecond(time.toInstant(ZoneOffset.UTC)), false);
    } else if (value instanceof LocalDate date) {
      return times.date(date.toEpochDay());
    }
    return Cell.text(
        value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString());
  }

  private static long nearestSecond(Instant time) {
    return time.getEpochSecond() + time.getNano() / HALF_A_SECOND;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() {
    database.close();
  }
}
