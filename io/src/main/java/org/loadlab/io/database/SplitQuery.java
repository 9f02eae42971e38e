package org.loadlab.io.database;

import java.io.Serializable;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.loadlab.transforms.Names;

/**
 * A query, cut into pieces by ranges of one column. The first piece is open below and has the
 * nulls, and the last is open above, so each row is in one piece, even a row that comes after the
 * cuts were made.
 *
 * @param cuts where each piece but the first starts, rising. They reach the database only as values
 */
public record SplitQuery(String query, String column, List<Serializable> cuts)
    implements Serializable {
  /** Between this many and twice as many of a column's values are held to choose the cuts from. */
  private static final int CANDIDATES = 4096;

  /** In one piece. */
  public static SplitQuery whole(String query) {
    return new SplitQuery(query.strip().replaceFirst(";$", ""), "", List.of());
  }

  /** In at most some pieces, each with about as many of a column's different values. */
  public SplitQuery by(String wanted, int pieces, Database database) throws SQLException {
    List<String> names = database.columnsOf(query);
    String name =
        names.contains(wanted)
            ? wanted
            : names.stream()
                .filter(wanted::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> Names.unknown("column", wanted, names).at("splitBy"));
    List<Serializable> values = evenlySpaced(database.quoted(name), database);
    return new SplitQuery(
        query,
        name,
        IntStream.range(1, pieces)
            .map(piece -> values.size() * piece / pieces)
            .filter(place -> place > 0)
            .distinct()
            .mapToObj(values::get)
            .toList());
  }

  /** In the database's own order, which for text need not be Java's. */
  private List<Serializable> evenlySpaced(String name, Database database) throws SQLException {
    List<Serializable> kept = new ArrayList<>();
    try (PreparedStatement statement =
            database.prepare(
                "SELECT DISTINCT "
                    + name
                    + " FROM "
                    + Database.nested(query)
                    + " WHERE "
                    + name
                    + " IS NOT NULL ORDER BY 1",
                List.of());
        ResultSet rows = statement.executeQuery()) {
      ResultColumn values = ResultColumn.of(rows.getMetaData(), 1);
      for (long seen = 0, stride = 1; rows.next(); seen++) {
        if (seen % stride == 0) {
          kept.add(values.read(rows) instanceof Serializable value ? value : rows.getString(1));
        }
        if (kept.size() == 2 * CANDIDATES) {
          kept =
              new ArrayList<>(
                  IntStream.range(0, CANDIDATES)
                      .map(place -> 2 * place)
                      .mapToObj(kept::get)
                      .toList());
          stride *= 2;
        }
      }
    }
    return kept;
  }

  /** How many there are. */
  public int pieces() {
    return cuts.size() + 1;
  }

  /** The statement for the pieces from one up to another. */
  public PreparedStatement prepare(int from, int to, Database database) throws SQLException {
    if (from == 0 && to == pieces()) {
      return database.prepare(query, List.of());
    }
    String name = database.quoted(column);
    String select = "SELECT * FROM " + Database.nested(query) + " WHERE ";
    if (from == 0) {
      return database.prepare(
          select + name + " < ? OR " + name + " IS NULL", List.of(cuts.get(to - 1)));
    }
    return to == pieces()
        ? database.prepare(select + name + " >= ?", List.of(cuts.get(from - 1)))
        : database.prepare(
            select + name + " >= ? AND " + name + " < ?",
            List.of(cuts.get(from - 1), cuts.get(to - 1)));
  }
}
