package org.loadlab.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loadlab.io.container.Containers;
import org.loadlab.io.database.Database;
import org.loadlab.io.database.SplitQuery;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.JdbcUrl;
import org.loadlab.io.file.Outage;
import org.loadlab.io.format.SideTables;
import org.loadlab.io.source.Source;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Attributes;

/** Rows from a query are read as the same rows in a file are. */
class QueryTest {
  private static final List<String> METERS =
      List.of("007", "O'Neil", "b\"; DROP TABLE readings; --", "c?", "Zoë");
  private static final String ALL = "SELECT * FROM readings";

  @TempDir Path folder;
  private String url;
  private Source file;

  /**
   * Half hours on London's clock, over the night when it goes back, with a gap and a repeated row.
   */
  @BeforeEach
  void fill() throws SQLException {
    url = "jdbc:sqlite:" + folder.resolve("meters.db");
    StringBuilder csv = new StringBuilder("meter,time,power_w\n");
    Random random = new Random(1);
    execute("CREATE TABLE readings (meter TEXT, time TIMESTAMP, power_w REAL)");
    try (Connection connection = DriverManager.getConnection(url);
        PreparedStatement insert =
            connection.prepareStatement("INSERT INTO readings VALUES (?, ?, ?)")) {
      connection.setAutoCommit(false);
      for (String meter : METERS) {
        for (int step = 0; step < 200; step++) {
          String time =
              Instant.parse("2023-10-27T00:00:00Z")
                  .plusSeconds(1800L * step)
                  .atZone(ZoneId.of("Europe/London"))
                  .toLocalDateTime()
                  .toString();
          Double watts = step == 30 ? null : random.nextInt(9000) / 10.0;
          for (int copy = 0; copy < (step == 40 ? 2 : 1); copy++) {
            insert.setString(1, meter);
            insert.setString(2, time);
            insert.setObject(3, watts);
            insert.execute();
            csv.append(
                "\"%s\",%s,%s\n"
                    .formatted(meter.replace("\"", "\"\""), time, watts == null ? "" : watts));
          }
        }
      }
      connection.commit();
    }
    file = Reads.file(folder, "readings.csv", csv.toString(), "clock", "Europe/London");
  }

  private void execute(String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private Source query(String sql) {
    return Source.of(url).with("query", sql).with("clock", "Europe/London");
  }

  @ParameterizedTest
  @CsvSource({"meter,1,1", "METER,3,3", "meter,100,5", "time,7,7", "time,1000,198"})
  void anySplitGivesTheSeriesOfTheFile(String column, String parts, int made) {
    Source source = query(ALL + " -- all of them\n;").with("splitBy", column).with("parts", parts);
    assertThat(FilePart.survey(new ReadRequest(source, null, 1 << 20))).hasSize(made);
    Reads read = Reads.of(source);
    assertThat(read.describe()).hasSize(METERS.size()).isEqualTo(Reads.of(file).describe());
    assertThat(read.reports().get(0).rows()).isEqualTo(5 * 201);
  }

  @Test
  void aRowWithNothingInTheColumnOfTheSplitIsStillRead() throws SQLException {
    execute("INSERT INTO readings VALUES ('007', NULL, 5)");
    FileReport report = Reads.of(query(ALL).with("splitBy", "time")).reports().get(0);
    assertThat(report.rows()).isEqualTo(5 * 201 + 1);
    assertThat(report.rejectedRows()).isOne();
  }

  @Test
  void manyValuesAreCutEvenly() {
    String numbers =
        "WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 19999) SELECT i FROM n";
    try (Database database = Database.toRead(new JdbcUrl(url))) {
      assertThat(SplitQuery.whole(numbers).by("i", 4, database).cuts())
          .isEqualTo(List.of(5000, 10_000, 15_000));
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void tooManyBadRowsAreRefusedAsInAFile() throws SQLException {
    execute("UPDATE readings SET power_w = 'broken' WHERE meter = 'c?' AND time > '2023-10-30'");
    assertThatThrownBy(() -> Reads.of(query(ALL).with("splitBy", "meter")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("meters.db, line", "'broken'", "maxRejected");
  }

  @Test
  void seriesAndAttributesComeFromQueriesToo() {
    Source weather = query("SELECT time, 3.5 AS temperature FROM readings WHERE meter = '007'");
    assertThat(Reads.of(weather, "temperature", 1 << 20).totals())
        .hasSize(200)
        .containsEntry(Instant.parse("2023-10-27T00:00:00Z"), 3.5);
    Source table = query("SELECT DISTINCT meter, length(meter) AS letters FROM readings");
    assertThat(
            SideTables.attributes(
                Containers.unpack(InputFiles.matchTables(table.paths()).get(0), table).get(0),
                table))
        .hasSize(METERS.size())
        .contains(new Attributes("O'Neil", Map.of("letters", "6")));
  }

  @Test
  void mistakesAreTheUsersAndChangeNothing() {
    Path missing = folder.resolve("missing.db");
    Map.of(
            query("SELECT * FROM reading"), "no such table: reading",
            query(ALL).with("splitBy", "metre"), "Did you mean 'meter'?",
            query("DELETE FROM readings RETURNING *"), "readonly",
            query(ALL + " WHERE 1 = 0"), "no rows",
            query(ALL).at(List.of("jdbc:sqlite:" + missing)), "missing.db",
            query(ALL).at(List.of("jdbc:unheard:of")), "no driver takes this URL",
            query(ALL).at(file.paths()), "this is a file",
            Source.of(url), "needs a query")
        .forEach(
            (source, words) ->
                assertThatThrownBy(() -> Reads.of(source))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(words));
    assertThat(missing).doesNotExist();
    assertThat(Reads.of(query(ALL)).meters()).hasSize(METERS.size());
  }

  @Test
  void aDatabaseThatStopsAnsweringIsAnOutageAndNoDamage() throws SQLException {
    ReadRequest order =
        new ReadRequest(query(ALL).at(List.of(url + "?busy_timeout=1")), null, 1 << 20);
    FilePart part = FilePart.survey(order).get(0);
    try (Connection other = DriverManager.getConnection(url);
        Statement lock = other.createStatement()) {
      lock.execute("BEGIN EXCLUSIVE");
      assertThatThrownBy(() -> part.read(order, block -> {}))
          .isInstanceOf(Outage.class)
          .hasMessageContaining("meters.db: it does not answer");
    }
  }
}
