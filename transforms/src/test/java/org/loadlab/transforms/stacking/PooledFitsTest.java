package org.loadlab.transforms.stacking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.model.additive.Ascent;
import org.loadlab.transforms.model.additive.Dataset;
import org.loadlab.transforms.model.additive.Refitter;
import org.loadlab.transforms.model.additive.Term;
import org.loadlab.transforms.numerics.Totals;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Series;

class PooledFitsTest {
  /** A few passes from a small sample's fit reach the fit to all the rows in one place. */
  @Test
  void sumsOverHouseholdsInAnyOrderReachTheOptimumOfAllTheRows() {
    Expert common =
        new Expert(
            "Common",
            Expert.Kind.COMMON,
            0,
            7,
            List.of(Term.parse("weekday", "factor"), Term.parse("dayBefore", "linear")),
            List.of(Term.parse("timeOfDay", "linear")),
            List.of());
    Stacking settings =
        Stacking.DEFAULT
            .withExperts(List.of(Expert.usual().get(0), common))
            .withWeeks(new Stacking.Weeks(4, 5, 5))
            .withPooling(new Stacking.Pooling(1000, 3));
    List<HouseholdReadings> homes = new ArrayList<>();
    for (Series meter : Lab.panel(20, 35, 1)) {
      homes.add(
          new HouseholdReadings(
              meter,
              new Cohort.Member(meter.id(), homes.size(), 20, Map.of()),
              StudyCalendar.rolling(meter.axis(), settings, Holidays.NONE),
              settings.readings()));
    }
    PooledModels<HouseholdReadings> pool = new PooledModels.OfExperts(settings);
    int origin = 28 * 24;
    Dataset all =
        Dataset.concat(
            homes.stream()
                .map(home -> pool.training(home, covariates(home), common.form()))
                .map(rows -> rows.head(HouseholdCovariates.before(rows, origin)))
                .toList());

    Ascent pooled = passes(homes, pool, origin);
    Collections.reverse(homes);
    assertThat(passes(homes, pool, origin).best().predict(all))
        .isDeepEqualTo(pooled.best().predict(all));
    assertThat(pooled.rows()).isEqualTo(20 * 27 * 24);
    assertThat(MathArrays.concatenate(pooled.best().predict(all)))
        .containsExactly(
            MathArrays.concatenate(new Refitter(common.form()).fit(all).best().predict(all)),
            within(5e-3));
  }

  private static Ascent passes(
      List<HouseholdReadings> homes, PooledModels<HouseholdReadings> pool, int origin) {
    RowSample sample =
        RowSample.join(
            homes.stream().map(home -> RowSample.of(home, covariates(home), pool, 1)).toList());
    assertThat(sample.before("Common", origin).size()).isBetween(850, 1100);
    KeptValues nothing = new KeptValues(null);
    PooledFits fits = PooledFits.start(pool.forms(), sample, 4, nothing);
    for (int pass = 0; pass < 4; pass++) {
      PooledFits now = fits;
      fits =
          now.advance(
              homes.stream()
                  .map(home -> now.derivatives(home, covariates(home), pool))
                  .reduce(Totals::plus)
                  .orElseThrow(),
              nothing);
    }
    return fits.of("Common").get(1).ascent();
  }

  private static CommonCovariates covariates(HouseholdReadings home) {
    return new CommonCovariates(home.studyCalendar(), Holidays.NONE);
  }
}
