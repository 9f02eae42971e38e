package org.loadlab.transforms.stacking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.model.additive.Term;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;

/** Stacks simulated homes, some of them awkward, as they are and with another future. */
class StackExpertsTest {
  private static final Step STEP = Step.parse("2h");
  private static final int DAY = 12;
  private static final int DAYS = 42;
  private static final int FIRST_SCORED = 28 * DAY;

  /** The first step of the last week, before which every model is refitted. */
  private static final int CUT = 35 * DAY;

  private static final List<Double> LEVELS = List.of(0.05, 0.5, 0.95);
  private static Queue<HouseholdForecast> withAnotherFuture;
  private static Map<String, HouseholdForecast> forecasts;
  private static Scorecard scores;
  private static StackReport report;
  private static Queue<QuantileForecast> ahead;

  private static List<Series> homes(int cut, int steps) {
    List<Series> homes = new ArrayList<>();
    for (String name : List.of("a", "b", "c", "d", "zeros", "flat", "new", "solar")) {
      Random random = new Random(name.hashCode());
      double[] load = new double[steps];
      for (int t = 0; t < steps; t++) {
        double usual =
            Math.exp(Math.sin(Math.PI * t / 6 + homes.size()) + 0.3 * random.nextGaussian() - 1);
        load[t] =
            switch (name) {
              case "zeros" -> t % 5 == 0 ? 0 : usual;
              case "flat" -> t >= 26 * DAY && t < 33 * DAY ? 0.2 : usual;
              case "new" -> t < FIRST_SCORED - 1 ? Double.NaN : usual;
              case "solar" -> t >= 32 * DAY && t % DAY == 6 ? -usual : usual;
              default -> usual;
            };
        load[t] = t < cut ? load[t] : t % 7 == 0 ? Double.NaN : 3 * load[t] - (t % 11 == 0 ? 2 : 0);
      }
      homes.add(Series.of(name, Lab.MONDAY, STEP, load));
    }
    return homes;
  }

  private static StackExperts stack(Lab lab, int cut) {
    List<Expert> experts = new ArrayList<>(Expert.usual());
    Expert common = experts.get(3);
    List<Term> mean = new ArrayList<>(common.mean());
    mean.addAll(List.of(Term.parse("kind", "factor"), Term.parse("rooms", "linear")));
    experts.set(
        3, new Expert(common.name(), common.kind(), 0, 7, mean, common.scale(), common.weight()));
    double[] weather = new double[DAYS * DAY];
    Arrays.setAll(weather, t -> 10 + Math.sin(t / 17.0) + (t < cut ? 0 : 20));
    Stacking settings =
        Stacking.DEFAULT
            .withExperts(experts)
            .withWeeks(new Stacking.Weeks(3, 5, Stacking.Weeks.LAST))
            .withSelection(new Stacking.Selection(0, 1, 100))
            .withPooling(new Stacking.Pooling(1000, 1));
    return StackExperts.of(settings)
        .withHolidays(Holidays.of(List.of(Lab.MONDAY.toLocalDate().plusDays(38))))
        .withSeries(
            lab.create(
                Covariate.class,
                List.of(Covariate.of("temperature", Series.of("w", Lab.MONDAY, STEP, weather)))),
            Set.of())
        .withAttributes(
            lab.create(
                Attributes.class,
                List.of(
                    new Attributes("a", Map.of("kind", "flat", "rooms", "2")),
                    new Attributes("b", Map.of("kind", "house", "rooms", "5")),
                    new Attributes("c", Map.of("kind", "", "rooms", "NA")),
                    new Attributes("new", Map.of("kind", "boat")))));
  }

  @BeforeAll
  static void run() {
    int whole = DAYS * DAY;
    Lab lab = lab();
    PCollectionTuple plain = lab.meters(homes(whole, whole)).apply(stack(lab, whole).withReport());
    Queue<HouseholdForecast> homes = lab.collect(plain.get(StackExperts.FORECASTS));
    Queue<StackReport> reports = lab.collect(plain.get(StackExperts.REPORT));
    Queue<Scorecard> cards =
        lab.collect(plain.get(StackExperts.FORECASTS).apply(ScoreDensities.create()));
    lab.run();
    forecasts = homes.stream().collect(Collectors.toMap(HouseholdForecast::meter, one -> one));
    scores = cards.remove();
    report = reports.remove();

    lab = lab();
    withAnotherFuture = lab.collect(lab.meters(homes(CUT, whole)).apply(stack(lab, CUT)));
    lab.run();

    lab = lab();
    ahead =
        lab.collect(
            lab.meters(homes(whole, FIRST_SCORED))
                .apply(stack(lab, whole).dayAfterTheData(LEVELS)));
    lab.run();
  }

  private static Lab lab() {
    return new Lab("--enforceImmutability=false", "--enforceEncodability=false");
  }

  private static List<Double> numbers(QuantileForecast day) {
    List<Double> numbers = new ArrayList<>();
    for (int slot = 0; slot < DAY; slot++) {
      numbers.add(day.mean(slot));
      numbers.addAll(day.quantiles(slot));
    }
    return numbers;
  }

