package org.loadlab.transforms.money;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.series.Timeline;

class BuyerTest {
  private static final Axis HOURS =
      new Axis(Timeline.of(Step.parse("1h"), ZoneOffset.UTC), 0, 24 * 60);
  private static final List<Double> LEVELS =
      IntStream.range(1, 100).mapToObj(k -> k / 100.0).toList();
  private static final int TOMORROW = 24 * 41 + 18;
  private static final long ISSUE = 3600L * (24 * 40 + 10);

  private static Price hourly(Price.Publication published, IntToDoubleFunction price) {
    return new Price.Varying(
        Covariate.of(
            "price",
            Series.wrap("", HOURS, IntStream.range(0, HOURS.size()).mapToDouble(price).toArray())),
        1,
        published);
  }

  private static Price late(IntToDoubleFunction price) {
    return hourly((from, to) -> to, price);
  }

  private static Market market(Price contract, Price spot, Price surplus) {
    return new Market(contract, spot, spot, surplus, true, Double.POSITIVE_INFINITY, 0, 0);
  }

  private static Market fixed(double contract, double spot, double surplus) {
    return market(new Price.Fixed(contract), new Price.Fixed(spot), new Price.Fixed(surplus));
  }

  /** For a load that lies evenly over 100 kWh. */
  private static Buyer.Order order(Market market, double least) {
    return new Buyer(market)
        .order(
            HOURS,
            TOMORROW,
            ISSUE,
            least + 50,
            LEVELS,
            LEVELS.stream().map(level -> least + 100 * level).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "10, 40, 0, 75",
    "10, 12.5, 2.5, 25",
    "-5, 10, -15, 60",
    "10, 5, 0, 1",
    "10, 40, 20, 99",
    "10, 10, 10, 50"
  })
  void buysTheNewsvendorsQuantileWithinTheOuterOnes(
      double contract, double spot, double surplus, double planted) {
    for (double least : new double[] {200, -70, -300}) {
      Buyer.Order order = order(fixed(contract, spot, surplus), least);
      assertThat(order.kwh()).isCloseTo(least + planted, within(1e-6));
      assertThat(order.level()).isCloseTo(planted / 100, within(1e-8));
    }
  }

  @Test
  void withASpotLimitNoOtherOrderSettlesForLess() {
    for (boolean sells : List.of(true, false)) {
      for (double least : new double[] {100, -40, -90}) {
        Market market =
            new Market(
                new Price.Fixed(10),
                new Price.Fixed(15),
                new Price.Fixed(80),
                new Price.Fixed(sells ? 2 : 0),
                sells,
                0.1,
                0,
                0);
        Market.Rates rates = market.at(HOURS, 0);
        DoubleUnaryOperator settled =
            kwh ->
                IntStream.range(0, 2000)
                    .mapToDouble(i -> least + Math.max(1, Math.min(99, (i + 0.5) / 20)))
                    .map(load -> rates.of(market.settle(kwh, load)))
                    .average()
                    .orElseThrow();
        double best =
            IntStream.rangeClosed(2, 198)
                .mapToDouble(half -> least + half / 2.0)
                .map(settled)
                .min()
                .orElseThrow();
        assertThat(settled.applyAsDouble(order(market, least).kwh()))
            .isBetween(best - 0.5, best + 1e-3);
      }
    }
  }

  @Test
  void aPriceCountsOnlyOnceItIsPublished() {
    IntToDoubleFunction spikes = hour -> hour >= 24 * 40 + 10 ? 1000 : hour % 24 == 18 ? 40 : 20;
    Price contract = new Price.Fixed(10);
    assertThat(order(market(contract, late(spikes), Market.NOTHING), 0).kwh())
        .isCloseTo(75, within(1e-6));
    assertThat(
            order(market(contract, hourly(Price.Publication.ALWAYS, spikes), Market.NOTHING), 0)
                .kwh())
        .isCloseTo(99, within(1e-6));
    Buyer.Order blind =
        order(
            market(contract, hourly((from, to) -> to + 90L * Step.DAY, spikes), Market.NOTHING), 0);
    assertThat(blind).isEqualTo(new Buyer.Order(50, Double.NaN));
  }

  @Test
  void imbalancePricesAreExpectedToFollowAKnownContractPrice() {
    IntToDoubleFunction ahead = hour -> hour >= 24 * 41 ? 500 : 50;
    Market market =
        market(
            hourly(Price.Publication.ALWAYS, ahead),
            late(hour -> ahead.applyAsDouble(hour) + 30),
            late(hour -> ahead.applyAsDouble(hour) - 10));
    assertThat(order(market, 0).kwh()).isCloseTo(75, within(1e-6));
  }

  @Test
  void aStepHasTheMeanPriceOverItsTimeAndNoneIfAnyLacks() {
    Price price = late(hour -> hour == 30 ? Double.NaN : hour);
    assertThat(price.over(0, Step.DAY)).isCloseTo(11.5, within(1e-12));
    assertThat(price.over(9000, 10_800)).isEqualTo(2);
    assertThat(price.over(Step.DAY, 2 * Step.DAY)).isNaN();
    assertThat(price.over(-1800, 0)).isNaN();
    assertThat(price.over(HOURS.end(), HOURS.end() + 1800)).isNaN();
  }

  @Test
  void nineYearsInTenFallInsideTheSpread() {
    Random random = new Random(1);
    double[] seconds = new double[84];
    Arrays.fill(seconds, Step.DAY);
    int years = 0;
    int rates = 0;
    for (int trial = 0; trial < 300; trial++) {
      double[] days =
          DoubleStream.generate(() -> 100 + 20 * random.nextGaussian()).limit(84 + 365).toArray();
      YearlySpread spread =
          YearlySpread.of(Arrays.copyOf(days, 84), seconds, 365.0 * Step.DAY, 365, trial);
      double next = Arrays.stream(days, 84, days.length).sum();
      years += spread.leastYear() <= next && next <= spread.mostYear() ? 1 : 0;
      rates += spread.low() <= 36_500 && 36_500 <= spread.high() ? 1 : 0;
    }
    assertThat(List.of(years, rates)).allSatisfy(held -> assertThat(held).isBetween(255, 285));
  }
}
