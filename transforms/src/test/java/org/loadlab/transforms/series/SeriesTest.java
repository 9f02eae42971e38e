package org.loadlab.transforms.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.beam.sdk.coders.CoderException;
import org.apache.beam.sdk.util.CoderUtils;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Lab;

class SeriesTest {
  private static final ZoneId LONDON = ZoneId.of("Europe/London");

  @Property(seed = "1", tries = 60)
  void coarseningThenRefiningKeepsEachPeriodsEnergy(
      @ForAll long seed, @ForAll("zones") ZoneId zone, @ForAll("steps") Step step) {
    Random random = new Random(seed);
    Series fine =
        Series.of(
            "m",
            ZonedDateTime.parse("2023-02-20T00:00Z")
                .plusHours(random.nextInt(5000))
                .withZoneSameInstant(zone),
            Step.parse("30m"),
            random.doubles(48 * 100).toArray());
    Series coarse = fine.resample(fine.axis().timeline().at(step));
    Series refined = coarse.resample(fine.axis().timeline());
    assertThat(coarse.size()).isPositive();
    for (int period = 0; period < coarse.size(); period++) {
      for (Series series : List.of(fine, refined)) {
        double energy =
            Arrays.stream(
                    series.values(),
                    series.axis().positionOf(coarse.axis().start(period)),
                    series.axis().positionOf(coarse.axis().start(period + 1)))
                .sum();
        assertThat(energy).isCloseTo(coarse.value(period), within(1e-9));
      }
    }
  }

  @Provide
  Arbitrary<ZoneId> zones() {
    return Arbitraries.of(
            "UTC", "Europe/London", "Australia/Adelaide", "America/Sao_Paulo", "Asia/Kolkata")
        .map(ZoneId::of);
  }

  @Provide
  Arbitrary<Step> steps() {
    return Arbitraries.of("1h", "6h", "1d", "1w", "1mo").map(Step::parse);
  }

  @Test
  void daysFollowTheCalendar() {
    double[] ones = new double[24 * 3 - 1];
    Arrays.fill(ones, 1);
    Series spring = Series.of("m", LocalDate.of(2013, 3, 30).atStartOfDay(LONDON), Lab.HOUR, ones);
    Series days = spring.resample(Timeline.of(Step.parse("1d"), LONDON));
    assertThat(days.toArray()).containsExactly(24, 23, 24);
    assertThat(days.axis().format(2)).isEqualTo("2013-04-01T00:00:00+01:00");
  }

  @Test
  void theCoderKeepsEverything() throws CoderException {
    Series plain =
        Series.of(
            "météo",
            LocalDate.of(2013, 2, 1).atStartOfDay(LONDON),
            Step.parse("3mo"),
            1,
            Double.NaN,
            -2);
    Series series =
        plain
            .with(plain.axis(), plain.values(), BitSet.valueOf(new long[] {4}))
            .withCounts(Counts.NONE.plus(Count.FLAT, 7))
            .withHorizon(2);
    assertThat(CoderUtils.clone(SeriesCoder.of(), series)).isEqualTo(series);
    assertThat(series.axis().format(1)).isEqualTo("2013-05-01T00:00:00+01:00");
  }

  @Test
  void sharesRoundHalfUpInExactDecimals() {
    // In doubles, 0.29 * 50 is just under 14.5.
    assertThat(
            List.of(
                Share.parse("29%").of(50), Share.parse("0.5").of(365), Share.parse("1%").of(49)))
        .containsExactly(15, 183, 0);
    assertThatThrownBy(() -> Share.parse("1")).hasMessageContaining("not a share");
  }

  @Test
  void durationsBecomeWholeStepsOrAreRefused() {
    assertThat(Length.parse("112d").in(Lab.HOUR)).hasValue(2688);
    assertThat(Length.parse("24h")).isEqualTo(Length.parse("1d"));
    assertThat(Length.parse("90m").in(Lab.HOUR)).isEmpty();
    assertThat(Length.parse("1mo").in(Step.parse("1d"))).isEmpty();
    Stream.of("-1h", "1.5", "1 fortnight", "", "999999999w")
        .forEach(
            text ->
                assertThatThrownBy(() -> Length.parse(text)).isInstanceOf(InputException.class));
  }

  @Test
  void anObservationIsNeverUsedBeforeItWasMade() {
    long midnight = Lab.MONDAY.toEpochSecond();
    Covariate hourly =
        new Covariate(
            "t",
            "s",
            new long[] {midnight + 3060, midnight + 6660},
            new double[] {5, 7},
            3600,
            Counts.NONE);
    assertThat(hourly.on(Series.of("", Lab.MONDAY, Step.parse("30m"), new double[7]).axis()))
        .containsExactly(Double.NaN, 5, 5, 7, 7, 7, Double.NaN);
  }

  @Test
  void wholeWattHoursTravelInTwoBytesAndAllElseToTheBit() throws CoderException {
    double[] values = new double[70_000];
    Arrays.setAll(values, i -> (i - 35_000) / 1000.0);
    double[] odd = {-0.0, Double.NaN, 0.1 + 0.2, 1e300, Double.MIN_VALUE, 65.536, 4294967.296};
    System.arraycopy(odd, 0, values, 40_000, odd.length);
    Series series = Series.of("m", Lab.MONDAY, Lab.HOUR, values);
    assertThat(Arrays.equals(CoderUtils.clone(SeriesCoder.of(), series).values(), values)).isTrue();
    assertThat(CoderUtils.encodeToByteArray(SeriesCoder.of(), series))
        .hasSizeLessThan(3 * values.length);
  }
}
