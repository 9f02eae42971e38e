package org.loadlab.io.database;

import java.sql.Date;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column of a result. Times are read as {@code java.time}'s, so the JVM's zone plays no
 * part.
 */
public record ResultColumn(int number, @Nullable Class<?> timeType) {
  private static final Pattern ZONED =
      Pattern.compile("(?i)timestamptz|datetimeoffset|.*with (local )?time zone");

  /** The column of a number, from 1. */
  public static ResultColumn of(ResultSetMetaData result, int number) throws SQLException {
    // SQLite calls a column a timestamp whatever it holds, so the class of the values decides.
    String type = String.valueOf(result.getColumnClassName(number));
    boolean stamp = type.equals(Timestamp.class.getName());
    return new ResultColumn(
        number,
        result.getColumnType(number) == Types.TIMESTAMP_WITH_TIMEZONE
                || (stamp && ZONED.matcher(result.getColumnTypeName(number)).matches())
            ? OffsetDateTime.class
            : stamp
                ? LocalDateTime.class
                : type.equals(Date.class.getName())
                    ? LocalDate.class
                    : type.equals(Time.class.getName()) ? String.class : null);
  }

  /** The names of all the columns. */
  public static List<String> names(ResultSetMetaData result) throws SQLException {
    List<String> names = new ArrayList<>();
    for (int number = 1; number <= result.getColumnCount(); number++) {
      names.add(result.getColumnLabel(number));
    }
    return names;
  }

  /** Its value in the current row. A time of day is text, since it may be 24:00. */
  public @Nullable Object read(ResultSet row) throws SQLException {
    return timeType == null
        ? row.getObject(number)
        : timeType == String.class ? row.getString(number) : row.getObject(number, timeType);
  }
}
