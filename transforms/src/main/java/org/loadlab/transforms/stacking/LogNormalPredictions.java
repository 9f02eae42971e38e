package org.loadlab.transforms.stacking;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.model.additive.AdditiveModel;
import org.loadlab.transforms.model.additive.Dataset;
import org.loadlab.transforms.model.additive.LocationScale;
import org.loadlab.transforms.model.additive.ModelForm;
import org.loadlab.transforms.model.additive.Refitter;

/** The forecasts of a log-normal additive model that is refitted as time goes on. */
final class LogNormalPredictions implements Predictions {
  private final HouseholdReadings home;
  private final double[] locations;
  private final double[] scales;
  private final String[] omittedDays;

  private LogNormalPredictions(HouseholdReadings home) {
    this.home = home;
    locations = new double[home.studyCalendar().size()];
    scales = new double[locations.length];
    omittedDays = new String[locations.length / home.studyCalendar().perDay()];
    Arrays.fill(omittedDays, TOO_NEW);
  }

  /** From fits to the household's own past. */
  static Predictions ofHousehold(
      HouseholdReadings home, CommonCovariates common, Expert expert, KeptValues kept) {
    StudyCalendar studyCalendar = home.studyCalendar();
    ModelForm form = expert.form();
    HouseholdCovariates history = new HouseholdCovariates(home, common);
    Dataset all = history.rows(form.covariates());
    Dataset training = history.training(form);
    int fewest = (expert.window() == 0 ? studyCalendar.perWeek() : studyCalendar.perDay()) / 2;
    int cycle = Math.min(expert.refit(), studyCalendar.size()) * studyCalendar.perDay();
    Map<Integer, Dataset> pasts = new TreeMap<>();
    for (int origin = studyCalendar.firstForecast();
        origin < studyCalendar.size() && !home.exportsBefore(origin);
        origin += cycle) {
      Dataset past = training.head(HouseholdCovariates.before(training, origin));
      past = expert.window() == 0 ? past : lastDays(past, expert.window(), studyCalendar.perDay());
      if (past.size() >= fewest) {
        pasts.put(origin, past);
      }
    }
    List<Integer> origins = List.copyOf(pasts.keySet());
    BiFunction<Refitter, Integer, AdditiveModel> fitter =
        (refitter, origin) -> {
          Dataset past = requireNonNull(pasts.get(origin));
          return expert.window() == 0
              ? refitter.grow(past, past.size())
              : refitter.fit(past).best();
        };
    RollingFits fits =
        kept.get(
            RollingFits.class,
            Hashes.of(form, expert.window(), studyCalendar.perDay(), origins, training.checksum()),
            () -> RollingFits.of(form, origins, fitter));
    kept.countFits(origins.size());
    LogNormalPredictions predictions = new LogNormalPredictions(home);
    pasts.forEach(
        (origin, past) -> {
          int end = Math.min(origin + cycle, studyCalendar.size());
          fits.at(origin, form, past)
              .ifPresentOrElse(
                  model -> predictions.forecast(model, all, origin, end),
                  () -> predictions.mark(origin, end, FAILED));
        });
    return predictions;
  }

  /** From the weekly fits to all the households. */
  static Predictions ofCommon(
      HouseholdReadings home, CommonCovariates common, Expert expert, PooledFits fits) {
    Dataset all = new HouseholdCovariates(home, common).rows(expert.form().covariates());
    LogNormalPredictions predictions = new LogNormalPredictions(home);
    for (PooledFits.Refit refit : fits.of(expert.name())) {
      int end = Math.min(refit.origin() + home.studyCalendar().perWeek(), all.size());
      refit.fitted().ifPresent(model -> predictions.forecast(model, all, refit.origin(), end));
    }
    return predictions;
  }

  /** The rows of the last so many days that have any. */
  private static Dataset lastDays(Dataset past, int days, int perDay) {
    int from = past.size();
    for (int day = 0; day < days && from > 0; day++) {
      int step = (int) past.column(HouseholdCovariates.STEP)[from - 1];
      from = HouseholdCovariates.before(past, step - step % perDay);
    }
    return past.slice(from, past.size());
  }

  private void forecast(AdditiveModel model, Dataset all, int from, int to) {
    double[][] predictors = model.predict(all.slice(from, to));
    for (int t = from; t < to; t++) {
      locations[t] = predictors[t - from][0];
      scales[t] = LocationScale.deviation(predictors[t - from][1]);
    }
    mark(from, to, "");
  }

  private void mark(int from, int to, String omission) {
    int perDay = home.studyCalendar().perDay();
    Arrays.fill(omittedDays, from / perDay, to / perDay, omission);
  }

  @Override
  public String omission(int step) {
    return home.exportsBefore(step) ? NEGATIVE : omittedDays[step / home.studyCalendar().perDay()];
  }

  @Override
  public Density at(int step) {
    return new LogNormalDensity(locations[step], scales[step], home.limits().cap());
  }

  @Override
  public long checksum() {
    return Hashes.of(Hashes.ofNumbers(locations, scales), List.of(omittedDays));
  }
}
