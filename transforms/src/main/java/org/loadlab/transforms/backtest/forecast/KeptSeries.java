package org.loadlab.transforms.backtest.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.backtest.fit.FitContext;
import org.loadlab.transforms.backtest.fit.FittedModel;
import org.loadlab.transforms.backtest.fit.ModelStore;
import org.loadlab.transforms.backtest.fit.Refit;
import org.loadlab.transforms.backtest.plan.ForecastParts;
import org.loadlab.transforms.backtest.plan.Job;
import org.loadlab.transforms.backtest.plan.Method;
import org.loadlab.transforms.model.ModelCodec;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.technique.Schedule;

/**
 * Serves the jobs of one series and one method from what a service has kept, and makes whatever is
 * missing. It keeps two things: the model of the latest issue, and the recent forecasts.
 */
final class KeptSeries {
  private final ModelStore store;
  private final FitContext around;
  private final Method method;
  private final String name;
  private final String about;
  private final PastForecasts past;
  private final Map<Schedule, Schedule.Points> points = new HashMap<>();

  /** Reads the series' past forecasts. */
  KeptSeries(ModelStore store, FitContext around, Method method) {
    this.store = store;
    this.around = around;
    this.method = method;
    Group group = around.ensemble().group();
    List<String> series = Method.ownSeries(method.learner(), around.ensemble()).toList();
    // The files are named after this, so it must not change.
    about =
        Stream.of(
                method.learner().toString(),
                group.level().name().isEmpty() ? "" : "level " + group.level().name(),
                group.meter().isEmpty() ? "" : "meter " + group.meter(),
                "part " + (around.part().index() + 1),
                series.isEmpty() ? "" : "series " + series,
                method.extras().levels().isEmpty() ? "" : "quantiles " + method.extras().levels(),
                method.extras().parts() ? "explained" : "")
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
    name = HexFormat.of().toHexDigits(Hashes.of(about));
    past =
        read(name + ".past", PastForecasts.class)
            .orElseGet(() -> new PastForecasts(new LinkedHashMap<>()));
  }

  /**
   * A job's pieces.
   *
   * @param fitter fits some engines of a job
   */
  List<ForecastParts.Piece> pieces(Job job, BiFunction<Job, int[], FittedModel> fitter) {
    int layers = method.extras().layers();
    List<ForecastParts.Piece> pieces = new ArrayList<>();
    List<Job.Demand> missing = new ArrayList<>();
    for (Job.Demand demand : job.demands()) {
      past.piece(demand, pointsOf(demand), layers)
          .filter(unused -> demand.warmUp())
          .ifPresentOrElse(pieces::add, () -> missing.add(demand));
    }
    if (missing.isEmpty()) {
      return pieces;
    }
    FittedModel model = model(job.serving(missing), fitter);
    for (Job.Demand demand : missing) {
      for (ForecastParts.Piece made :
          new IssueForecasts(job.serving(List.of(demand)), around).by(model)) {
        if (!made.stops()) {
          past.add(made, demand, pointsOf(demand), layers);
        }
        pieces.add(made);
      }
    }
    return pieces;
  }

  /** Keeps the forecasts that a later issue may recall. */
  void close() {
    long earliest =
        points.values().stream().mapToLong(all -> all.issued()[0]).min().orElse(Long.MIN_VALUE);
    past.byIssue().keySet().removeIf(issued -> issued < earliest);
    store.write(name + ".past", "Recent forecasts of " + about, ModelCodec.encode(past));
  }

  private Schedule.Points pointsOf(Job.Demand demand) {
    return points.computeIfAbsent(demand.schedule(), Schedule::points);
  }

  private FittedModel model(Job job, BiFunction<Job, int[], FittedModel> fitter) {
    int[] engines = new IssueForecasts(job, around).engines();
    if (job.demands().stream().allMatch(Job.Demand::warmUp)) {
      return fitter.apply(job, engines);
    }
    long end = KeptModel.end(job, around);
    KeptModel kept = read(name + ".model", KeptModel.class).orElse(null);
    if (kept != null && kept.end() == end) {
      Optional<Refit> objection = kept.objection(job, around);
      objection.ifPresent(Refit::count);
      Set<Integer> has = kept.model().fits().keySet();
      if (objection.isEmpty() && Arrays.stream(engines).allMatch(has::contains)) {
        return kept.model();
      }
      // A day on which the clocks change needs another horizon, and the next day the usual ones.
      engines =
          IntStream.concat(Arrays.stream(engines), has.stream().mapToInt(engine -> engine))
              .distinct()
              .sorted()
              .toArray();
    }
    FittedModel model = fitter.apply(job, engines);
    // A failure may have been the machine's, and an earlier issue leaves the latest model alone.
    if (engines.length > 0
        && model.fits().values().stream().allMatch(fit -> fit.fault().isEmpty())
        && (kept == null || kept.end() <= end)) {
      keep(job, model);
    }
    return model;
  }

  private void keep(Job job, FittedModel model) {
    byte[] bytes;
    try {
      bytes = ModelCodec.encode(KeptModel.of(job, around, model));
    } catch (IllegalArgumentException notData) {
      Refit.UNSTORABLE.count();
      return;
    }
    Axis axis = around.part().series().axis();
    store.write(
        name + ".model",
        about
            + ", fitted on "
            + axis.format(job.training().from())
            + " to "
            + axis.format(job.training().to() - 1),
        bytes);
  }

  private <T> Optional<T> read(String file, Class<T> type) {
    try {
      return store.read(file).map(bytes -> ModelCodec.decode(bytes, type));
    } catch (IllegalArgumentException damaged) {
      Refit.DAMAGED.count();
      return Optional.empty();
    }
  }
}
