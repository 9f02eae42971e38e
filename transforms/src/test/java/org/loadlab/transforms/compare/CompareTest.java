package org.loadlab.transforms.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Collectors;
import org.apache.beam.sdk.values.PCollection;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.analyse.Analyse;
import org.loadlab.transforms.analyse.Analysis;
import org.loadlab.transforms.analyse.Bill;
import org.loadlab.transforms.analyse.Cost;
import org.loadlab.transforms.analyse.Prices;
import org.loadlab.transforms.analyse.Rank;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.evaluate.Evaluate;
import org.loadlab.transforms.evaluate.MeanOverMeters;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.preprocess.AlignEnsembles;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Technique;

class CompareTest {
  private static final Technique BASE = Technique.defaults().with("updateCycle", "1d");

  @Test
  void techniquesMeetOnlyOnTheSamePointsAndTheSimplestOfTheBestIsChosen() {
    List<Technique> techniques =
        new ArrayList<>(
            Lab.cross(
                BASE,
                "target total each",
                "holdout 3d 7d",
                "algorithm naive seasonal-naive seasonal-mean"));
    Technique clustered =
        BASE.with("holdout", "7d").with("algorithm", "seasonal-mean").with("clusterCount", "3");
    Technique seer = BASE.with("testOn", "in-sample").with("holdout", "1d").with("target", "each");
    techniques.addAll(0, List.of(clustered, seer));
    List<Metric> metrics =
        List.of(Metrics.named("Skill"), Metrics.named("MAE"), Metrics.named("RMSE"));
    Lab lab = new Lab();
    PCollection<Forecast> forecasts =
        lab.backtest(lab.meters(Lab.panel(6, 30, 1)), AlignEnsembles.create(), techniques);
    Queue<Contest> found = lab.collect(forecasts.apply(Compare.of(techniques)));
    PCollection<Score> means = forecasts.apply(Evaluate.by(metrics)).apply(MeanOverMeters.create());
    Queue<Contest> byRmse =
        lab.collect(
            forecasts.apply("ByRmse", Compare.of(techniques).withRanking(Rank.by("RMSE"), means)));
    Queue<Score> scores = lab.collect(means);
    Queue<Analysis> analysis = lab.collect(means.apply(Analyse.of(techniques, metrics)));
    lab.run();

    List<Contest> contests = found.stream().sorted(Contest.PRECEDENCE).toList();
    assertThat(contests.stream().map(Contest::points))
        .containsExactly(6 * 168L, 6 * 72L, 168L, 72L, 6 * 22 * 24L);
    assertThat(contests.get(4).choice()).isEmpty();
    Map<String, Double> skills =
        scores.stream()
            .collect(
                Collectors.toMap(
                    score -> score.trial().technique(), score -> score.value("Skill")));
    assertThat(contests.stream().flatMap(contest -> contest.standings().stream()))
        .hasSize(techniques.size())
        .allSatisfy(
            own -> assertThat(own.skill()).isCloseTo(skills.get(own.technique()), within(1e-12)));
    assertThat(contests.get(2).standings().stream().map(own -> own.rank() + " " + own.inSet()))
        .containsExactly("1 true", "1 true", "3 false", "4 false");
    assertThat(contests.get(2).standings().get(0).technique()).isEqualTo(clustered.id());
    assertThat(contests.get(2).choice().orElseThrow().technique())
        .isEqualTo(clustered.with("clusterCount", "1").id());
    assertThat(contests.get(0).standings().get(0).pAgainstBaseline()).isLessThan(0.001);
    Map<String, Double> rmse =
        scores.stream()
            .collect(
                Collectors.toMap(score -> score.trial().technique(), score -> score.value("RMSE")));
    Contest panel = Collections.min(byRmse, Contest.PRECEDENCE);
    double baseline =
        rmse.get(
            BASE.with("target", "each")
                .with("holdout", "7d")
                .with("algorithm", "seasonal-naive")
                .id());
    assertThat(panel.standings())
        .hasSize(3)
        .allSatisfy(
            own ->
                assertThat(panel.lossSkill(own))
                    .isCloseTo(1 - rmse.get(own.technique()) / baseline, within(1e-9)));
    assertThat(
            Collections.max(
                    analysis.remove().importance(),
                    Comparator.comparingDouble(Analysis.Importance::lmg))
                .decision())
        .isEqualTo("algorithm");
  }

  @Test
  void aBillBuysTheForecastThenSpotThenTheShortfall() {
    List<Technique> naive = List.of(Technique.of("naive").with("holdout", "3"));
    Lab lab = new Lab();
    Queue<Bill> bills =
        lab.collect(
            lab.backtest(
                    lab.meters(List.of(Series.of("a", Lab.MONDAY, Lab.HOUR, 9, 10, 20, 21, 4))),
                    AlignEnsembles.create(),
                    naive)
                .apply(Cost.of(naive, new Prices(1, 2, 5, 0.25, 0, 0.5))));
    lab.run();
    assertThat(bills)
        .containsExactly(
            new Bill(
                naive.get(0).id(), 1, "", 10 + 20 + 21, 2 * (2.5 + 1), 5 * 7.5, 1.5, 20 + 21 + 4));
  }

  @Test
  void manyPanelsAreSettledApartToTheSameContests() {
    List<Technique> few =
        Lab.cross(BASE, "target total each", "holdout 3d", "algorithm naive seasonal-naive");
    List<Technique> many = new ArrayList<>(few);
    many.addAll(
        Lab.cross(BASE, "target each", "holdout 4d 5d 6d 7d", "algorithm naive seasonal-naive"));
    Lab lab = new Lab();
    PCollection<Forecast> forecasts =
        lab.backtest(lab.meters(Lab.panel(3, 30, 1)), AlignEnsembles.create(), many);
    Queue<Contest> together = lab.collect(forecasts.apply("Few", Compare.of(few)));
    Queue<Contest> apart = lab.collect(forecasts.apply("Many", Compare.of(many)));
    lab.run();

    assertThat(together).hasSize(2);
    assertThat(apart.stream().map(Contest::standings))
        .hasSize(6)
        .containsAll(together.stream().map(Contest::standings).toList());
  }
}
