package org.loadlab.transforms.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Series;

class ReconcileTest {
  /** More nodes than one block holds. */
  private static final int METERS = 1001;

  @Test
  void forecastsMadeElsewhereShareTheirGap() {
    Lab lab = new Lab("--enforceImmutability=false", "--enforceEncodability=false");
    BiFunction<String, Double, Forecast> made =
        (meter, value) ->
            ExternalForecasts.of(
                "vendor",
                meter,
                Series.of(meter, Lab.MONDAY, Lab.HOUR, 1, 2),
                List.of(new ExternalForecasts.Point(0, 1, value)));
    List<Attributes> meters =
        IntStream.range(0, METERS).mapToObj(m -> new Attributes("m" + m, Map.of())).toList();
    Queue<Forecast> reconciled =
        lab.collect(
            lab.create(
                    Forecast.class,
                    Stream.concat(
                            Stream.of(made.apply("", 3.0 * METERS)),
                            meters.stream().map(row -> made.apply(row.meter(), 1.0)))
                        .toList())
                .apply(Reconcile.over(List.of("meter"), lab.create(Attributes.class, meters))));
    lab.run();
    assertThat(reconciled)
        .hasSize(METERS + 1)
        .allSatisfy(
            own ->
                assertThat(own.value(0))
                    .isCloseTo(own.trial().level().equals("total") ? 2 * METERS : 2, within(1e-9)));
  }
}
