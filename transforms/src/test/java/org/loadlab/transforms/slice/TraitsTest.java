package org.loadlab.transforms.slice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Technique;

class TraitsTest {
  private static final ZonedDateTime START =
      ZonedDateTime.parse("2023-03-06T00:00Z[Europe/London]");
  private static final int HOURS = 24 * 140;
  private static final Metric MAE = Metrics.named("MAE");

  private final Random random = new Random(1);

  private static Series hourly(IntToDoubleFunction value) {
    return Series.of(
        "home", START, Step.parse("1h"), IntStream.range(0, HOURS).mapToDouble(value).toArray());
  }

  @Test
  void eachTraitFindsWhatWasPlantedAcrossAChangeOfTheClocks() {
    double[] celsius = random.doubles(HOURS / 24 + 1, -5, 25).toArray();
    IntToDoubleFunction weather =
        t -> celsius[(int) ChronoUnit.DAYS.between(START, START.plusHours(t))];
    List<Covariate> station = List.of(Covariate.of("temperature", hourly(weather)));

    // Its habit has as much variance as its noise.
    Traits habit =
        Traits.of(
            hourly(
                t -> 10 + (START.plusHours(t).getHour() % 2 == 0 ? 1 : -1) + random.nextGaussian()),
            station);
    assertThat(habit.size()).isCloseTo(10, within(0.1));
    assertThat(habit.daily()).isCloseTo(0.5, within(0.03));
    assertThat(List.of(habit.weekly(), habit.weather())).allMatch(share -> share < 0.05);

    Traits office =
        Traits.of(hourly(t -> START.plusHours(t).getDayOfWeek().getValue() > 5 ? 1 : 5), station);
    assertThat(office.weekly()).isGreaterThan(0.95);
    assertThat(office.daily()).isLessThan(0.01);
    assertThat(office.entropy()).isLessThan(habit.entropy() / 10);

    assertThat(
            Traits.of(hourly(t -> Math.pow(weather.applyAsDouble(t) - 15, 2)), station).weather())
        .isGreaterThan(0.99);
    assertThat(Traits.of(hourly(t -> 0.3), station).values())
        .containsExactly(
            new double[] {0.3, 0, Double.NaN, Double.NaN, Double.NaN, Double.NaN}, within(1e-9));
  }

  @Test
  void traitsEndWhereTheEarliestTestStarts() {
    Technique daily = Technique.defaults().with("step", "1d");
    Series seen =
        MeasureTraits.beforeTheTests(
            hourly(t -> 1),
            List.of(
                Technique.defaults().with("holdout", "7d"),
                daily.with("holdout", "28d"),
                daily.with("holdout", "900d")));
    assertThat(seen.size()).isEqualTo(24 * (140 - 28) - 1);
  }

  private List<Traits> meters() {
    return IntStream.range(0, 60)
        .mapToObj(
            i ->
                new Traits(
                    "m" + i,
                    random.nextDouble(),
                    random.nextDouble(),
                    random.nextDouble(),
                    random.nextDouble(),
                    Double.NaN,
                    random.nextDouble()))
        .toList();
  }

  @Test
  void traitsThatMeanNothingSeldomSeemToWinThoughHindsightAlwaysDoes() {
    int wins = 0;
    double explained = 0;
    for (int trial = 0; trial < 60; trial++) {
      List<Traits> meters = meters();
      Map<String, double[]> scores = new TreeMap<>();
      Stream.of("a", "b", "c")
          .forEach(
              algorithm -> scores.put(algorithm, random.doubles(meters.size(), 1, 2).toArray()));
      AlgorithmByTraits.Verdict verdict =
          AlgorithmByTraits.of(new MeterPanel(MAE, meters, scores), id -> id)
              .orElseThrow()
              .verdict();
      assertThat(verdict.hindsight()).isLessThan(verdict.oneSize() - 0.1);
      wins += verdict.low() > 0 ? 1 : 0;
      explained +=
          ScoreByTraits.of(
                  meters,
                  "MASE",
                  meters.stream()
                      .collect(Collectors.toMap(Traits::meter, own -> 1 + random.nextDouble())))
              .orElseThrow()
              .rSquared();
    }
    assertThat(wins).isLessThanOrEqualTo(6);
    assertThat(explained).isNegative();
  }

  @Test
  void aPlantedForecastabilityIsFound() {
    List<Traits> meters = meters();
    ScoreByTraits fit =
        ScoreByTraits.of(
                meters,
                "MASE",
                meters.stream()
                    .collect(Collectors.toMap(Traits::meter, own -> Math.exp(-own.weather()))))
            .orElseThrow();
    assertThat(fit.rSquared()).isGreaterThan(0.95);
    assertThat(List.of(fit.trait(), fit.rising())).containsExactly("weather", false);
  }
}
