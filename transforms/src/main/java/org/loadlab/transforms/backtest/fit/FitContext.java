package org.loadlab.transforms.backtest.fit;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.backtest.plan.Job;
import org.loadlab.transforms.backtest.plan.Method;
import org.loadlab.transforms.backtest.plan.ModelSchedule;
import org.loadlab.transforms.features.Availability;
import org.loadlab.transforms.features.SeriesAsOf;
import org.loadlab.transforms.series.Ensemble;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Moment;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Schedule;
import org.loadlab.transforms.technique.Training;

/**
 * What the jobs of one task share: the ensemble's series, its calendar, and worked-out schedules.
 */
public final class FitContext {
  private final Ensemble ensemble;
  private final Group.Part part;
  private final long seed;
  private final Map<Schedule, ModelSchedule> schedules = new HashMap<>();

  private final Map<Object, Object> memory = new HashMap<>();
  private final Map<String, PooledFit> pools;

  public FitContext(Ensemble ensemble, long seed, Map<String, PooledFit> pools) {
    this.pools = pools;
    this.ensemble = ensemble;
    this.seed = seed;
    part = ensemble.group().part().orElseThrow();
  }

  public Ensemble ensemble() {
    return ensemble;
  }

  public Group.Part part() {
    return part;
  }

  public Step step() {
    return part.series().axis().step();
  }

  /** Depends on neither the data nor the other techniques. */
  public long seed(Method method, int engine) {
    return Hashes.of(
        seed, method.learner().seedName(), ensemble.group().meter(), part.index(), engine);
  }

  public ModelSchedule modelSchedule(Schedule schedule) {
    return schedules.computeIfAbsent(
        schedule,
        unused -> ModelSchedule.of(schedule.points(), part.actual().axis(), part.series().axis()));
  }

  /** The load as a job models it. */
  public Transformed load(Job job) {
    Method method = job.method();
    return remember(
        List.of(method.transform(), job.historyFrom()),
        Transformed.class,
        () -> Transformed.of(part.series(), method, job.historyFrom()));
  }

  /** The model that all meters were pooled for. */
  public PooledFit pooled(String key) {
    return requireNonNull(pools.get(key));
  }

  /** The checksums of those that a job needs. */
  public List<Long> pools(Job job) {
    return job.method().isPooled()
        ? job.engines().stream()
            .map(engine -> pooled(PoolShare.key(ensemble, job, engine)).checksum())
            .toList()
        : List.of();
  }

  /** A result that is worked out once for all the task's jobs. */
  <T> T remember(Object key, Class<T> type, Supplier<T> result) {
    if (!memory.containsKey(key)) {
      memory.put(key, result.get());
    }
    return type.cast(memory.get(key));
  }

  /** A predictor series as a method may see it. */
  public SeriesAsOf asOf(String name, Availability rule) {
    return remember(
        List.of(name, rule), SeriesAsOf.class, () -> new SeriesAsOf(ensemble, name, rule));
  }

  /** Whether the time of an issue can matter to a method, beyond its origin. */
  public boolean isTimed(Method method) {
    Availability rule = method.availability();
    return rule.cadence() != null
        || !rule.delay().isNone()
        || ensemble.predictors().values().stream().anyMatch(series -> series.arrivals() != null);
  }

  /** When a fit on some steps is made. */
  Moment fitting(Method method, Training training) {
    return Moment.issued(
            method.availability().delay().arrival(part.series().axis(), training.to() - 1))
        .rehearsal();
  }

  /** The inputs other than the load. */
  InputValues inputs() {
    return remember(InputValues.class, InputValues.class, () -> new InputValues(this));
  }
}
