package org.loadlab.transforms.backtest;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Ensemble;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.PredictorSet;
import org.loadlab.transforms.technique.Schedule;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;
import org.loadlab.transforms.technique.Training;

/**
 * The distinct fits that some techniques need on one ensemble. It depends on the ensemble's steps
 * and not on its load, so all parts of a group number their requests alike.
 */
final class Plan {
  /** A job that takes longer than this many seconds is split by horizon. */
  private static final double LONG_JOB = 1.0;

  /**
   * Jobs are packed into tasks of about this many seconds, so that an ensemble is sent few times.
   */
  static final double FULL_TASK = 0.25;

  private static final double SECONDS_PER_POINT = 2e-7;

  private record Ask(Method method, Schedule schedule, Decision.Extension extension) {}

  private record Family(Method method, Training training, int historyFrom) {}

  /** A family's demands, each with the horizons that it asks for. */
  private record Wanted(Job.Demand demand, BitSet horizons) {}

  private final Ensemble ensemble;
  private final Group.Part part;
  private final Axis scored;
  private final Axis modelled;
  private final PredictorSet defaultPredictors;
  private final Map<PredictorSet, List<Column>> columns = new HashMap<>();
  private final Map<Schedule, Timetable> timetables = new HashMap<>();
  private final Map<Ask, Delivery.Request> requests = new LinkedHashMap<>();
  private final Map<Family, List<Wanted>> families = new LinkedHashMap<>();

  Plan(Ensemble ensemble, Group.Part part) {
    this.ensemble = ensemble;
    this.part = part;
    scored = part.actual().axis();
    modelled = part.series().axis();
    defaultPredictors = PredictorSet.defaultAt(modelled.step());
  }

  /** Throws {@link InputException}, and adds nothing, if the technique cannot run here. */
  void add(Technique technique, int repeat) {
    Method method =
        Method.of(
            technique,
            set -> columns.computeIfAbsent(set, unused -> Column.of(set, ensemble, modelled)),
            defaultPredictors);
    Decision.Extension extension =
        method.learnsFromRows() ? technique.get(Decision.EXTENSION) : Decision.Extension.DIRECT;
    Schedule schedule = Schedule.of(technique, scored, part.actual().horizon());
    Feasibility feasibility =
        new Feasibility(
            method,
            extension,
            ensemble,
            modelled,
            modelled.firstFrom(scored.start(schedule.split().from())));
    if (schedule.testsTheStart()) {
      int earliest = feasibility.earliestOrigin(timetable(schedule).horizons());
      schedule = schedule.startingAt(scored.firstFrom(modelled.start(earliest + 1)) - 1);
    }
    Timetable timetable = timetable(schedule);
    int scoredTo = schedule.scoredTo(technique.get(Decision.CLIP));
    if (!timetable.scoresBefore(scoredTo, part.actual())) {
      throw new InputException(
          "no step is left to score: the "
              + schedule.split().held()
              + " held-out steps are all within the look-ahead, clipped or filled in",
          "Use a longer holdout or a shorter lookAhead");
    }
    Ask ask = new Ask(method, schedule, extension);
    Delivery.Request request = requests.get(ask);
    if (request == null) {
      feasibility.check(timetable);
      request = enter(ask, timetable, feasibility.historyFrom());
    }
    boolean sawFuture =
        part.split()
            || schedule.trainsOnTheFuture()
            || feasibility.readsTheFuture(timetable.horizons())
            || (Strategy.clusters(technique) && schedule.split().training().hasHole());
    request.readers().add(new Delivery.Reader(technique.id(), repeat, scoredTo, sawFuture));
  }

  private Timetable timetable(Schedule schedule) {
    return timetables.computeIfAbsent(schedule, unused -> Timetable.of(schedule, scored, modelled));
  }

  private Delivery.Request enter(Ask ask, Timetable timetable, int historyFrom) {
    Delivery.Request request =
        new Delivery.Request(requests.size(), ask.schedule(), new ArrayList<>());
    requests.put(ask, request);
    boolean divisible =
        ask.method().learnsFromRows()
            && ask.extension() == Decision.Extension.DIRECT
            && ask.method().differenceLag(modelled.step()) == 0;
    for (Timetable.Stretch stretch : timetable.stretches()) {
      families
          .computeIfAbsent(
              new Family(ask.method(), stretch.training(), historyFrom),
              unused -> new ArrayList<>())
          .add(
              new Wanted(
                  new Job.Demand(
                      request.number(),
                      ask.schedule(),
                      ask.extension(),
                      stretch.fromPoint(),
                      stretch.toPoint(),
                      divisible),
                  stretch.horizons()));
    }
    return request;
  }

