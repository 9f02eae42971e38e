package org.loadlab.io.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loadlab.io.stored.RunFolders;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.transforms.analyse.Stake;

class FirstScreenTest {
  private static final String HEADER =
      "technique,source,repeat,target,step,span,algorithm,status,reason,n,MAE,MAPE,MaxAE,meters,sawFuture\n";

  @TempDir Path folder;

  /** Each technique is its span, its algorithm and its MAE. */
  private static String scores(String... techniques) {
    StringBuilder scores = new StringBuilder(HEADER);
    for (int t = 0; t < techniques.length; t++) {
      String[] parts = techniques[t].split(" ", -1);
      scores.append(
          "t%s,town,1,total,1h,%s,%s,ok,,100,%s,10,9,8,false\n"
              .formatted(t, parts[0], parts[1], parts[2]));
    }
    return scores.toString();
  }

  private SourceReport source(Map<String, String> tables) throws IOException {
    StoredSource stored = RunFolders.write(folder, "{'by': ['MAE']}", tables);
    return SourceReport.of(stored, stored.board().analyse());
  }

  private String mattered(String... techniques) throws IOException {
    return Lessons.of(source(Map.of("scores.csv", scores(techniques)))).get(0).text();
  }

  @Test
  void aDecisionThatSomeAlgorithmsIgnoreIsJudgedWhereItApplies() throws IOException {
    String[] grid = {"90d naive 50", "all naive 50", "90d linreg 3", "all linreg 2"};
    assertThat(mattered(grid))
        .contains("Where it applies, span is worth up to 1 kWh")
        .doesNotContain("hardly");
    assertThat(source(Map.of("scores.csv", scores(grid))).stakes())
        .containsExactly(
            new Stake("algorithm", 2, 47.5, 48, 24, List.of()),
            new Stake("span", 1, 1, 1, 0.5, List.of("naive")));
  }

  @Test
  void onlyADecisionThatWasHeededCanHardlyMatter() throws IOException {
    assertThat(mattered("90d naive 50", "all naive 50", "90d linreg 2", "all linreg 2.001"))
        .contains("span hardly mattered");
    assertThat(mattered("90d naive 50", "all naive 50", "90d mean 2", "all mean 2"))
        .contains("Every algorithm here ignores span")
        .doesNotContain("hardly");
  }

  @Test
  void theErrorStandsInKilowattHoursBesideTheBaselineAndAGivenForecast() throws IOException {
    String fair =
        """
        source,group,n,from,to,rank,technique,recommended,skill,inSet,setPValue,pAgainstBest,pAgainstBaseline,sawFuture,meters,engines,comparedBy,baselineBy,chosen,overChosen,pAgainstChosen,given,lacking
        town,1,100,1,100,1,t0,true,0.75,true,1,,0.3,false,8,1,MAE,MAE,true,1,,false,0
        town,1,100,1,100,2,t1,false,0.5,false,0,0,0,false,8,1,MAE,MAE,false,2,0,true,0
        """;
    Answer answer =
        ErrorAnswer.of(
            source(
                Map.of(
                    "scores.csv",
                    scores("all linreg 2", "all vendor 4"),
                    "fair-ranking.csv",
                    fair)));
    assertThat(answer.headline() + " " + answer.rest()).isEqualTo("2 kWh off in the average hour");
    assertThat(answer.bars().stream().map(bar -> bar.name() + " " + bar.text()))
        .containsExactly("linreg 2 kWh", "baseline 8 kWh", "vendor (given) 4 kWh");
    assertThat(String.join(" ", answer.sentences()))
        .contains(
            "75% less than the baseline",
            "may be luck", "50% less than the given forecast, vendor");
  }

  @Test
  void theDataIsJudgedByTheMetersLeftOutAndTheGapsOfTheRest() throws IOException {
    String quality =
        "source,meter,used,coverage\ntown,a,true,1\ntown,b,true,0.96\ntown,c,false,0.1\n";
    Answer answer =
        DataAnswer.of(
            source(Map.of("scores.csv", scores("all naive 1"), "data-quality.csv", quality))
                .stored());
    assertThat(answer.headline() + " " + answer.rest())
        .isEqualTo("1 of 9 meters left out and 2.0% of the others' readings missing");
  }

  @Test
  void aPageOfTenThousandMetersStaysSmall() throws IOException {
    long half = pageSize(5_000);
    assertThat(pageSize(10_000)).isLessThan(5_000_000).isLessThan(half * 5 / 4);
    assertThat(Files.readString(folder.resolve(Report.PAGE))).contains("meter-9999");
  }

  private long pageSize(int meters) throws IOException {
    Random random = new Random(1);
    StringBuilder scores = new StringBuilder(HEADER);
    StringBuilder ofMeters =
        new StringBuilder("technique,source,repeat,meter,MAE,MAPE,MaxAE,sawFuture\n");
    StringBuilder quality = new StringBuilder("source,meter,used,coverage\n");
    for (int t = 0; t < 12; t++) {
      scores.append(
          "t%1$s,town,1,each,1h,all,a%1$s,ok,,100,1%1$s,10,9,%2$s,false\n".formatted(t, meters));
      for (int m = 0; m < meters; m++) {
        String score = "," + random.nextFloat();
        ofMeters.append("t" + t + ",town,1,meter-" + m + score.repeat(3) + ",false\n");
        quality.append(t == 0 ? "town,meter-" + m + ",true" + score + "\n" : "");
      }
    }
    Map<String, String> tables =
        Map.of(
            "scores.csv",
            scores.toString(),
            "meter-scores.csv",
            ofMeters.toString(),
            "data-quality.csv",
            quality.toString());
    Report.write(folder.toString(), List.of(source(tables)));
    return Files.size(folder.resolve(Report.PAGE));
  }

  @Test
  void aStudyOfOneDecisionShowsItsBestOptions() throws IOException {
    Answer answer =
        StakeAnswer.of(
            source(Map.of("scores.csv", scores("all naive 5", "all linreg 2", "all tree 3"))));
    assertThat(answer.bars().stream().map(bar -> bar.name() + " " + bar.text()))
        .containsExactly("linreg 2 kWh", "tree 3 kWh", "naive 5 kWh");
    assertThat(answer.sentences().get(0)).endsWith("is 3 kWh behind the first.");
  }
}
