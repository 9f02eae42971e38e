package org.loadlab.transforms.stacking;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.model.additive.Dataset;
import org.loadlab.transforms.model.additive.ModelForm;

/** One household with the out-of-sample forecasts of some or all of the experts. */
final class ExpertForecasts implements Serializable {
  private final HouseholdReadings home;
  private final List<String> names;
  private final Map<String, Predictions> predictions;
  private final double[][] logDensities;

  private ExpertForecasts(
      HouseholdReadings home,
      List<String> names,
      Map<String, Predictions> predictions,
      double[][] logDensities) {
    this.home = home;
    this.names = names;
    this.predictions = predictions;
    this.logDensities = logDensities;
  }

  /** With the forecasts of the experts that need no other household. */
  static ExpertForecasts own(
      HouseholdReadings home, CommonCovariates common, Stacking settings, KeptValues kept) {
    List<String> names = settings.names();
    ExpertForecasts forecasts =
        new ExpertForecasts(home, names, Map.of(), new double[names.size()][0]);
    for (Expert expert : settings.experts()) {
      forecasts =
          switch (expert.kind()) {
            case KERNEL -> forecasts.with(expert, new KernelPredictions(home, expert.window()));
            case HOUSEHOLD ->
                forecasts.with(
                    expert, LogNormalPredictions.ofHousehold(home, common, expert, kept));
            case COMMON -> forecasts;
          };
    }
    return forecasts;
  }

  /** With the forecasts of the common experts too. */
  ExpertForecasts withCommon(CommonCovariates common, List<Expert> experts, PooledFits fits) {
    ExpertForecasts forecasts = this;
    for (Expert expert : experts) {
      forecasts = forecasts.with(expert, LogNormalPredictions.ofCommon(home, common, expert, fits));
    }
    return forecasts;
  }

  private ExpertForecasts with(Expert expert, Predictions its) {
    StudyCalendar calendar = home.studyCalendar();
    double[] logs =
        calendar.each(
            t ->
                t >= calendar.firstForecast() && home.has(t) && its.omission(t).isEmpty()
                    ? its.at(t).logDensity(home.within(t, t))
                    : Double.NaN);
    Map<String, Predictions> more = new HashMap<>(predictions);
    more.put(expert.name(), its);
    double[][] allLogs = logDensities.clone();
    allLogs[names.indexOf(expert.name())] = logs;
    return new ExpertForecasts(home, names, more, allLogs);
  }

  HouseholdReadings home() {
    return home;
  }

  List<String> names() {
    return names;
  }

  Predictions of(int expert) {
    return requireNonNull(predictions.get(names.get(expert)));
  }

  /** Of the readings and of every expert's densities. */
  long checksum() {
    return Hashes.of(
        home.checksum(), IntStream.range(0, names.size()).mapToObj(k -> of(k).checksum()).toList());
  }

  /** Of what came; NaN if nothing did, or the expert has no density. */
  double logDensity(int expert, int step) {
    return logDensities[expert][step];
  }

  /** A row for every step, with the covariates of a model of the weights. */
  Dataset rows(CommonCovariates common, ModelForm form) {
    Map<Boolean, List<String>> isPerformance =
        form.covariates().stream().collect(Collectors.partitioningBy(Performance::isNamed));
    Dataset rows =
        new HouseholdCovariates(home, common)
            .rows(requireNonNull(isPerformance.get(false)), logDensities);
    Performance performance = new Performance(names, logDensities, home.studyCalendar().perDay());
    for (String name : requireNonNull(isPerformance.get(true))) {
      rows = rows.with(name, performance.column(name));
    }
    return rows;
  }

  /** The rows that tell something of the weights: those in which experts compete. */
  Dataset training(CommonCovariates common, ModelForm form) {
    return rows(common, form).where(step -> rivals(step) > 1);
  }

  private int rivals(int step) {
    int rivals = 0;
    for (double[] expert : logDensities) {
      rivals += Double.isNaN(expert[step]) ? 0 : 1;
    }
    return rivals;
  }
}