  /** What the forecasts are for, by the key under which their pieces are gathered. */
  Map<String, Delivery.Sheet> sheets() {
    Map<String, Delivery.Sheet> sheets = new LinkedHashMap<>();
    for (Delivery.Request request : requests.values()) {
      sheets
          .computeIfAbsent(
              Delivery.key(ensemble.group(), request.number()),
              unused ->
                  new Delivery.Sheet(
                      ensemble.group().key(),
                      ensemble.group().meter(),
                      part.meters(),
                      part.actual(),
                      new ArrayList<>()))
          .requests()
          .add(request);
    }
    return sheets;
  }

  /** The work, costliest first. */
  List<Task> tasks() {
    List<Job> jobs = new ArrayList<>();
    families.forEach((family, wanted) -> jobs.addAll(jobs(family, wanted)));
    jobs.sort(Comparator.comparingDouble(Job::cost).reversed());
    List<Task> tasks = new ArrayList<>();
    double filled = FULL_TASK;
    for (Job job : jobs) {
      if (filled >= FULL_TASK) {
        tasks.add(new Task(ensemble, new ArrayList<>()));
        filled = 0;
      }
      tasks.get(tasks.size() - 1).jobs().add(job);
      filled += job.cost();
    }
    return tasks;
  }

  private List<Job> jobs(Family family, List<Wanted> wanted) {
    Method method = family.method();
    int rows = family.training().to() - family.training().from();
    double perFit =
        method.learner().trainer() instanceof RowTrainer trainer
            ? estimate(trainer, rows, method.columns().size())
            : 1e-8 * rows;
    BitSet direct = new BitSet();
    Set<Integer> indivisible = new HashSet<>();
    int chained = 0;
    for (Wanted some : wanted) {
      if (some.demand().divisible()) {
        direct.or(some.horizons());
      } else {
        method
            .engines(some.horizons(), some.demand().extension(), modelled.step())
            .forEach(indivisible::add);
        chained = Math.max(chained, some.horizons().length());
      }
    }
    // Engines that the indivisible demands need are fitted once, in the first share.
    int firstShareTo = 1 + indivisible.stream().reduce(0, Math::max);
    int perShare = (int) Math.max(1, LONG_JOB / perFit);
    List<Job> jobs = new ArrayList<>();
    for (int from = 1; from == 1 || from < direct.length(); ) {
      Set<Integer> engines = new HashSet<>(from == 1 ? indivisible : Set.of());
      int to = from;
      for (;
          to < direct.length()
              && (engines.size() < perShare || to < firstShareTo || !direct.get(to));
          to++) {
        if (direct.get(to)) {
          engines.add(to);
        }
      }
      to = Math.max(to, from + 1);
      jobs.add(
          share(
              family,
              wanted,
              from,
              to,
              engines.size(),
              perFit * (engines.size() + (from == 1 ? chained / 24.0 : 0))));
      from = to;
    }
    return jobs;
  }

  private static double estimate(RowTrainer trainer, int rows, int inputs) {
    try {
      return trainer.cost(rows, inputs);
    } catch (InputException e) {
      // The fit will be refused for the same reason, and recorded then.
      return 0;
    }
  }

  private static Job share(
      Family family, List<Wanted> wanted, int from, int to, int fits, double fitting) {
    List<Job.Demand> demands =
        wanted.stream()
            .filter(
                some ->
                    some.demand().divisible()
                        ? !some.horizons().get(from, to).isEmpty()
                        : from == 1)
            .map(Wanted::demand)
            .toList();
    long points = demands.stream().mapToLong(demand -> demand.toPoint() - demand.fromPoint()).sum();
    return new Job(
        family.method(),
        family.training(),
        family.historyFrom(),
        from,
        to,
        demands,
        fits,
        fitting + SECONDS_PER_POINT * (double) points);
  }
}
