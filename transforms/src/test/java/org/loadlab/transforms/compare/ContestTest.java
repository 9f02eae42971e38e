package org.loadlab.transforms.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.analyse.Rank;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.analyse.Threshold;
import org.loadlab.transforms.backtest.Status;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.compare.StepLosses.Track;
import org.loadlab.transforms.evaluate.Covers;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.series.Series;

class ContestTest {
  private static final Window WINDOW = new Window(1, 40, 1, "1", "40", "");

  private static StepLosses entry(String technique, double loss, double baseline, double skill) {
    double[] own = IntStream.range(0, 40).mapToDouble(i -> loss + i * loss % 7 / 100).toArray();
    double[] naive = Arrays.stream(own).map(value -> value * baseline / loss).toArray();
    return new StepLosses(
        trial(technique),
        WINDOW,
        Covers.APART,
        Map.of(Track.OWN, own, Track.BASELINE, naive),
        skill,
        new StepTimes(Series.of("", Lab.MONDAY, Lab.HOUR, own).axis(), new BitSet(), false));
  }

  private static Contest contest(String metric, List<Ranked> ranks, StepLosses... entries) {
    return new Contest(
        List.of(entries),
        technique -> new Listing(0, 0, List.of(0, 0, 0, 0), false, false),
        1,
        Metrics.named(metric),
        ranks);
  }

  /** By MaxAE, which is each one's place in the list; those under the limit qualify. */
  private static List<Ranked> ranks(double limit, String... bestFirst) {
    List<Score> scores =
        IntStream.range(0, bestFirst.length)
            .mapToObj(
                i -> new Score(trial(bestFirst[i]), 40, 0, List.of("MaxAE"), new double[] {i + 1}))
            .toList();
    return Rank.by("MaxAE")
        .withThresholds(List.of(Threshold.of(Metrics.named("MaxAE"), "< " + limit)))
        .rule()
        .of(scores);
  }

  private static Trial trial(String technique) {
    return new Trial(technique, 1, "", Status.OK, "", false, 1, 1, 0);
  }

  @Test
  void aTechniqueThatMissesAThresholdIsNeitherTestedNorChosen() {
    Contest contest =
        contest(
            "MAE",
            ranks(2, "sound", "spiky"),
            entry("spiky", 1, 4, 0.75),
            entry("sound", 2, 4, 0.5));

    assertThat(contest.standings())
        .extracting(Standing::technique, Standing::rank, Standing::inSet)
        .containsExactly(tuple("sound", 1, true), tuple("spiky", 2, false));
    assertThat(contest.standings().get(1).setPValue()).isNaN();
    assertThat(contest.lossSkill(contest.choice().orElseThrow())).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void aRankingWithoutALossDecidesAndNothingIsTestedAgainstItsFirst() {
    Contest contest =
        contest(
            "MaxAE",
            ranks(9, "steady", "close"),
            entry("close", 1, 4, 0.75),
            entry("steady", 2, 4, 0.5));

    assertThat(contest.choice().orElseThrow().technique()).isEqualTo("steady");
    assertThat(contest.standings())
        .allSatisfy(
            own ->
                assertThat(List.of(own.setPValue(), own.pAgainstBest())).containsOnly(Double.NaN));
  }

  @Test
  void withoutASeasonalNaiveThereIsNoSkillByAnyLoss() {
    Contest contest = contest("MAPE", ranks(9, "a"), entry("a", 2, 2, Double.NaN));

    assertThat(contest.lossSkill(contest.standings().get(0))).isNaN();
  }
}
