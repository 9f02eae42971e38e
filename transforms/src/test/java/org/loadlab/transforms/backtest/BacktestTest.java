package org.loadlab.transforms.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.metrics.MetricNameFilter;
import org.apache.beam.sdk.metrics.MetricsFilter;
import org.apache.beam.sdk.values.PCollection;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.Xgboost;
import org.loadlab.transforms.evaluate.Evaluate;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.model.Algorithm;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.model.Settings;
import org.loadlab.transforms.model.Trainer;
import org.loadlab.transforms.preprocess.AlignEnsembles;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.HoldoutRule;
import org.loadlab.transforms.technique.Predictor;
import org.loadlab.transforms.technique.PredictorSet;
import org.loadlab.transforms.technique.Technique;

class BacktestTest {
  private static final Technique LINEAR =
      Technique.of("linreg").with("holdout", "2d").with("lookAhead", "2").with("updateCycle", "3");

  @Test
  void aTechniqueIsUnmovedByOtherTechniquesAndByTheNumberOfWorkers() {
    List<Series> meters = Lab.panel(5, 14, 1);
    PredictorSet lags =
        new PredictorSet(
            List.of(
                Predictor.of("load")
                    .withLookBacks(List.of(Length.steps(0), Length.steps(5), Length.steps(24)))));
    List<Technique> few =
        Lab.cross(
            LINEAR.withValue(Decision.PREDICTORS, lags),
            "algorithm " + String.join(" ", Xgboost.algorithms()),
            "extension direct recursive");
    List<Technique> many =
        few.stream()
            .flatMap(
                one -> Lab.cross(one, "updateCycle 1 7 3", "lookAhead 1 2", "clip 10% 0%").stream())
            .toList();
    Map<String, Forecast> alone = Lab.forecasts(meters, few, "--targetParallelism=1");
    Map<String, Forecast> among = Lab.forecasts(meters, many, "--targetParallelism=4");
    few.forEach(
        technique ->
            assertThat(Lab.values(among.get(technique.id())))
                .as("%s", technique)
                .isNotEmpty()
                .isEqualTo(Lab.values(alone.get(technique.id()))));
  }

  @Test
  void techniquesShareTheirFits() {
    Lab lab = new Lab();
    List<Technique> techniques =
        Lab.cross(
            LINEAR.with("lookAhead", "1"),
            "updateCycle 1 2 4",
            "clip 0% 10%",
            "extension direct recursive",
            "algorithm linreg naive",
            "span all 14d");
    Queue<Forecast> forecasts =
        lab.collect(
            lab.backtest(lab.meters(Lab.panel(2, 14, 1)), AlignEnsembles.create(), techniques));
    PipelineResult result = lab.run();
    assertThat(forecasts).hasSize(48);
    for (String counter : List.of(Backtest.FITS_PLANNED, Backtest.FITS_DONE)) {
      assertThat(
              result
                  .metrics()
                  .queryMetrics(
                      MetricsFilter.builder()
                          .addNameFilter(MetricNameFilter.named(Backtest.class, counter))
                          .build())
                  .getCounters())
          .singleElement()
          .satisfies(
              fits ->
                  assertThat(fits.getAttempted())
                      .as("four horizons, and the baseline")
                      .isEqualTo(5));
    }
  }

  @Test
  void everyExtensionAndTransformContinuesAnExactLinearProcess() {
    // Any function of period four, its logarithm and its differences are linear in their last four
    // values.
    Series meter =
        Series.of(
            "m",
            Lab.MONDAY,
            Lab.HOUR,
            IntStream.range(0, 200).mapToDouble(t -> new double[] {1, 5, 2, 9}[t % 4]).toArray());
    PredictorSet lags =
        new PredictorSet(
            List.of(
                Predictor.of("load")
                    .withLookBacks(IntStream.range(0, 4).mapToObj(Length::steps).toList())));
    List<Technique> techniques =
        Lab.cross(
            LINEAR.withValue(Decision.PREDICTORS, lags).with("updateCycle", "29"),
            "extension direct recursive dirrec",
            "transform none log difference seasonal-difference",
            "testOn out-of-sample in-sample");
    Lab.forecasts(List.of(meter), techniques)
        .values()
        .forEach(
            forecast ->
                assertThat(Lab.values(forecast))
                    .isNotEmpty()
                    .containsExactly(
                        IntStream.range(0, forecast.size()).mapToDouble(forecast::actual).toArray(),
                        within(1e-7)));
  }

