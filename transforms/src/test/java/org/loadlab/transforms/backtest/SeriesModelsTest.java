package org.loadlab.transforms.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.beam.sdk.values.PCollection;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.Xgboost;
import org.loadlab.transforms.evaluate.Evaluate;
import org.loadlab.transforms.evaluate.MeanOverMeters;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.model.Algorithm;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.model.HistoryTrainer;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.Settings;
import org.loadlab.transforms.model.Trainer;
import org.loadlab.transforms.preprocess.AlignEnsembles;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.HoldoutRule;
import org.loadlab.transforms.technique.Technique;

/** The models that read more than the load, or more than one meter, inside a backtest. */
class SeriesModelsTest {
  private static final Technique DAY_AHEAD =
      Technique.defaults().with("holdout", "4d").with("updateCycle", "1d");
  private static final Learner POOLED =
      Learner.of("boost", Map.of("across", "meters", "rounds", 20));

  private static final String[] UNCHECKED = {
    "--enforceImmutability=false", "--enforceEncodability=false"
  };

  private static double error(Forecast forecast) {
    double[] values = Lab.values(forecast);
    return IntStream.range(0, values.length)
        .mapToDouble(p -> Math.abs(values[p] - forecast.actual(p)))
        .average()
        .orElseThrow();
  }

  @Test
  void regressorsAndAutoUseTheWeatherAndSayWhenTheyKnowItsFuture() {
    Random random = new Random(1);
    double[] cold = new double[24 * 40];
    Arrays.setAll(cold, t -> t == 0 ? 0 : 0.9 * cold[t - 1] + random.nextGaussian());
    double[] shape = Lab.panel(1, 40, 1).get(0).toArray();
    Series load =
        Series.of(
            "m",
            Lab.MONDAY,
            Lab.HOUR,
            IntStream.range(0, cold.length)
                .mapToDouble(t -> 20 + 4 * shape[t] + cold[t])
                .toArray());
    Map<String, ?> settings =
        Map.of(
            "order",
            "[1,0,0]",
            "fourier",
            "{period: 1d, terms: 1}",
            "regressors",
            "[cold, dayOfWeek]");
    Xgboost.assumeItLoads();
    List<Technique> techniques =
        List.of(
            DAY_AHEAD.with("algorithm", "auto"),
            DAY_AHEAD.withValue(Decision.ALGORITHM, Learner.of("arima", settings)));
    Lab lab = new Lab(UNCHECKED);
    PCollection<Series> meters = lab.meters(List.of(load));
    AlignEnsembles align =
        AlignEnsembles.with(
            lab.create(
                Covariate.class,
                List.of(Covariate.of("cold", Series.of("s", Lab.MONDAY, Lab.HOUR, cold)))));
    Queue<Forecast> observed = lab.collect(lab.backtest(meters, align, techniques));
    Queue<Forecast> known =
        lab.collect(lab.backtest(meters, align.withKnown(Set.of("cold")), techniques));
    Queue<Forecast> without =
        lab.collect(lab.backtest(meters, AlignEnsembles.create(), techniques));
    lab.run();

    assertThat(known)
        .hasSize(2)
        .allMatch(forecast -> forecast.trial().sawFuture() && error(forecast) < 1);
    assertThat(observed)
        .hasSize(2)
        .allMatch(forecast -> !forecast.trial().sawFuture() && error(forecast) > 1.2);
    assertThat(without)
        .extracting(forecast -> forecast.trial().reason())
        .anyMatch(String::isEmpty)
        .anyMatch(reason -> reason.contains("no series 'cold'"));
  }

  @Test
  void autoBeatsTheSeasonalNaiveAtAnyStep() {
    Xgboost.assumeItLoads();
    List<Technique> techniques =
        Lab.cross(
            DAY_AHEAD.with("holdout", "28d").with("updateCycle", "7d"),
            "step 3h 1d",
            "algorithm auto seasonal-naive");
    Map<String, Forecast> forecasts = Lab.forecasts(Lab.panel(1, 112, 5), techniques);
    for (int i = 0; i < techniques.size(); i += 2) {
      assertThat(error(forecasts.get(techniques.get(i).id())))
          .isLessThan(0.9 * error(forecasts.get(techniques.get(i + 1).id())));
    }
  }

