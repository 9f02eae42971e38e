package org.loadlab.transforms.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.backtest.Backtest;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Status;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.preprocess.AlignEnsembles;
import org.loadlab.transforms.preprocess.Home;
import org.loadlab.transforms.series.Appliance;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Separation;
import org.loadlab.transforms.technique.Technique;

class SeparateTest {
  private static final List<Series> HOMES = Lab.panel(4, 20, 1);
  private static final Technique BASE =
      Technique.defaults().with("holdout", "3d").with("updateCycle", "1d");

  /** The first home's is always off, and the last home has none. */
  private static List<Appliance> kettles() {
    Random random = new Random(2);
    return IntStream.range(0, 3)
        .mapToObj(
            m ->
                Appliance.of(
                    "kettle",
                    Series.of(
                        HOMES.get(m).id(),
                        Lab.MONDAY,
                        Lab.HOUR,
                        random.doubles(480).map(u -> u < 0.2 * m ? 0.5 : 0).toArray())))
        .toList();
  }

  private static Map<String, Forecast> run(List<Technique> techniques) {
    Lab lab = new Lab();
    Queue<Forecast> forecasts =
        lab.collect(
            lab.meters(HOMES)
                .apply(
                    FormGroups.by(techniques)
                        .withAppliances(lab.create(Appliance.class, kettles())))
                .apply(AlignEnsembles.create())
                .apply(Backtest.of(techniques)));
    lab.run();
    return forecasts.stream()
        .collect(
            Collectors.toMap(
                forecast -> forecast.trial().technique() + forecast.trial().meter(),
                forecast -> forecast));
  }

  @Test
  void underTheBaselinesThePartsAddUpToThePlainForecast() {
    List<Technique> totals =
        Lab.cross(
            BASE,
            "algorithm naive seasonal-naive seasonal-mean",
            "sampleSize all 50%",
            "clusterCount 1 2");
    List<Technique> each =
        Lab.cross(
            BASE.with("target", "each"),
            "algorithm naive seasonal-naive seasonal-mean",
            "modelStep step 2h");
    Technique toaster = BASE.with("separate", "toaster");
    Map<String, Forecast> forecasts =
        run(
            Stream.concat(
                    Stream.of(toaster),
                    Stream.concat(totals.stream(), each.stream())
                        .flatMap(plain -> Stream.of(plain, plain.with("separate", "kettle"))))
                .toList());

    BiConsumer<Technique, String> same =
        (plain, meter) ->
            assertThat(Lab.values(forecasts.get(plain.with("separate", "kettle").id() + meter)))
                .containsExactly(Lab.values(forecasts.get(plain.id() + meter)), within(1e-12));
    totals.forEach(plain -> same.accept(plain, ""));
    each.forEach(
        plain -> List.of("m100", "m101", "m102").forEach(meter -> same.accept(plain, meter)));
    assertThat(forecasts.get(each.get(0).with("separate", "kettle").id() + "m103").trial().reason())
        .contains("no appliance 'kettle'");
    assertThat(forecasts.get(toaster.id()).trial().reason())
        .contains("no home has the appliance 'toaster'");
  }

  @Test
  void theApplianceMayHaveItsOwnAlgorithm() {
    Function<String, Technique> by =
        algorithm ->
            BASE.with("target", "each")
                .withValue(
                    Decision.SEPARATE,
                    Separation.of("kettle").withAlgorithm(Learner.of(algorithm)));
    Technique mixed = by.apply("seasonal-mean").with("algorithm", "naive");
    Technique tooLong = by.apply("seasonal-naive").with("algorithm", "naive").with("window", "2d");
    Technique inSample = by.apply("linreg").with("algorithm", "holt").with("testOn", "in-sample");
    Map<String, Forecast> forecasts =
        run(List.of(tooLong, inSample, mixed, by.apply("naive").with("algorithm", "naive")));

    Forecast forecast = forecasts.get(mixed.id() + "m102");
    Series kettle = kettles().get(2).load();
    assertThat(forecast.size()).isEqualTo(72);
    for (int p = 0; p < forecast.size(); p++) {
      int step = forecast.step(p);
      double rest = HOMES.get(2).value(forecast.origin(p)) - kettle.value(forecast.origin(p));
      assertThat(forecast.value(p))
          .isCloseTo(
              rest
                  + IntStream.rangeClosed(1, 7)
                          .mapToDouble(day -> kettle.value(step - 24 * day))
                          .sum()
                      / 7,
              within(1e-12));
    }
    assertThat(forecasts.get(tooLong.id() + "m102").trial().reason())
        .contains("seasonal-naive needs 168");
    assertThat(forecasts.get(inSample.id() + "m100").trial().status()).isEqualTo(Status.OK);
  }

  @Test
  void anApplianceIsFilledFromWhereItsHomeWas() {
    BitSet filled = new BitSet();
    filled.set(2);
    Series read = Series.of("h", Lab.MONDAY, Lab.HOUR, 5, 6, 6, 7, 8);
    Home home =
        Home.of(
            read.with(read.axis(), read.values(), filled),
            List.of(
                Appliance.of("oven", Series.of("h", Lab.MONDAY.plusHours(1), Lab.HOUR, 2, 0, 3)),
                Appliance.of("sold", Series.of("h", Lab.MONDAY.minusDays(1), Lab.HOUR, 1, 1))));
    assertThat(home.appliances()).containsOnlyKeys("oven");
    assertThat(home.apart("oven").stream().map(Series::toArray))
        .containsExactly(new double[] {5, 4, 4, 4, 5}, new double[] {0, 2, 2, 3, 3});
  }
}
