package org.loadlab.io.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loadlab.io.stored.RunFolders;
import org.loadlab.io.stored.StoredSource;

class ReportTest {
  @TempDir Path folder;

  private Report report(String rank, Map<String, String> tables) throws IOException {
    StoredSource source = RunFolders.write(folder, rank, tables);
    return Report.write(
        folder.toString(), List.of(SourceReport.of(source, source.board().analyse())));
  }

  private String page() throws IOException {
    return Files.readString(folder.resolve(Report.PAGE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'by': ['MAE']}|knn.|it is the best by MAE, with 90% confidence",
        "{'by': ['MAPE']}|linreg.|did not follow the study's ranking; run the study again",
        "{'by': ['MaxAE']}|tree.|it ranks first by MaxAE. Only a mean of losses can be tested",
        "{'by': ['MAE'], 'qualify': {'MaxAE': '< 8.5'}}|linreg.|2 techniques scored on the same 100 points that meet rank.qualify",
        "{'by': ['MAE'], 'qualify': {'MaxAE': '< 2'}}|knn.|It does not reach the thresholds"
      })
  void testsOfAbsoluteErrorDecideOnlyWhereThatRanks(String rank, String chosen, String reason)
      throws IOException {
    Report report =
        report(
            rank,
            Map.of(
                "scores.csv",
                RunFolders.scores(),
                "fair-ranking.csv",
                RunFolders.fairByAbsoluteError()));

    assertThat(report.headlines().get(0)).startsWith("What to use: Use " + chosen).contains(reason);
    assertThat(report.headlines()).anyMatch(line -> line.startsWith("The future: 1 technique saw"));
  }

  @Test
  void nothingIsRecommendedIfAllSawTheFuture() throws IOException {
    Report report =
        report(
            "{'by': ['MAE']}", Map.of("scores.csv", RunFolders.scores().replace("false", "true")));

    assertThat(report.headlines().get(0)).startsWith("What to use: None of these");
  }

  @Test
  void howFewMetersHoldsForAnUnluckyDrawAndNotOnlyForTheMean() throws IOException {
    // Samples of 2 lose 2 points on average, but two draws in ten lose 10.
    StringBuilder scores =
        new StringBuilder(
            "technique,source,repeat,sampleSize,algorithm,status,reason,n,MAE,MAPE,MaxAE,meters,sawFuture\n");
    String row = "%1$s,town,%2$s,%1$s,knn,ok,,100,1,%3$s,1,%4$s,false\n";
    scores.append(row.formatted("all", 1, 5, 8));
    for (int repeat = 1; repeat <= 10; repeat++) {
      scores
          .append(row.formatted("4", repeat, 6, 4))
          .append(row.formatted("2", repeat, repeat > 8 ? 15 : 5, 2));
    }
    report("{'by': ['MAPE']}", Map.of("scores.csv", scores.toString()));

    assertThat(page())
        .contains(
            "A sample of 4 meters stays within 2.5 points of MAPE of reading all 8 in nine draws of ten",
            "That rests on 10 draws of each size.");
    assertThat(Files.readAllLines(folder.resolve("impact-limits.csv")))
        .anyMatch(line -> line.startsWith("town,MAPE,sampleSize,down,2.5,2,2.0,,4,4.0,3.56"));
  }

  @Test
  void onlyTablesWithRowsAreWrittenBesideImportance() throws IOException {
    Report report =
        report(
            "{'by': ['MAE']}",
            Map.of("scores.csv", RunFolders.scores().replaceAll("(?m)^[bcd],.*\\n", "")));

    assertThat(report.files()).containsExactly("importance.csv", Report.PAGE);
    assertThat(report.unneeded())
        .contains("trends.csv", "transfer.csv")
        .allSatisfy(file -> assertThat(folder.resolve(file)).doesNotExist());
    assertThat(report.headlines().get(0)).contains("It is the only technique that ran");
  }

  @Test
  void usersTextCannotEndAnElementOfThePage() throws IOException {
    report(
        "{'by': ['MAE']}",
        Map.of("scores.csv", RunFolders.scores().replace("knn", "</script><i>{{data}}")));

    assertThat(page())
        .doesNotContain("</script><i>", "</title><b>")
        .contains(
            "&lt;/title&gt;&lt;b&gt;",
            "Use &lt;/script&gt;&lt;i&gt;{{data}}",
            "\\u003C/script\\u003E\\u003Ci");
  }

  @Test
  void numbersAreWordedToThreeDigits() {
    assertThat(Stream.of(0.0, 0.012345, 99.96, 12345.6, 3e12).map(Wording::number))
        .containsExactly("0", "0.0123", "100", "12,346", "3.00e+12");
    assertThat(Stream.of(0.0, -0.0123, 0.0996, 12.0).map(Wording::percent))
        .containsExactly("0%", "1.2%", "10%", "1,200%");
  }
}
