package org.loadlab.pipelines.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyPathsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "project/exports, exports",
    "project, .",
    "data/a.csv, ../data/a.csv",
    "project/~/a.csv, ./~/a.csv",
    "project/jdbc:a.csv, ./jdbc:a.csv"
  })
  void aFileNearTheStudyIsNamedFromThere(String file, String written) {
    assertThat(new StudyPaths(folder.resolve("project")).written(folder.resolve(file).toString()))
        .isEqualTo(written);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/metering/a.csv", "s3://bucket/a.csv", "jdbc:postgresql://db/metering"})
  void oneFarFromItKeepsItsName(String path) {
    assertThat(new StudyPaths(folder).written(path)).isEqualTo(path);
  }

  @Test
  void soIsAnSqliteFile() {
    assertThat(
            new StudyPaths(folder)
                .written("jdbc:sqlite:" + folder.resolve("a.db") + "?busy_timeout=9"))
        .isEqualTo("jdbc:sqlite:a.db?busy_timeout=9");
  }

  @Test
  void noPathLeadsUpFromALink() throws IOException {
    Path link =
        Files.createSymbolicLink(
            folder.resolve("link"), Files.createDirectories(folder.resolve("deep/project")));
    String beside = folder.resolve("a.csv").toString();
    assertThat(new StudyPaths(link).written(beside)).isEqualTo(beside);
    assertThat(new StudyPaths(link).written(link.resolve("a.csv").toString())).isEqualTo("a.csv");
  }
}
