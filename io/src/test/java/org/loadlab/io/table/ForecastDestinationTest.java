package org.loadlab.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loadlab.io.container.Containers;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.source.Source;
import org.loadlab.transforms.InputException;

class ForecastDestinationTest {
  private static final String ODD = "x'); DROP TABLE forecasts; --";
  private static final String MONDAY = "2024-01-01T10:00:00+01:00";
  private static final String TUESDAY = "2024-01-02T10:00:00+01:00";

  private record Point(String meter, String origin, double value) {}

  @TempDir Path folder;
  private String url;

  @BeforeEach
  void name() {
    FileSystems.setDefaultPipelineOptions(PipelineOptionsFactory.create());
    url = "jdbc:sqlite:" + folder.resolve("out.db");
  }

  private static Table<Point> table(Point... points) {
    return Table.of("forecast", List.of(points))
        .column("meter", Point::meter)
        .column("origin", Point::origin)
        .column("time", Point::origin)
        .column("forecast", Point::value)
        .ofSource("homes");
  }

  private void write(Table<?> table) {
    ForecastDestination.write(ForecastDestination.require(url), List.of(table));
  }

  private List<String> select(String sql) throws SQLException {
    List<String> cells = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      if (statement.execute(sql)) {
        for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
          cells.add(rows.getString(1));
        }
      }
    }
    return cells;
  }

  @Test
  void anIssueReplacesItselfAndNoOther() throws SQLException {
    write(table(new Point("=live", MONDAY, 1), new Point(ODD, MONDAY, 2)));
    // The second meter has died, so its origin stays where it was.
    for (int again = 0; again < 2; again++) {
      write(table(new Point("=live", TUESDAY, 3), new Point(ODD, MONDAY, 4)));
    }
    assertThat(select("SELECT meter || ' ' || forecast FROM forecasts ORDER BY forecast"))
        .containsExactly("=live 1.0", "=live 3.0", ODD + " 4.0");
  }

  @Test
  void lateReadingsMoveTheOriginOfTheSameIssue() throws SQLException {
    write(table(new Point("a", MONDAY, 1)).column("issued", point -> TUESDAY));
    write(table(new Point("a", TUESDAY, 2)).column("issued", point -> TUESDAY));
    assertThat(select("SELECT origin FROM forecasts")).containsExactly(TUESDAY);
  }

  @Test
  void newColumnsAreAddedAndLevelsKeptApart() throws SQLException {
    write(table(new Point("a", MONDAY, 1)));
    for (String level : List.of("", "feeder", "feeder")) {
      write(
          table(new Point("a", MONDAY, 2))
              .column("level", point -> level)
              .column("q97.5", point -> level.isEmpty() ? Double.NaN : 7));
    }
    assertThat(select("SELECT \"q97.5\" FROM forecasts ORDER BY level"))
        .containsExactly(null, "7.0");
  }

  @Test
  void aFaultInTheLastRowUndoesAll() throws SQLException {
    select("CREATE TABLE forecasts (source, meter, origin, time, forecast CHECK (forecast < 5))");
    write(table(new Point("a", MONDAY, 1)));
    assertThatThrownBy(() -> write(table(new Point("a", MONDAY, 2), new Point("b", MONDAY, 9))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("table 'forecasts'", "CHECK");
    assertThat(select("SELECT forecast FROM forecasts")).containsExactly("1.0");
  }

  @Test
  void aTableOfSomethingElseIsLeftAlone() throws SQLException {
    select("CREATE TABLE \"my \"\"readings\" (meter, time, kwh)");
    assertThatThrownBy(
            () ->
                ForecastDestination.write(
                    url + "#my \"readings", List.of(table(new Point("a", MONDAY, 1)))))
        .hasMessageContaining("no table of forecasts: its columns are meter, time, kwh");
  }

  @Test
  void parquetKeepsTypesAndEmptyCellsAcrossRowGroups() throws IOException {
    String path = folder.resolve("out.parquet").toString();
    Table<Integer> table =
        Table.of("forecast", () -> IntStream.range(0, 100_003).boxed())
            .column("meter", row -> row % 2 == 0 ? "=Zoë" : MONDAY)
            .column("time", row -> row % 5 == 0 ? "" : MONDAY)
            .column("forecast", row -> row % 3 == 0 ? Double.NaN : row / 8.0)
            .column("n", row -> row)
            .column("used", row -> row % 4 == 0 ? "" : row % 7 == 0);
    ForecastDestination.write(path, List.of(table));
    InputFile file =
        Containers.unpack(InputFiles.match(List.of(path)).get(0), Source.of(path)).get(0);
    assertThat(file.container().pieces()).isEqualTo(2);
    try (InputStream in = file.open()) {
      List<String> lines = new String(in.readAllBytes(), UTF_8).replace('\t', '|').lines().toList();
      assertThat(lines).hasSize(100_004);
      assertThat(Stream.of(0, 1, 8, 100_003).map(lines::get))
          .containsExactly(
              "meter|time|forecast|n|used",
              "=Zoë|||0|",
              MONDAY + "|2024-01-01 09:00:00Z|0.875|7|true",
              "=Zoë|2024-01-01 09:00:00Z||100002|true");
    }
  }
}
