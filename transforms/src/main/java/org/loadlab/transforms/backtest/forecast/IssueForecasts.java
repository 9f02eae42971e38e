package org.loadlab.transforms.backtest.forecast;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.backtest.fit.Attempt;
import org.loadlab.transforms.backtest.fit.FitContext;
import org.loadlab.transforms.backtest.fit.FittedModel;
import org.loadlab.transforms.backtest.fit.RowInputs;
import org.loadlab.transforms.backtest.fit.SeriesView;
import org.loadlab.transforms.backtest.fit.Transformed;
import org.loadlab.transforms.backtest.plan.ForecastParts;
import org.loadlab.transforms.backtest.plan.Job;
import org.loadlab.transforms.backtest.plan.Method;
import org.loadlab.transforms.backtest.plan.ModelSchedule;
import org.loadlab.transforms.model.RowModel;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.model.SeriesTrainer;
import org.loadlab.transforms.numerics.FixedPointSums;
import org.loadlab.transforms.series.Choice;
import org.loadlab.transforms.series.Moment;
import org.loadlab.transforms.technique.Decision;

/**
 * A job's forecasts. Each origin's path is made once, and every demand takes its points from the
 * paths.
 */
public final class IssueForecasts {
  private final Job job;
  private final Method method;
  private final FitContext around;
  private final Transformed load;
  private final int layers;
  private final boolean timed;
  private final double scale;
  private final Map<Decision.Extension, List<Job.Demand>> viable =
      new EnumMap<>(Decision.Extension.class);
  private final List<ForecastParts.Piece> skipped = new ArrayList<>();
  private final Map<Integer, String> faults = new HashMap<>();

  /** The forecasts of the modelled series, by layer and horizon. NaN where an engine failed. */
  private interface Paths {
    double[][] from(Start start, BitSet horizons, Decision.Extension extension);
  }

  /** An origin, and the second at which the forecast from it is made. */
  private record Start(int origin, long time) implements Comparable<Start> {
    @Override
    public int compareTo(Start other) {
      return origin != other.origin
          ? Integer.compare(origin, other.origin)
          : Long.compare(time, other.time);
    }
  }

  /** Sets aside the demands that the load does not suit. */
  public IssueForecasts(Job job, FitContext around) {
    this.job = job;
    this.around = around;
    method = job.method();
    load = around.load(job);
    layers = method.extras().layers();
    scale = around.part().scale();
    timed = around.isTimed(method);
    for (Job.Demand demand : job.demands()) {
      try {
        int lastOrigin = around.modelSchedule(demand.schedule()).origins()[demand.toPoint() - 1];
        load.requireDefined(
            job.historyFrom(),
            Math.max(job.training().to(), lastOrigin + 1),
            around.part().series().axis());
        viable.computeIfAbsent(demand.extension(), unused -> new ArrayList<>()).add(demand);
      } catch (InputException e) {
        skipped.add(
            ForecastParts.Piece.stopped(demand.request(), requireNonNull(e.getMessage()), false));
      }
    }
  }

  /** The engines that the other demands need, rising. */
  public int[] engines() {
    return viable.values().stream()
        .flatMap(List::stream)
        .flatMapToInt(this::engines)
        .distinct()
        .sorted()
        .toArray();
  }

  private IntStream engines(Job.Demand demand) {
    ModelSchedule terms = around.modelSchedule(demand.schedule());
    return method.engines(
        served(demand, terms, demand.fromPoint(), demand.toPoint()),
        demand.extension(),
        around.step());
  }

  /** A piece for each demand, by a model that has those engines. */
  public List<ForecastParts.Piece> by(FittedModel model) {
    faults.clear();
    model.fits().forEach((engine, fit) -> faults.put(engine, fit.fault()));
    faults.values().removeIf(String::isEmpty);
    RowModel rows = model.ofRows();
    Paths engines = rows == null ? pathsOf(model.ofSeries()) : pathsOf(rows);
    List<ForecastParts.Piece> pieces = new ArrayList<>(skipped);
    viable.forEach(
        (extension, demands) -> {
          Map<Start, double[][]> paths = paths(engines, extension, demands);
          demands.forEach(demand -> pieces.add(piece(demand, paths, model)));
        });
    return pieces;
  }

  /** How many engines could not be fitted, or threw when they were used. */
  int failed() {
    return faults.size();
  }

  private Paths pathsOf(RowModel model) {
    RowInputs inputs = new RowInputs(method, model.scales(), around, load);
    Map<Integer, RowTrainer.Engine> sound = new HashMap<>(model.engines());
    IntFunction<RowInputs.Engines> guarded =
        layer ->
            (engine, row) -> {
              RowTrainer.Engine fitted = sound.get(engine);
              try {
                return fitted == null
                    ? Double.NaN
                    : layer == 0 ? fitted.predict(row) : fitted.quantile(row, layer - 1);
              } catch (RuntimeException e) {
                sound.remove(engine);
                faults.put(engine, Attempt.describe(method.learner(), e));
                return Double.NaN;
              }
            };
    return (start, horizons, extension) -> {
      double[][] paths = new double[layers][];
      Arrays.setAll(
          paths,
          layer ->
              inputs.path(
                  guarded.apply(layer),
                  start.origin(),
                  horizons,
                  extension,
                  Moment.issued(start.time())));
      return paths;
    };
  }

