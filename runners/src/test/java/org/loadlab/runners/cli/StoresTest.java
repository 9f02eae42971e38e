package org.loadlab.runners.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.util.SerializableUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loadlab.io.table.Shards;
import org.loadlab.pipelines.study.Study;

/** The commands with a database, and with large tables as Parquet. */
class StoresTest {
  private static final String QUERY =
      "{path: 'jdbc:sqlite:meters.db', query: SELECT * FROM readings, splitBy: meter}";
  private static final String DECISIONS =
      "decisions: {target: each, step: 1d, algorithm: [naive, seasonal-naive]}\nmetrics: [MAE, MASE]\n";

  @TempDir Path folder;
  private String url;

  @BeforeEach
  void fill() throws SQLException {
    FileSystems.setDefaultPipelineOptions(PipelineOptionsFactory.create());
    url = "jdbc:sqlite:" + folder.resolve("meters.db");
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute(
          """
          CREATE TABLE readings AS
          WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 599)
          SELECT 'home ' || (i / 150) AS meter, date('2024-01-01', '+' || (i % 150) || ' days') AS time, 5 + i * i % 11 AS kwh FROM n
          """);
    }
  }

  private Path study(String load, String more) throws IOException {
    return Files.writeString(
        folder.resolve("study.yaml"),
        "sources: {homes: {load: " + load + "}}\n" + DECISIONS + more);
  }

  @Test
  void aUrlKeepsItsVariablesInAllThatIsStoredOrSent() throws IOException {
    String server = "jdbc:postgresql://127.0.0.1/meters?password=";
    Map<String, String> environment = Map.of("WORD", "sesame", "URL", server + "sesame");
    for (String path : List.of(server + "${WORD}", "${URL}")) {
      Study study =
          Study.read(study("{path: '" + path + "', query: SELECT 1}", "").toString(), environment);
      assertThat(study.resolved().toString()).contains(path).doesNotContain("sesame");
      assertThat(
              new String(
                  SerializableUtils.serializeToByteArray(study.sources().get(0).load()), UTF_8))
          .contains(path)
          .doesNotContain("sesame");
    }
  }

  @Test
  void mistakesAreRefusedWithTheirPlace() throws IOException {
    assertThat(Outcome.of("check", study("'jdbc:sqlite:meters.db'", "")).refusal())
        .contains("line 1, sources.homes.load", "needs a query");
    assertThat(Outcome.of("check", study(QUERY.replace("meters.db", "other.db"), "")).refusal())
        .contains("other.db", "no such file");
    assertThat(
            Outcome.of("check", study(QUERY.replace("splitBy: meter", "parts: 2"), "")).refusal())
        .contains("only beside splitBy");
    assertThat(
            Outcome.of(
                    "check",
                    study(
                        QUERY.replace(
                            "sqlite:meters.db", "postgresql://127.0.0.1/x?password=sesame"),
                        ""))
                .refusal())
        .contains("holds a password")
        .doesNotContain("sesame");
    assertThat(Outcome.of("check", study(QUERY, "tables: {format: csv, shards: 2}")).refusal())
        .contains("only Parquet");
  }

  @Test
  void aQueryIsExportedInShardsThatReplaceTheEarlierOnes() throws IOException {
    Path shards = folder.resolve("all.parquet");
    Outcome.of("inspect", url, "--query", "SELECT * FROM readings", "--export", shards + "/")
        .succeeded();
    assertThat(Outcome.contents(shards)).hasSizeGreaterThan(2);
    Outcome.of(
            "inspect",
            url,
            "--query",
            "SELECT * FROM readings WHERE meter = 'home 2'",
            "--export",
            shards + "/")
        .succeeded();
    assertThat(Outcome.contents(shards))
        .containsOnlyKeys("_SUCCESS", Shards.USUAL.fileOf("home 2"));
  }

  @Test
  @Tag("slow")
  void aStudyOfADatabaseIsRunAsParquetReportedAndForecastIntoATable()
      throws IOException, SQLException {
    Path out = folder.resolve("out");
    Outcome.of("run", study(QUERY, ""), "--out", out).succeeded();
    Map<String, String> plain = Outcome.contents(out);

    Path study = study(QUERY, "tables: {format: parquet, shards: 3}");
    Outcome.of("run", study, "--out", out).succeeded();
    Outcome.of("report", out).succeeded();
    Map<String, String> sharded = Outcome.contents(out);
    assertThat(sharded)
        .containsKey("meter-scores/homes/" + new Shards(3).fileOf("home 0"))
        .doesNotContainKey("meter-scores.csv");
    assertThat(sharded.keySet())
        .filteredOn(name -> name.startsWith("forecasts/"))
        .hasSizeGreaterThan(2)
        .allMatch(name -> name.endsWith(".parquet"));
    // The report makes the second of these from the shards.
    for (String table : List.of("scores.csv", "forecastability.csv")) {
      assertThat(sharded.get(table)).isNotNull().isEqualTo(plain.get(table));
    }

    for (int again = 0; again < 2; again++) {
      Outcome.of("forecast", study, "--from", out, "--out", url + "#next").succeeded();
    }
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT count(*), max(time) FROM next")) {
      assertThat(rows.getInt(1) + " " + rows.getString(2)).isEqualTo("4 2024-05-30T00:00:00Z");
    }

    Outcome.of("run", study(QUERY, ""), "--out", out).succeeded();
    assertThat(Outcome.contents(out).keySet()).isEqualTo(plain.keySet());
    assertThat(out.resolve("meter-scores")).doesNotExist();
  }

  @Test
  @Tag("slow")
  void theStarterStudyOfAQueryCanBeRead() throws IOException {
    Path starter =
        Files.writeString(
            folder.resolve("starter.yaml"),
            Outcome.of("init", url, "--query", "SELECT *\nFROM readings -- all\nWHERE kwh > 0")
                .succeeded()
                .out());
    assertThat(Study.read(starter.toString(), Map.of()).sources().get(0).load().text("query"))
        .contains("SELECT *\nFROM readings -- all\nWHERE kwh > 0");
  }
}
