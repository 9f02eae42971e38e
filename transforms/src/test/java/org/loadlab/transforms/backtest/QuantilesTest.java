package org.loadlab.transforms.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.preprocess.AlignEnsembles;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.strategy.FormGroups;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

class QuantilesTest {
  private static final List<Double> LEVELS = List.of(0.1, 0.5, 0.9);
  private static final double NORMAL_90 = 1.2815515655446004;
  private static final Technique MORNING =
      Technique.of("linreg").with("issue", "10:00").with("holdout", "100d");

  private static Map<String, Forecast> backtest(
      double[] load, List<Double> levels, Technique... techniques) {
    Lab lab = new Lab("--enforceImmutability=false", "--enforceEncodability=false");
    Queue<Forecast> made =
        lab.collect(
            lab.meters(List.of(Series.of("a", Lab.MONDAY, Lab.HOUR, load)))
                .apply(FormGroups.by(List.of(techniques)))
                .apply(AlignEnsembles.create())
                .apply(Backtest.of(List.of(techniques)).withQuantiles(levels)));
    lab.run();
    return made.stream().collect(Collectors.toMap(one -> one.trial().technique(), one -> one));
  }

  private static double inside(Forecast forecast, IntPredicate counted) {
    return IntStream.range(0, forecast.size())
        .filter(counted)
        .mapToDouble(
            p ->
                forecast.actual(p) >= forecast.quantile(p, 0)
                        && forecast.actual(p) <= forecast.quantile(p, 2)
                    ? 1
                    : 0)
        .average()
        .orElseThrow();
  }

  @Test
  void intervalsHoldTheirShareFromTheFirstDaysAndLeaveTheForecastsAlone() {
    Random random = new Random(1);
    double[] load =
        IntStream.range(0, 24 * 200)
            .mapToDouble(t -> 50 + (t % 24 < 12 ? 1 : 5) * random.nextGaussian())
            .toArray();
    Technique overlapping = MORNING.with("issue", "{at: 10:00, covers: 3d}");
    Map<String, Forecast> plain = backtest(load, List.of(), MORNING, overlapping);

    backtest(load, LEVELS, MORNING, overlapping)
        .forEach(
            (id, forecast) -> {
              assertThat(Lab.values(forecast)).isEqualTo(Lab.values(plain.get(id)));
              assertThat(forecast.trial().engines()).isEqualTo(plain.get(id).trial().engines());
              assertThat(inside(forecast, p -> p < 240)).isCloseTo(0.8, within(0.08));
              assertThat(inside(forecast, p -> forecast.step(p) % 24 < 12))
                  .isCloseTo(0.8, within(0.03));
              assertThat(inside(forecast, p -> forecast.step(p) % 24 >= 12))
                  .isCloseTo(0.8, within(0.03));
            });
  }

  @Test
  void aHomeThatIdlesAndSurgesGetsNoQuantileFarBeyondItsPeak() {
    Random random = new Random(4);
    double[] load = new double[24 * 60];
    for (int t = 0; t < load.length; t++) {
      boolean heats = t / 24 % 9 > 5 && t % 24 > 15 && random.nextInt(3) > 0;
      load[t] = heats ? 4 : 0.02 + 0.002 * random.nextDouble();
    }
    Technique scaled = Technique.of("auto").with("issue", "10:00").with("holdout", "20d");
    for (Forecast forecast :
        backtest(load, List.of(0.5, 0.99), scaled, scaled.with("intervals", "model")).values()) {
      assertThat(
              IntStream.range(0, forecast.size())
                  .mapToDouble(p -> forecast.quantile(p, 1) - Math.max(4, forecast.value(p)))
                  .max()
                  .orElseThrow())
          .isCloseTo(0.25 * (4 - 0.02), within(1e-3));
    }
  }

  @Test
  void aModelsOwnQuantilesAreThoseOfItsNormalErrors() {
    Random random = new Random(2);
    double[] load = new double[24 * 400];
    Arrays.setAll(
        load, t -> t == 0 ? 100 : 100 + 0.8 * (load[t - 1] - 100) + 2 * random.nextGaussian());
    Technique line =
        Technique.of("linreg")
            .with("updateCycle", "6h")
            .with("holdout", "1d")
            .with("intervals", "model");
    Technique arima =
        line.withValue(Decision.ALGORITHM, Learner.of("arima", Map.of("order", "[1, 0, 0]")));
    Technique naive = line.with("algorithm", "naive");
    Map<String, Forecast> made = backtest(load, LEVELS, line, arima, naive);

    for (Forecast forecast : List.of(made.get(line.id()), made.get(arima.id()))) {
      for (int h = 1; h <= 6; h++) {
        double deviation = 2 * Math.sqrt((1 - Math.pow(0.64, h)) / 0.36);
        assertThat(forecast.quantile(h - 1, 1)).isCloseTo(forecast.value(h - 1), within(1e-9));
        assertThat(forecast.quantile(h - 1, 2) - forecast.value(h - 1))
            .isCloseTo(NORMAL_90 * deviation, withinPercentage(4));
      }
    }
    assertThat(made.get(naive.id()).trial().reason()).contains("naive has no quantiles of its own");
  }

  @Test
  void everyPointHasQuantilesWhereThereIsNoRoomToWarmUp() {
    double[] load = Lab.panel(1, 10, 3).get(0).toArray();
    Technique tight =
        Technique.of("seasonal-naive").with("updateCycle", "1d").with("holdout", "3d");
    Technique[] techniques = {tight, tight.with("testOn", "in-sample").with("algorithm", "naive")};

    assertThat(backtest(load, LEVELS, techniques).values())
        .hasSize(2)
        .allSatisfy(
            forecast -> {
              assertThat(forecast.quantile(0, 2)).isGreaterThan(forecast.quantile(0, 0));
              IntStream.range(0, forecast.size())
                  .forEach(
                      p -> assertThat(forecast.quantiles(p)).doesNotContain(Double.NaN).isSorted());
            });
  }
}
