package org.loadlab.transforms.model.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.beam.sdk.values.PCollection;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.Xgboost;
import org.loadlab.transforms.backtest.Backtest;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.predict.Predict;
import org.loadlab.transforms.predict.Prediction;
import org.loadlab.transforms.preprocess.AlignEnsembles;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.strategy.FormGroups;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

/** On simulated load that heats, cools and rests at weekends. */
class AutoTest {
  private static final int DAYS = 100;
  private static final double[] TEMPERATURE = temperature();
  private static final Technique MORNING =
      Technique.of("auto").with("issue", "10:00").with("holdout", "21d");

  private static double[] temperature() {
    Random random = new Random(1);
    double[] values = new double[24 * (DAYS + 2)];
    double spell = 0;
    for (int t = 0; t < values.length; t++) {
      spell = 0.98 * spell + 1.2 * random.nextGaussian();
      values[t] = 17 + spell - 4 * Math.cos(2 * Math.PI * (t - 3) / 24);
    }
    return values;
  }

  private static double byWeather(int t) {
    return 2 * Math.max(0, 14 - TEMPERATURE[t]) + 3 * Math.max(0, TEMPERATURE[t] - 20);
  }

  private static Series load(IntToDoubleFunction added) {
    return Series.of(
        "a",
        Lab.MONDAY,
        Lab.HOUR,
        IntStream.range(0, 24 * DAYS)
            .mapToDouble(
                t ->
                    100
                        + 20 * Math.sin(2 * Math.PI * t / 24)
                        - (t / 24 % 7 > 4 ? 15 : 0)
                        + byWeather(t)
                        + added.applyAsDouble(t))
            .toArray());
  }

  private static AlignEnsembles weather(Lab lab) {
    return AlignEnsembles.with(
            lab.create(
                Covariate.class,
                List.of(Covariate.of("t", Series.of("s", Lab.MONDAY, Lab.HOUR, TEMPERATURE)))))
        .withKnown(Set.of("t"));
  }

  private static List<Forecast> backtest(
      Series load, List<Double> levels, List<Map<String, ?>> settings) {
    List<Technique> techniques =
        settings.stream()
            .map(own -> MORNING.withValue(Decision.ALGORITHM, Learner.of("auto", own)))
            .toList();
    Lab lab = new Lab("--enforceImmutability=false", "--enforceEncodability=false");
    Queue<Forecast> made =
        lab.collect(
            lab.meters(List.of(load))
                .apply(FormGroups.by(techniques))
                .apply(weather(lab))
                .apply(Backtest.of(techniques).withQuantiles(levels)));
    lab.run();
    return techniques.stream()
        .map(
            technique ->
                made.stream()
                    .filter(one -> one.trial().technique().equals(technique.id()))
                    .findFirst()
                    .orElseThrow())
        .toList();
  }

  private static double mean(Forecast forecast, IntPredicate counted, IntToDoubleFunction value) {
    return IntStream.range(0, forecast.size())
        .filter(counted)
        .mapToDouble(value)
        .average()
        .orElseThrow();
  }

  private static double error(Forecast forecast) {
    return mean(forecast, p -> true, p -> Math.abs(forecast.actual(p) - forecast.value(p)));
  }

  @Test
  void learnsTheWeatherAndWidensItsQuantilesWhenItIsHot() {
    Random noise = new Random(2);
    List<Forecast> made =
        backtest(
            load(t -> noise.nextGaussian() * (TEMPERATURE[t] > 20 ? 6 : 1)),
            List.of(0.1, 0.9),
            List.of(Map.of(), Map.of("series", "none")));

    Forecast auto = made.get(0);
    assertThat(error(auto)).isLessThan(5).isLessThan(0.5 * error(made.get(1)));
    assertThat(made.get(1).trial().sawFuture()).isFalse();
    IntToDoubleFunction width = p -> auto.quantile(p, 1) - auto.quantile(p, 0);
    assertThat(mean(auto, p -> TEMPERATURE[auto.step(p)] > 21, width))
        .isGreaterThan(1.7 * mean(auto, p -> TEMPERATURE[auto.step(p)] < 19, width));
  }

