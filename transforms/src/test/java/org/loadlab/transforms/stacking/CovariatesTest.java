package org.loadlab.transforms.stacking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.beam.sdk.util.SerializableUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.model.additive.Dataset;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;

class CovariatesTest {
  private static final double NONE = Double.NaN;
  private static final Step SIX_HOURS = Step.parse("6h");
  private static final Stacking SETTINGS =
      Stacking.DEFAULT
          .withWeeks(new Stacking.Weeks(2, 3, Stacking.Weeks.LAST))
          .withSpecialDays(new Stacking.SpecialDays(true, Set.of()));

  @Test
  void performanceIsEachExpertsShareOfTheGeometricMeans() {
    // Two steps a day. The first step of the third day has no reading.
    double[][] densities = {
      {1, 2, 9, 2, NONE, 2, 5, 5},
      {3, 2, 4, 8, NONE, 2, 5, 5},
      {NONE, NONE, NONE, NONE, NONE, 4, 5, 5}
    };
    double[][] logs =
        Arrays.stream(densities)
            .map(row -> Arrays.stream(row).map(Math::log).toArray())
            .toArray(double[][]::new);
    Performance performance = new Performance(List.of("a", "b", "c"), logs, 2);
    double third = 1.0 / 3;
    assertThat(performance.column("a.performance1"))
        .containsExactly(
            new double[] {third, third, 0.5 / 3, third, 6.0 / 13, 0.4 / 3, 6.0 / 13, 0.25},
            within(1e-12));
    assertThat(performance.column("b.performanceAll")[6])
        .isCloseTo(2 * third * Math.sqrt(12) / (3 + Math.sqrt(12)), within(1e-12));
    assertThat(performance.column("b.dayPerformance1")[5])
        .isCloseTo(2 * third * Math.sqrt(32) / (Math.sqrt(18) + Math.sqrt(32)), within(1e-12));
  }

  @Test
  void aHouseholdsPastSkipsGapsAndHolidays() {
    // Day d reads d + 1 and then once d + 2, but for days 9 to 12, which are flat.
    double[] load = new double[4 * 21];
    Arrays.setAll(load, t -> Math.floorDiv(t, 4) + (t % 4 == 3 && (t < 36 || t >= 52) ? 2 : 1));
    load[4 * 7] = NONE;
    load[4 * 14] = 0;
    Series meter = Series.of("m", Lab.MONDAY, SIX_HOURS, load);
    StudyCalendar studyCalendar =
        StudyCalendar.rolling(
            meter.axis(), SETTINGS, Holidays.of(List.of(LocalDate.of(2023, 1, 8))));
    HouseholdReadings home =
        new HouseholdReadings(
            meter, new Cohort.Member("m", 0, 1, Map.of()), studyCalendar, SETTINGS.readings());
    Dataset rows =
        new HouseholdCovariates(home, new CommonCovariates(studyCalendar, Holidays.NONE))
            .rows(HouseholdCovariates.NAMES);

    assertThat(rows.column("dayBefore")[4 * 8]).isCloseTo(Math.log(6), within(1e-12));
    assertThat(rows.column("dayBefore")[4 * 15]).isCloseTo(Math.log(0.001), within(1e-12));
    assertThat(rows.column("weekBefore")[4 * 9 + 3]).isCloseTo(Math.log(4), within(1e-12));
    assertThat(rows.column("level")[4 * 7 - 1]).isNaN();
    assertThat(rows.column("level")[4 * 13]).isCloseTo(3.75, within(1e-12));
    assertThat(rows.column("spread")[4 * 7])
        .isCloseTo(Math.sqrt(StatUtils.variance(load, 0, 24)), within(1e-12));
    assertThat(
            IntStream.range(9, 15).mapToDouble(day -> rows.column("daysAway")[4 * day]).toArray())
        .containsExactly(0, 1, 2, 3, 3, 0);
  }

  @Test
  void theCalendarIsLocalAndAnUnknownSeriesComesADayLate() {
    double[] hours = IntStream.range(0, 24 * 22).asDoubleStream().toArray();
    Series weather =
        Series.of("w", ZonedDateTime.parse("2023-03-19T20:00Z[Europe/London]"), Lab.HOUR, hours);
    StudyCalendar studyCalendar = StudyCalendar.rolling(weather.axis(), SETTINGS, Holidays.NONE);
    assertThat(studyCalendar.axis().format(0)).isEqualTo("2023-03-20T00:00:00Z");
    CommonCovariates common = new CommonCovariates(studyCalendar, Holidays.NONE);
    assertThat(SerializableUtils.serializeToByteArray(studyCalendar))
        .as("what travels with each household")
        .hasSizeLessThan(Double.BYTES * studyCalendar.size());
    assertThat(common.column("timeOfDay")[24 * 7]).as("after the clocks change").isEqualTo(1);
    common.addSeries("known", List.of(Covariate.of("t", weather)), true, 0.9);
    common.addSeries("late", List.of(Covariate.of("t", weather)), false, 0.9);
    assertThat(common.column("known")[1]).isCloseTo(0.81 * 4 + 0.19 * 5, within(1e-12));
    assertThat(common.column("late")[23]).isNaN();
    assertThat(common.column("late")[25]).isEqualTo(common.column("known")[1]);
  }

  @Test
  void householdsThatBarelyUseOrBarelyChangeAreScreenedOut() {
    Function<IntToDoubleFunction, String> objection =
        load ->
            Candidate.of(
                    Series.of(
                        "m",
                        Lab.MONDAY,
                        Lab.HOUR,
                        IntStream.range(0, 700).mapToDouble(load).toArray()),
                    SETTINGS)
                .objection();
    assertThat(objection.apply(t -> t % 2)).isEmpty();
    assertThat(objection.apply(t -> t % 200 == 0 ? 5 : 0.1 * (t % 4))).contains("minPeak");
    assertThat(objection.apply(t -> Math.min(t % 6, 4))).contains("maxRepeats");
  }
}