  @Test
  void everySeriesModelCrossesWithEveryWayOfTesting() {
    List<Technique> techniques = new ArrayList<>();
    Stream.of(
            Learner.of(
                "arima",
                Map.of("period", 1, "searchOn", "3d", "fourier", "{period: 1d, terms: 1}")),
            Learner.of("ets"),
            Learner.of("auto"),
            Learner.of("combination", Map.of("of", "[theta, linreg]", "weights", "stacked")),
            Learner.bestOf(List.of(Learner.of("holt"), Learner.of("theta"))))
        .filter(Xgboost::allows)
        .map(learner -> DAY_AHEAD.with("step", "4h").withValue(Decision.ALGORITHM, learner))
        .forEach(
            base -> {
              techniques.addAll(
                  Lab.cross(base.with("testOn", "in-sample"), "transform log seasonal-difference"));
              techniques.add(base.withValue(Decision.HOLDOUT_RULE, new HoldoutRule.Blocks(3)));
              techniques.add(
                  base.with("modelStep", "2h")
                      .with("lookAhead", "1d")
                      .with("window", "30d")
                      .with("retrain", "2d"));
            });
    Map<String, Forecast> forecasts = Lab.forecasts(Lab.panel(1, 60, 5), techniques, UNCHECKED);
    // The noise alone gives a mean error of 0.18, and the daily swing is 4 either way.
    techniques.forEach(
        technique ->
            assertThat(error(forecasts.get(technique.id()))).as("%s", technique).isLessThan(0.4));
  }

  @Test
  void aModelAcrossMetersIsFittedOncePerRetrainWhateverElseRuns() {
    Xgboost.assumeItLoads();
    Technique pooled =
        Technique.defaults()
            .with("target", "each")
            .with("holdout", "4d")
            .with("retrain", "2d")
            .with("updateCycle", "2h")
            .withValue(Decision.ALGORITHM, POOLED);
    List<Series> meters = Lab.panel(6, 20, 1);
    Lab lab = new Lab();
    Queue<Forecast> alone =
        lab.collect(lab.backtest(lab.meters(meters), AlignEnsembles.create(), List.of(pooled)));
    long fits =
        StreamSupport.stream(lab.run().metrics().allMetrics().getCounters().spliterator(), false)
            .filter(counter -> counter.getName().getName().equals(Backtest.FITS_DONE))
            .mapToLong(counter -> counter.getAttempted())
            .sum();
    assertThat(fits).as("two retrains of two horizons").isEqualTo(4);
    assertThat(alone.stream().mapToLong(forecast -> forecast.trial().engines()).sum()).isEqualTo(4);
    assertThat(alone).hasSize(6).allMatch(forecast -> error(forecast) < 0.2);

    Lab other = new Lab(UNCHECKED);
    List<Technique> more =
        Lab.cross(pooled, "modelStep step 1h", "step 1h data 2h", "extension direct dirrec");
    Queue<Forecast> among =
        other.collect(other.backtest(other.meters(meters), AlignEnsembles.create(), more));
    Queue<Forecast> fewer =
        other.collect(
            other.backtest(
                other.meters(meters.subList(0, 5)), AlignEnsembles.create(), List.of(pooled)));
    other.run();
    assertThat(ofFirstMeter(among, pooled))
        .isEqualTo(ofFirstMeter(alone, pooled))
        .isNotEqualTo(ofFirstMeter(fewer, pooled));
  }

  private static double[] ofFirstMeter(Queue<Forecast> forecasts, Technique technique) {
    return Lab.values(
        forecasts.stream()
            .filter(
                some ->
                    some.trial().technique().equals(technique.id())
                        && some.trial().meter().equals("m100"))
            .findFirst()
            .orElseThrow());
  }

  @Test
  void fitsThatDidNotConvergeAreCountedAndScored() {
    Technique technique =
        DAY_AHEAD
            .with("retrain", "1d")
            .withValue(Decision.ALGORITHM, Learner.of(new Restless(), Map.of()));
    Forecast forecast = Lab.forecasts(Lab.panel(1, 10, 1), List.of(technique)).get(technique.id());
    assertThat(List.of(forecast.trial().engines(), forecast.trial().unconverged()))
        .containsExactly(4L, 2L);
    assertThat(forecast.size()).isEqualTo(96);
  }

  @Test
  void theirCountReachesTheMeanOverMeters() {
    Technique technique =
        DAY_AHEAD
            .with("target", "each")
            .with("retrain", "1d")
            .withValue(Decision.ALGORITHM, Learner.of(new Restless(), Map.of()));
    Lab lab = new Lab();
    Queue<Score> means =
        lab.collect(
            lab.backtest(
                    lab.meters(Lab.panel(3, 10, 1)), AlignEnsembles.create(), List.of(technique))
                .apply(Evaluate.by("MAE"))
                .apply(MeanOverMeters.create()));
    lab.run();
    assertThat(means).extracting(mean -> mean.trial().unconverged()).containsExactly(6L);
  }

  /** Converges only on an even number of days. */
  private static final class Restless implements Algorithm, HistoryTrainer {
    @Override
    public String name() {
      return "restless";
    }

    @Override
    public Trainer configure(Settings settings) {
      return this;
    }

    @Override
    public int leastHistory(Step step) {
      return 1;
    }

    @Override
    public Forecaster fit(History training, long seed) {
      return HistoryTrainer.forecaster(
          training.step(), training.size() % 48 == 0, (history, horizon) -> new double[horizon]);
    }
  }
}