  @Test
  void learnsANewWeekendBetweenFits() {
    List<Forecast> made =
        backtest(
            load(t -> t > 24 * (DAYS - 28) && t / 24 % 7 > 4 ? 25 : 0),
            List.of(),
            List.of(Map.of(), Map.of("without", "updates")));

    assertThat(error(made.get(0))).isLessThan(error(made.get(1)));
  }

  @Test
  void itsPartsAddUpAndNameThePlantedCauses() {
    Lab lab = new Lab("--enforceImmutability=false", "--enforceEncodability=false");
    int hottest =
        IntStream.range(60, DAYS)
            .boxed()
            .max(Comparator.comparingDouble(day -> byWeather(24 * day + 15)))
            .orElseThrow();
    int saturday = 7 * 13 + 5;
    PCollection<Series> meters = lab.meters(List.of(load(t -> 0)));
    AlignEnsembles weather = weather(lab);
    List<Queue<Prediction>> made =
        Stream.of(hottest, saturday)
            .map(
                day ->
                    Predict.with(MORNING)
                        .withAlignment(weather)
                        .withParts()
                        .at(Lab.MONDAY.plusDays(day).minusHours(14).toInstant()))
            .map(
                predict ->
                    lab.collect(
                        meters
                            .apply(lab.name(), FormGroups.by(predict.techniques()))
                            .apply(lab.name(), predict)))
            .toList();
    lab.run();

    Forecast hot = made.get(0).remove().forecast();
    Forecast free = made.get(1).remove().forecast();
    for (Forecast day : List.of(hot, free)) {
      IntStream.range(0, 24)
          .forEach(
              p ->
                  assertThat(day.parts(p).stream().mapToDouble(part -> part).sum())
                      .isCloseTo(day.value(p), within(1e-9)));
    }
    assertThat(hot.parts(15).get(1)).isGreaterThan(0.3 * byWeather(24 * hottest + 15));
    assertThat(mean(free, p -> true, p -> free.parts(p).get(2))).isBetween(-16.0, -7.0);
  }

  @Test
  void anEarlierRecipeKeepsItsSeedsAndCanStandInForTheLatest() {
    Xgboost.assumeItLoads();
    Technique then = MORNING.with("holdout", "2d").asOf(1);
    Technique named = then.withValue(Decision.ALGORITHM, Learner.of("auto", Map.of("recipe", 1)));
    Map<String, Forecast> made = Lab.forecasts(List.of(load(t -> 0)), List.of(then, named));

    assertThat(then.id()).isEqualTo(MORNING.with("holdout", "2d").id()).isNotEqualTo(named.id());
    assertThat(Lab.values(made.get(then.id()))).isEqualTo(Lab.values(made.get(named.id())));
  }

  @Test
  void recipeTwoKeepsItsSeedsAndTheIdThatItHadAsTheLatest() {
    Technique plain = MORNING.with("holdout", "2d");
    Technique named = plain.withValue(Decision.ALGORITHM, Learner.of("auto", Map.of("recipe", 2)));
    Map<String, Forecast> made = Lab.forecasts(List.of(load(t -> 0)), List.of(plain, named));

    assertThat(named.asOf(2).id()).isEqualTo(plain.id()).isNotEqualTo(named.asOf(3).id());
    assertThat(Lab.values(made.get(named.id()))).isEqualTo(Lab.values(made.get(plain.id())));
    assertThat(Learner.of("auto", Map.of("recipe", 2, "series", "none")).asOf(2))
        .isEqualTo(Learner.of("auto", Map.of("series", "none")));
  }

  @Test
  void refusesARecipeThatItLacks() {
    assertThatThrownBy(() -> Learner.of("auto", Map.of("recipe", 4)))
        .hasMessageContaining("there is no recipe 4");
  }
}