  private Paths pathsOf(SeriesTrainer.@Nullable Forecaster model) {
    SeriesView series = new SeriesView(job, around);
    return (start, horizons, extension) -> {
      double[][] paths = new double[layers][horizons.length()];
      Arrays.stream(paths).forEach(path -> Arrays.fill(path, Double.NaN));
      try {
        if (model != null && faults.isEmpty()) {
          double[][] made =
              model.layers(
                  series.upTo(start.origin(), Moment.issued(start.time())), horizons.length() - 1);
          for (int layer = 0; layer < layers; layer++) {
            // That of a constant gives its forecasts alone, which are certain and wholly usual.
            System.arraycopy(
                made.length > 1
                    ? made[layer]
                    : layer <= 1 + method.extras().levels().size()
                        ? made[0]
                        : new double[made[0].length],
                0,
                paths[layer],
                1,
                horizons.length() - 1);
          }
        }
      } catch (RuntimeException e) {
        faults.put(1, Attempt.describe(method.learner(), e));
      }
      return paths;
    };
  }

  /** Issues that share an origin share a path, unless something can arrive between them. */
  private Start start(ModelSchedule terms, int point) {
    int origin = terms.origins()[point];
    return new Start(
        origin, timed ? terms.issued()[point] : around.part().series().axis().start(origin + 1));
  }

  /** The point after the last one that is issued with some point. */
  private static int endOfIssue(ModelSchedule terms, int point, Job.Demand demand) {
    int end = point + 1;
    while (end < demand.toPoint()
        && terms.origins()[end] == terms.origins()[point]
        && terms.issued()[end] == terms.issued()[point]) {
      end++;
    }
    return end;
  }

  /** The horizons of some points that this job serves. */
  private BitSet served(Job.Demand demand, ModelSchedule terms, int from, int to) {
    BitSet served = terms.horizonsOf(from, to);
    job.keepServed(demand, served);
    return served;
  }

  private Map<Start, double[][]> paths(
      Paths engines, Decision.Extension extension, List<Job.Demand> demands) {
    SortedMap<Start, BitSet> asked = new TreeMap<>();
    for (Job.Demand demand : demands) {
      ModelSchedule terms = around.modelSchedule(demand.schedule());
      for (int p = demand.fromPoint(), end; p < demand.toPoint(); p = end) {
        end = endOfIssue(terms, p, demand);
        BitSet served = served(demand, terms, p, end);
        if (!served.isEmpty()) {
          asked.computeIfAbsent(start(terms, p), unused -> new BitSet()).or(served);
        }
      }
    }
    Map<Start, double[][]> paths = new TreeMap<>();
    asked.forEach(
        (start, horizons) -> {
          BitSet needed = method.horizonsBehind(horizons, extension, around.step());
          double[][] made = engines.from(start, needed, extension);
          for (double[] path : made) {
            load.restore(path, needed, start.origin());
          }
          paths.put(start, made);
        });
    return paths;
  }

  private ForecastParts.Piece piece(
      Job.Demand demand, Map<Start, double[][]> paths, FittedModel model) {
    ModelSchedule terms = around.modelSchedule(demand.schedule());
    IntStream.Builder points = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int p = demand.fromPoint(), end; p < demand.toPoint(); p = end) {
      end = endOfIssue(terms, p, demand);
      double[][] path = paths.get(start(terms, p));
      for (int point = p; point < end && path != null; point++) {
        addTerms(demand, terms, point, path, points, values);
      }
    }
    double[] forecasts = values.build().toArray();
    String fault =
        engines(demand).mapToObj(faults::get).filter(Objects::nonNull).findFirst().orElse("");
    if (demand.warmUp()) {
      Arrays.setAll(
          forecasts,
          i -> Math.abs(forecasts[i]) <= FixedPointSums.LARGEST ? forecasts[i] : Double.NaN);
      return new ForecastParts.Piece(
          demand.request(), points.build().toArray(), forecasts, 0, 0, 0, fault, false, List.of());
    }
    boolean mayLack = fault.isEmpty() && method.isGiven();
    if (!Arrays.stream(forecasts)
        .allMatch(
            value ->
                Math.abs(value) <= FixedPointSums.LARGEST || (mayLack && Double.isNaN(value)))) {
      return ForecastParts.Piece.stopped(
          demand.request(),
          fault.isEmpty()
              ? "the forecasts of " + method.learner() + " grow without bound or are not numbers."
              : fault,
          true);
    }
    List<FittedModel.Outcome> used = engines(demand).mapToObj(model.fits()::get).toList();
    return new ForecastParts.Piece(
        demand.request(),
        points.build().toArray(),
        forecasts,
        (int) used.stream().filter(FittedModel.Outcome::own).count(),
        (int) used.stream().filter(fit -> fit.own() && !fit.converged()).count(),
        used.stream().mapToDouble(FittedModel.Outcome::seconds).sum(),
        "",
        false,
        choices(demand, model));
  }

  /** Terms are sent one by one, so that how the job was split cannot change their sum. */
  private void addTerms(
      Job.Demand demand,
      ModelSchedule terms,
      int point,
      double[][] path,
      IntConsumer points,
      DoubleConsumer values) {
    for (int t = terms.starts()[point]; t < terms.starts()[point + 1]; t++) {
      int horizon = terms.horizons()[t];
      for (int layer = 0; layer < layers && job.serves(demand, horizon); layer++) {
        points.accept(point * layers + layer);
        values.accept(path[layer][horizon] * terms.shares()[t] * scale);
      }
    }
  }

  private List<Choice> choices(Job.Demand demand, FittedModel model) {
    long issued = around.modelSchedule(demand.schedule()).issued()[demand.fromPoint()];
    return engines(demand)
        .boxed()
        .flatMap(
            engine ->
                model.picks(engine).stream()
                    .map(
                        pick ->
                            new Choice(
                                around.part().index(),
                                issued,
                                model.ofRows() == null ? 0 : Math.abs(engine),
                                pick.member(),
                                pick.weight())))
        .toList();
  }
}
