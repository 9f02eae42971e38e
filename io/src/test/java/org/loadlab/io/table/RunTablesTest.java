package org.loadlab.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.analyse.Bill;
import org.loadlab.transforms.analyse.Rank;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Technique;

class RunTablesTest {
  private static final Technique NAIVE = Technique.of("naive").with("holdout", "24h");
  private static final Technique LINREG = Technique.of("linreg");
  private static final Techniques TECHNIQUES = new Techniques(List.of(NAIVE, LINREG));
  private static final List<String> METRICS = List.of("MAE", "RMSE");

  @Test
  void scoresNameEachOptionAsItWasWritten() {
    Table<Score> table =
        new ScoreTables(TECHNIQUES, "town")
            .scores(List.of(Scores.of(NAIVE, 2, 7, METRICS, 1.5, Double.NaN)), METRICS);

    assertThat(table.header())
        .startsWith("technique", "source", "repeat")
        .endsWith(
            "status",
            "reason",
            "n",
            "MAE",
            "RMSE",
            "zeroActuals",
            "meters",
            "sawFuture",
            "unconverged",
            "label");
    assertThat(
            Scores.cells(
                table,
                "source",
                "repeat",
                "algorithm",
                "holdout",
                "status",
                "MAE",
                "RMSE",
                "meters"))
        .containsExactly("town,2,naive,24h,ok,1.5,,7");
  }

  @Test
  void aLabelNamesTheOptionsThatTellTechniquesApart() {
    assertThat(TECHNIQUES.label(NAIVE.id())).isEqualTo("naive with holdout 24h");
    assertThat(new Techniques(List.of(NAIVE)).label(NAIVE.id())).isEqualTo("naive");
  }

  @Test
  void techniquesThatTieAreRankedAsTheStudyListsThem() {
    List<Ranked> ranks =
        Rank.by("MAE", "RMSE")
            .rule()
            .of(
                List.of(
                    Scores.of(LINREG, 1, 1, METRICS, 1, 4), Scores.of(NAIVE, 1, 1, METRICS, 2, 3)));
    Table<Ranked> table =
        new ScoreTables(TECHNIQUES, "town").ranking(TECHNIQUES.inOrder(ranks), METRICS, METRICS);

    assertThat(Scores.cells(table, "rank", "algorithm", "MAE", "rank.MAE", "rank.RMSE"))
        .containsExactly("1,naive,2.0,2,1", "1,linreg,1.0,1,2");
  }

  @Test
  void billsAreAddedOverMetersAndAveragedOverRepeats() {
    List<Bill> bills =
        List.of(
            new Bill(LINREG.id(), 1, "a", 1, 0, 0, 1, 1),
                new Bill(LINREG.id(), 1, "b", 2, 0, 0, 1, 1),
            new Bill(NAIVE.id(), 1, "", 10, 2, 0, 0, 8),
                new Bill(NAIVE.id(), 2, "", 20, 0, 4, 0, 8));

    assertThat(
            Scores.cells(
                FairTables.costs(bills, TECHNIQUES), "technique", "contract", "total", "perfect"))
        .containsExactly(NAIVE.id() + ",15.0,18.0,8.0", LINREG.id() + ",3.0,5.0,2.0");
  }

  @Test
  void exportedReadingsAreInUtcAndGapsStayOut() {
    Series meter =
        Series.of(
            "a",
            ZonedDateTime.parse("2023-07-01T00:00+01:00[Europe/London]"),
            Step.parse("1h"),
            1,
            Double.NaN,
            3);

    assertThat(Scores.cells(DataTables.readings(List.of(meter)), "meter", "time", "value"))
        .containsExactly("a,2023-06-30T23:00:00Z,1.0", "a,2023-07-01T01:00:00Z,3.0");
  }

  @Test
  void namesOfAnyKindGiveSafeAndDistinctFiles() {
    assertThat(ForecastTables.name("town", "t1")).isEqualTo("forecasts/town-t1.csv.gz");
    assertThat(
            Stream.of("town", "Town", "../town", "町", "村", "x".repeat(300))
                .flatMap(
                    name ->
                        Stream.of(
                            ForecastTables.name(name, "t1"), QuantileTables.name("town", name))))
        .doesNotHaveDuplicates()
        .allMatch(file -> file.matches("forecasts/[\\w-]{1,100}\\.csv\\.gz"));
    assertThat(QuantileTables.columns(List.of(0.025, 0.1, 0.57)))
        .containsExactly("q2.5", "q10", "q57");
  }
}