  @Test
  void onlyWhatTheUserAsksForSeesTheFutureAndItIsMarked() {
    double[] temperature = new Random(1).doubles(200).toArray();
    Series meter =
        Series.of(
            "m", Lab.MONDAY, Lab.HOUR, Arrays.stream(temperature).map(t -> 5 - 2 * t).toArray());
    Function<Predictor, Technique> using =
        predictor ->
            LINEAR
                .with("updateCycle", "1")
                .withValue(Decision.PREDICTORS, new PredictorSet(List.of(predictor)));
    Technique known = using.apply(Predictor.of("forecast"));
    Technique ahead =
        using.apply(Predictor.of("observed").withLookAheads(List.of(Length.steps(2))));
    Technique honest = using.apply(Predictor.of("observed"));
    List<Technique> seers =
        List.of(
            known,
            known.with("extension", "recursive"),
            ahead,
            known.withValue(Decision.HOLDOUT_RULE, new HoldoutRule.Blocks(4)));
    Lab lab = new Lab();
    PCollection<Covariate> series =
        lab.create(
            Covariate.class,
            Stream.of("forecast", "observed")
                .map(name -> Covariate.of(name, Series.of("s", Lab.MONDAY, Lab.HOUR, temperature)))
                .toList());
    Queue<Score> scores =
        lab.collect(
            lab.backtest(
                    lab.meters(List.of(meter)),
                    AlignEnsembles.with(series).withKnown(Set.of("forecast")),
                    Stream.concat(seers.stream(), Stream.of(honest)).toList())
                .apply(Evaluate.by("MAE")));
    lab.run();
    assertThat(scores)
        .hasSize(5)
        .allSatisfy(
            score -> {
              boolean seer = !score.trial().technique().equals(honest.id());
              assertThat(score.trial().sawFuture()).isEqualTo(seer);
              assertThat(score.value("MAE") < 1e-9).isEqualTo(seer);
            });
  }

  @Test
  void aCoarseModelSplitsItsForecastAndAFineOneAddsItsUp() {
    Series meter =
        Series.of("m", Lab.MONDAY, Lab.HOUR, IntStream.range(0, 12).asDoubleStream().toArray());
    Technique coarse = Technique.of("naive").with("holdout", "4h").with("modelStep", "3h");
    Technique fine =
        Technique.of("naive").with("holdout", "6h").with("step", "3h").with("modelStep", "1h");
    Map<String, Forecast> forecasts = Lab.forecasts(List.of(meter), List.of(coarse, fine));
    assertThat(Lab.values(forecasts.get(coarse.id())))
        .containsExactly(new double[] {4, 7, 7, 7}, within(1e-12));
    assertThat(Lab.values(forecasts.get(fine.id()))).containsExactly(15, 24);
  }

  @Test
  void aTechniqueThatCannotRunSaysWhyAndStopsNoOther() {
    Series solar =
        Series.of(
            "m",
            Lab.MONDAY,
            Lab.HOUR,
            IntStream.range(0, 100).mapToDouble(t -> Math.sin(t)).toArray());
    Technique naive = Technique.of("naive");
    PredictorSet last =
        new PredictorSet(List.of(Predictor.of("load").withLookBacks(List.of(Length.steps(0)))));
    Map<Technique, String> expected =
        Map.of(
            naive,
            "OK ",
            naive.with("transform", "log"),
            "SKIPPED the load is negative",
            naive.with("span", "1w"),
            "SKIPPED span 1w is 168 steps",
            naive.with("lookAhead", "90m"),
            "SKIPPED lookAhead 90m is not a whole number",
            naive.with("lookAhead", "2d"),
            "SKIPPED no step is left",
            naive.with("modelStep", "90m"),
            "SKIPPED modelStep 90m neither divides",
            Technique.of("seasonal-naive"),
            "SKIPPED too few training steps",
            Technique.of("linreg"),
            "SKIPPED too few training rows",
            naive
                .withValue(Decision.PREDICTORS, last)
                .withValue(Decision.ALGORITHM, Learner.of(new Broken(), Map.of())),
            "FAILED broken failed: java.lang.IllegalStateException: on purpose");
    Map<String, Forecast> forecasts = Lab.forecasts(List.of(solar), List.copyOf(expected.keySet()));
    expected.forEach(
        (technique, start) -> {
          Forecast forecast = forecasts.get(technique.id());
          assertThat(forecast.trial().status() + " " + forecast.trial().reason()).startsWith(start);
          assertThat(forecast.size() > 0).isEqualTo(technique.equals(naive));
        });
  }

  private static final class Broken implements Algorithm {
    @Override
    public String name() {
      return "broken";
    }

    @Override
    public Trainer configure(Settings settings) {
      return (RowTrainer)
          rows -> {
            throw new IllegalStateException("on purpose");
          };
    }
  }
}