  @Test
  void noForecastSeesPastItsOrigin() {
    assertThat(withAnotherFuture).hasSize(8);
    int last = (CUT - FIRST_SCORED) / DAY;
    for (HouseholdForecast changed : withAnotherFuture) {
      HouseholdForecast plain = forecasts.get(changed.meter());
      for (int day = 0; day <= last; day++) {
        assertThat(numbers(changed.quantiles(day, LEVELS)))
            .isEqualTo(numbers(plain.quantiles(day, LEVELS)));
      }
      assertThat(numbers(changed.quantiles(last + 1, LEVELS)))
          .isNotEqualTo(numbers(plain.quantiles(last + 1, LEVELS)));
    }
  }

  @Test
  void theDayAfterTheDataIsForecastAsTheBacktestWouldHave() {
    assertThat(ahead).hasSize(8);
    for (QuantileForecast day : ahead) {
      assertThat(day.origin()).isEqualTo(Lab.MONDAY.plusDays(28).minusHours(2).toEpochSecond());
      assertThat(day.times().format(0)).isEqualTo("2023-01-30T00:00:00Z");
      assertThat(numbers(day)).isEqualTo(numbers(forecasts.get(day.meter()).quantiles(0, LEVELS)));
    }
  }

  @Test
  void awkwardHomesAlwaysGetNumbersAndMissingExpertsAreCounted() {
    for (HouseholdForecast home : forecasts.values()) {
      for (int day = 0; day < home.days(); day++) {
        QuantileForecast block = home.quantiles(day, LEVELS);
        assertThat(numbers(block)).as(home.meter()).allMatch(Double::isFinite);
        assertThat(block.quantiles(6)).isSorted();
      }
    }
    Map<String, List<Scorecard.Omission>> omissions = new HashMap<>();
    for (Scorecard.OfHousehold home : scores.households()) {
      omissions.put(home.meter(), home.omissions());
      assertThat(home.losses().get(4).means()).allMatch(Double::isFinite);
    }
    assertThat(omissions.get("zeros")).isEmpty();
    assertThat(omissions.get("flat")).isEmpty();
    // From the day after its first export, less the holiday.
    assertThat(omissions.get("solar"))
        .containsExactlyElementsOf(
            Stream.of("GaulssInd", "Dynamic", "GaulssCommon")
                .map(expert -> new Scorecard.Omission(expert, Predictions.NEGATIVE, 8 * DAY))
                .toList());
    assertThat(forecasts.get("solar").quantiles(13, LEVELS).quantiles(6).get(0)).isNegative();
    assertThat(omissions.get("new"))
        .containsExactly(
            new Scorecard.Omission("LastMonth", Predictions.TOO_NEW, 3 * DAY - 1),
            new Scorecard.Omission("GaulssInd", Predictions.TOO_NEW, 13 * DAY),
            new Scorecard.Omission("Dynamic", Predictions.TOO_NEW, DAY));
  }

  @Test
  void lossesAreThoseOfTheQuantilesThatAreGiven() {
    double pinball = 0;
    double square = 0;
    double covered = 0;
    int points = 0;
    for (HouseholdForecast home : forecasts.values()) {
      for (int day = 0; day < home.days(); day++) {
        QuantileForecast block = home.quantiles(day, List.of(0.1, 0.9));
        for (int slot = 0; slot < DAY; slot++) {
          double actual = home.actual(day * DAY + slot);
          double above = actual - block.quantiles(slot).get(1);
          if (!Double.isNaN(actual)) {
            points++;
            pinball += Math.max(0.9 * above, -0.1 * above);
            square += Math.pow(actual - block.mean(slot), 2);
            covered += above < 0 && actual > block.quantiles(slot).get(0) ? 1 : 0;
          }
        }
      }
    }
    Losses losses = scores.losses(Stacking.STACK);
    assertThat(losses.points()).isEqualTo(points).isEqualTo(8 * 13 * DAY);
    assertThat(losses.mean("pinball90")).isCloseTo(pinball / points, within(1e-6));
    assertThat(losses.mean("squareLoss")).isCloseTo(square / points, within(1e-12));
    assertThat(scores.shareBetween(Stacking.STACK, 10, 90))
        .isEqualTo(covered / points)
        .isBetween(0.7, 0.9);
    assertThat(scores.losses(Stacking.STACK, 3).points()).isEqualTo(points / DAY);
  }

  @Test
  void theStackLearnsFromEveryOutOfSampleRowAndNoOther() {
    assertThat(report.fits())
        .filteredOn(fit -> fit.model().equals(Stacking.STACK))
        .extracting(StackReport.Fit::rows)
        .startsWith(7L * 14 * DAY)
        .hasSize(3);
    assertThat(report.fits())
        .allSatisfy(fit -> assertThat(fit.gainLeft()).isBetween(0.0, 0.01 * fit.rows()));
    assertThat(report.weights().stream().mapToDouble(StackReport.Weight::mean).sum())
        .isCloseTo(1, within(1e-9));
  }
}
