package org.loadlab.transforms.model.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.backtest.Backtest;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.preprocess.AlignEnsembles;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.strategy.FormGroups;
import org.loadlab.transforms.technique.Technique;

/** Simulated homes, which heat by their own amounts. */
class HomePoolTest {
  private static final int DAYS = 84;
  private static final double[] TEMPERATURE = temperature();
  private static final Technique MORNING =
      Technique.of("auto").with("target", "each").with("issue", "10:00").with("holdout", "8d");
  private static final Map<String, Forecast> MADE = backtest(meters());

  private static double[] temperature() {
    Random random = new Random(1);
    double[] byDay = random.doubles(DAYS + 2, 0, 15).toArray();
    return IntStream.range(0, 24 * byDay.length).mapToDouble(t -> byDay[t / 24]).toArray();
  }

  private static double median(int home, int t) {
    return 0.3 + (t % 24 == 17 + home % 4 ? 1 : 0) + home % 3 * 0.03 * (15 - TEMPERATURE[t]);
  }

  private static List<Series> meters() {
    Random random = new Random(2);
    List<Series> meters = new ArrayList<>();
    for (int home = 0; home <= Peers.FEWEST; home++) {
      double[] values = new double[24 * DAYS];
      for (int t = 0; t < values.length; t++) {
        double noise = random.nextGaussian();
        values[t] = home == 0 ? 90 + t % 24 + noise : median(home, t) * StrictMath.exp(0.3 * noise);
      }
      meters.add(Series.of(String.valueOf(home), Lab.MONDAY, Lab.HOUR, values));
    }
    return meters;
  }

  private static Map<String, Forecast> backtest(List<Series> meters) {
    Lab lab = new Lab("--enforceImmutability=false", "--enforceEncodability=false");
    Covariate weather = Covariate.of("t", Series.of("s", Lab.MONDAY, Lab.HOUR, TEMPERATURE));
    Technique technique = MORNING.with("intervals", "model");
    Queue<Forecast> made =
        lab.collect(
            lab.meters(meters)
                .apply(FormGroups.by(List.of(technique)))
                .apply(
                    AlignEnsembles.with(lab.create(Covariate.class, List.of(weather)))
                        .withKnown(Set.of("t")))
                .apply(
                    Backtest.of(List.of(technique))
                        .withQuantiles(List.of(0.1, 0.9))
                        .withParts(true)));
    lab.run();
    return made.stream().collect(Collectors.toMap(own -> own.trial().meter(), own -> own));
  }

  private interface Measure {
    double of(int home, Forecast forecast, int point);
  }

  private static double overHomes(Measure measure) {
    return IntStream.rangeClosed(1, Peers.FEWEST)
        .mapToDouble(
            home -> {
              Forecast own = MADE.get(String.valueOf(home));
              return IntStream.range(0, own.size())
                  .mapToDouble(p -> measure.of(home, own, p))
                  .average()
                  .orElseThrow();
            })
        .average()
        .orElseThrow();
  }

  @Test
  void comesNearEachHomesTrueMedian() {
    double best = overHomes((home, own, p) -> Math.abs(own.actual(p) - median(home, own.step(p))));

    assertThat(overHomes((home, own, p) -> Math.abs(own.actual(p) - own.value(p))))
        .isLessThan(1.1 * best);
  }

  @Test
  void itsQuantilesCoverTheirShare() {
    assertThat(overHomes((home, own, p) -> own.actual(p) < own.quantile(p, 0) ? 1 : 0))
        .isCloseTo(0.1, within(0.03));
    assertThat(overHomes((home, own, p) -> own.actual(p) < own.quantile(p, 1) ? 1 : 0))
        .isCloseTo(0.9, within(0.03));
  }

  @Test
  void thePartsAddUpAndGiveTheWeatherToTheHomesThatHeat() {
    assertThat(
            overHomes(
                (home, own, p) ->
                    Math.abs(own.parts(p).stream().mapToDouble(part -> part).sum() - own.value(p))))
        .isLessThan(1e-12);
    assertThat(overHomes((home, own, p) -> home % 3 == 2 ? Math.abs(own.parts(p).get(1)) : 0))
        .isGreaterThan(
            3 * overHomes((home, own, p) -> home % 3 == 0 ? Math.abs(own.parts(p).get(1)) : 0));
  }

  @Test
  void aSmoothMeterKeepsModelsOfItsOwn() {
    assertThat(Lab.values(MADE.get("0")))
        .isEqualTo(Lab.values(backtest(meters().subList(0, 1)).get("0")));
  }

  @Test
  void theRecipeKeepsItsDigits() {
    assertThat(MADE.get("2").value(100)).isEqualTo(1.1285470746071782);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1h", "15min"})
  void aStepIsDescribedAlikeWhateverWasAskedBeforeAndWhateverComesAfter(String step) {
    int day = Step.parse(step).day();
    History whole = History.of(new Random(3).doubles(12L * day).toArray(), Step.parse(step));
    HomeCases.Basis basis = HomeCases.Basis.fit(whole.head(3 * day), List.of());
    List<HomeCases.Described> past = new HomeCases(basis, whole).follow(whole, target -> true);
    HomeCases asked = new HomeCases(basis, whole);
    for (int size = 3 * day; size < 9 * day; size += 7) {
      assertThat(asked.after(whole.head(size), 1, 9 * day))
          .allMatch(one -> Arrays.stream(one.inputs()).allMatch(Double::isFinite));
    }

    double[] inputs = asked.after(whole.head(9 * day), 1, day).get(5).inputs();

    assertThat(inputs).hasSize(HomeCases.width(basis));
    assertThat(
            past.stream()
                .filter(one -> one.target() == 9 * day + 5)
                .map(HomeCases.Described::inputs))
        .containsExactly(inputs);
  }
}
