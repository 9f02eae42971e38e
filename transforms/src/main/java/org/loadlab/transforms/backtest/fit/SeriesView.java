package org.loadlab.transforms.backtest.fit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.backtest.plan.Feasibility;
import org.loadlab.transforms.backtest.plan.Job;
import org.loadlab.transforms.backtest.plan.Method;
import org.loadlab.transforms.backtest.plan.ModelInput;
import org.loadlab.transforms.backtest.plan.Origins;
import org.loadlab.transforms.model.AdaptiveRows;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.model.HistoryTrainer;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.Outlook;
import org.loadlab.transforms.model.Pooling;
import org.loadlab.transforms.model.RowModel;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.model.SeriesTrainer;
import org.loadlab.transforms.model.Signal;
import org.loadlab.transforms.model.Surroundings;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Moment;
import org.loadlab.transforms.technique.CalendarField;
import org.loadlab.transforms.technique.Predictor;
import org.loadlab.transforms.technique.Training;

/** What an algorithm that learns from a series is shown of it, and around it. */
public final class SeriesView implements Surroundings {
  private final Job job;
  private final Method method;
  private final FitContext around;
  private final Transformed load;
  private final int leastHistory;
  private final Map<String, List<Signal>> calendars = new TreeMap<>();

  /** For one job. */
  public SeriesView(Job job, FitContext around) {
    this.job = job;
    this.around = around;
    method = job.method();
    load = around.load(job);
    leastHistory = method.leastHistory(around.step());
  }

  /** A series model needs unbroken steps, so around a hole it learns from the longer side. */
  public SeriesTrainer.Forecaster fit() {
    Training side = job.training().longerSide();
    return new History(
            load.values(), side.from() + load.lag(), side.to(), this, around.fitting(method, side))
        .fit(method.learner(), around.seed(method, 1));
  }

  /** Its rows for the engine that it shares with other meters, from some of its training steps. */
  List<double[]> share(Pooling trainer, Training steps, int most) {
    int from = steps.from() + load.lag();
    boolean sound =
        from < steps.to()
            && Arrays.stream(load.values(), from, steps.to()).allMatch(Double::isFinite);
    return sound
        ? trainer.rows(
            new History(load.values(), from, steps.to(), this, around.fitting(method, steps)),
            most,
            around.seed(method, 0))
        : List.of();
  }

  @Override
  public RowTrainer.@Nullable Engine pooled() {
    return method.isPooled()
        ? around.pooled(PoolShare.key(around.ensemble(), job, 1)).engine()
        : null;
  }

  @Override
  public SeriesTrainer.Forecaster fit(Learner learner, int from, int to) {
    Method member = method.member(learner);
    Feasibility feasibility =
        new Feasibility(member, method.inner(), around.ensemble(), axis(), job.historyFrom());
    TrainingRows rows = new TrainingRows(member, Training.of(from - load.lag(), to), around, load);
    Map<Integer, RowTrainer.Engine> engines = new TreeMap<>();
    for (int engine :
        member.engines(wanted(outlook().last()), method.inner(), around.step()).toArray()) {
      feasibility.checkRows((RowTrainer) learner.trainer(), rows.origins(), engine);
      engines.put(engine, rows.fit(engine));
    }
    return HistoryTrainer.forecaster(
        around.step(),
        engines.values().stream().allMatch(RowTrainer.Engine::converged),
        new RowModel(rows.scales(), engines));
  }

  @Override
  public double[] forecast(RowModel model, int origin, int horizon, Moment moment) {
    double[] path =
        new RowInputs(method, model.scales(), around, load)
            .path(
                (engine, row) -> requireNonNull(model.engines().get(engine)).predict(row),
                origin,
                method.horizonsBehind(wanted(horizon), method.inner(), around.step()),
                method.inner(),
                moment);
    return Arrays.copyOfRange(path, 1, horizon + 1);
  }

  @Override
  public Map<Integer, AdaptiveRows> lessons(
      RowModel model, int from, int firstTarget, int to, Moment moment) {
    RowInputs inputs = new RowInputs(method, model.scales(), around, load);
    Origins origins =
        new Origins(method, around.ensemble(), around.step(), Training.of(from - load.lag(), to));
    Map<Integer, AdaptiveRows> lessons = new TreeMap<>();
    for (int engine : model.engines().keySet()) {
      int horizon = Math.abs(engine);
      int[] rows =
          IntStream.range(Math.max(origins.first(horizon), firstTarget - horizon), to - horizon)
              .toArray();
      lessons.put(
          engine,
          new AdaptiveRows(inputs.design(engine, rows, moment), inputs.targets(engine, rows)));
    }
    return lessons;
  }

  @Override
  public Moment arrival(int position) {
    return around.fitting(method, Training.of(position, position + 1));
  }

  private BitSet wanted(int last) {
    BitSet horizons = new BitSet();
    horizons.set(Math.min(outlook().first(), last), last + 1);
    return horizons;
  }

  /** What is known at an origin. */
  public History upTo(int origin, Moment moment) {
    // In sample an origin may lie early in the window, and then needs steps from before it.
    int from =
        Math.max(
            job.historyFrom() + load.lag(),
            Math.min(job.training().from() + load.lag(), origin + 1 - leastHistory));
    return new History(load.values(), from, origin + 1, this, moment);
  }

  @Override
  public Axis axis() {
    return around.part().series().axis();
  }

  @Override
  public Holidays holidays() {
    return around.ensemble().holidays();
  }

  @Override
  public Outlook outlook() {
    return Objects.requireNonNullElseGet(method.outlook(), () -> Outlook.ofSeason(around.step()));
  }

  @Override
  public int spanStart() {
    return (job.training().hasHole() ? job.training().longerSide().from() : job.historyFrom())
        + load.lag();
  }

  @Override
  public Set<String> names() {
    return around.ensemble().predictors().keySet();
  }

  @Override
  public List<Signal> signals(String name) {
    if (names().contains(name)) {
      return List.of(around.asOf(name, method.availability()));
    }
    return calendars.computeIfAbsent(name, this::calendar);
  }

  private List<Signal> calendar(String name) {
    // A year has too many days for a dummy each.
    Predictor.Coding coding =
        name.equals(CalendarField.DAY_OF_YEAR.key())
            ? Predictor.Coding.CYCLIC
            : Predictor.Coding.DUMMY;
    return ModelInput.inputs(name, coding, around.ensemble(), axis(), method.availability())
        .stream()
        .<Signal>map(input -> new Signal.Known(values(new ModelInput(input, 0, true, 1))))
        .toList();
  }

  private double[] values(ModelInput column) {
    Training side = job.training().longerSide();
    InputValues values = around.inputs();
    List<Double> weights =
        values.learn(column, method.availability(), side, () -> side.positions().toArray());
    return values.of(column, method.availability(), weights);
  }

  @Override
  public <T> T remember(Object key, Class<T> type, Supplier<T> result) {
    return around.remember(List.of(method, key), type, result);
  }
}
