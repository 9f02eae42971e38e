package org.loadlab.transforms.backtest.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.features.Availability;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.Outlook;
import org.loadlab.transforms.model.SeriesTrainer;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Ensemble;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Predictor;
import org.loadlab.transforms.technique.PredictorSet;
import org.loadlab.transforms.technique.Schedule;
import org.loadlab.transforms.technique.Span;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/**
 * The distinct fits that some techniques need on one ensemble. It depends on the ensemble's steps
 * and not on its load, so all parts of a group number their requests alike.
 */
public final class Plan {

  /**
   * The ways are that of the home and, if it differs, that of its appliance. Every part lists both.
   */
  private record Ask(List<Way> ways, Schedule schedule, boolean warmsUp) {}

  private final Ensemble ensemble;
  private final Group.Part part;
  private final Axis scored;
  private final Axis modelled;
  private final PredictorSet defaultPredictors;
  private final Extras extras;
  private final Map<List<Object>, List<ModelInput>> columns = new HashMap<>();
  private final Map<Schedule, Outlook> outlooks = new HashMap<>();
  private final Map<List<Object>, String> archiveNotes = new HashMap<>();
  private final Map<Schedule, Timetable> timetables = new HashMap<>();
  private final Map<Ask, ForecastParts.Request> requests = new LinkedHashMap<>();
  private final Map<SharedFits, List<SharedFits.Wanted>> families = new LinkedHashMap<>();

  public Plan(Ensemble ensemble, Group.Part part, Extras extras) {
    this.extras = extras;
    this.ensemble = ensemble;
    this.part = part;
    scored = part.actual().axis();
    modelled = part.series().axis();
    defaultPredictors = PredictorSet.defaultAt(modelled.step());
  }

  /** Throws {@link InputException}, and adds nothing, if the technique cannot run here. */
  public void add(Technique technique, int repeat, boolean explained) {
    Compatibility.requireSomethingToReconcile(technique);
    Schedule asked = Schedule.of(technique, scored, part.actual().horizon());
    List<Way> ways =
        Way.withOwnQuantiles(
            technique
                .learners()
                .map(learner -> way(technique, among(technique, learner), asked, explained))
                .toList(),
            technique.get(Decision.INTERVALS),
            extras.levels(),
            modelled.step());
    // A model across meters is not kept, so it has no earlier issues to recall.
    Schedule schedule =
        ways.stream().anyMatch(way -> way.method().isWhollyPooled()) ? asked.afresh() : asked;
    int spanStart = modelled.firstFrom(scored.start(schedule.split().from()));
    List<Feasibility> checks =
        ways.stream()
            .map(
                way ->
                    new Feasibility(way.method(), way.extension(), ensemble, modelled, spanStart))
            .toList();
    if (schedule.testsTheStart()) {
      BitSet horizons = timetable(schedule).horizons();
      int earliest =
          checks.stream().mapToInt(check -> check.earliestOrigin(horizons)).max().orElseThrow();
      schedule = schedule.startingAt(scored.firstFrom(modelled.start(earliest + 1)) - 1);
    }
    Timetable timetable = timetable(schedule);
    int scoredTo = schedule.scoredTo(technique.get(Decision.CLIP));
    // The other nodes of a network need one's forecasts, even if it has no reading to score them
    // by.
    boolean scores =
        timetable.scoresBefore(scoredTo, part.actual())
            || (ensemble.group().node().isPresent() && timetable.points().size() > 0);
    Ask ask =
        new Ask(
            ways,
            schedule,
            !extras.levels().isEmpty() || technique.get(Decision.RECONCILE).learns());
    // A meter that cannot be scored still gives its rows to a pool, or its future would shape the
    // others' model.
    boolean pools =
        timetable.points().size() > 0 && ways.stream().anyMatch(way -> way.method().isPooled());
    boolean isNew = (scores || pools) && !requests.containsKey(ask);
    if (isNew) {
      checks.forEach(check -> check.check(timetable));
    }
    List<String> notes =
        scores || pools
            ? checks.stream().map(check -> checkArchives(check, ask.schedule())).toList()
            : List.of();
    if (isNew) {
      enter(
          ask, ask.warmsUp() ? warmedUp(schedule, checks) : schedule, checks.get(0).historyFrom());
    }
    if (!scores) {
      throw new InputException(
          "no step is left to score: the "
              + schedule.split().held()
              + " held-out steps are all within the look-ahead, clipped or filled in",
          "Use a longer holdout or a shorter lookAhead");
    }
    boolean learnsGroups =
        Strategy.clusters(technique)
            || (Strategy.leaders(technique).isPresent()
                && ways.stream().anyMatch(way -> way.method().learner().readsPredictors()));
    boolean sawFuture =
        part.split()
            || schedule.trainsOnTheFuture()
            || checks.stream().anyMatch(check -> check.readsTheFuture(timetable.horizons()))
            || (learnsGroups && schedule.split().training().hasHole());
    requireNonNull(requests.get(ask))
        .readers()
        .add(
            new ForecastParts.Reader(
                technique.id(),
                repeat,
                scoredTo,
                sawFuture,
                Stream.concat(warnings(ways).limit(1), notes.stream())
                    .filter(warning -> !warning.isEmpty())
                    .distinct()
                    .collect(Collectors.joining(" ")),
                technique.get(Decision.INTERVALS),
                ForecastParts.Reconciling.of(technique),
                ""));
  }

  /**
   * Meters learn from each other only from a fixed start, since a moving one would need a pool for
   * every fit.
   */
  private Learner among(Technique technique, Learner learner) {
    boolean single =
        !ensemble.group().meter().isEmpty() && part.meters() == 1 && !part.actual().standsAlone();
    boolean moves =
        technique.find(Decision.WINDOW).isPresent()
            || technique.find(Decision.SPAN).orElse(null) instanceof Span.Recent;
    return single && !moves ? learner.among(part.peers(), modelled.step()) : learner;
  }

  private Way way(Technique technique, Learner learner, Schedule schedule, boolean explained) {
    PredictorSet set = technique.find(Decision.PREDICTORS).orElse(defaultPredictors);
    Availability rule =
        Availability.of(
            technique.get(Decision.FORESIGHT),
            schedule.cadence(),
            ensemble,
            Stream.concat(
                Method.ownSeries(learner, ensemble),
                learner.readsPredictors()
                    ? set.predictors().stream().map(Predictor::series)
                    : Stream.empty()));
    Method method =
        Method.of(
            technique,
            learner,
            learner.readsPredictors()
                ? columns.computeIfAbsent(
                    List.of(set, rule), unused -> ModelInput.of(set, ensemble, modelled, rule))
                : List.of(),
            () ->
                outlooks.computeIfAbsent(
                    schedule, unused -> timetable(schedule).outlook(schedule, scored, modelled)),
            rule);
    if (method.isGiven()) {
      Compatibility.requireWholeLoad(technique, part);
    }
    return new Way(
        extras.parts() && explained ? method.withParts(modelled.step()) : method,
        method.learnsFromRows() ? technique.get(Decision.EXTENSION) : Decision.Extension.DIRECT);
  }

  /** With the first warm-up that the models have the data for, if any. */
  private Schedule warmedUp(Schedule schedule, List<Feasibility> checks) {
    for (Schedule candidate : schedule.warmedUp(steps -> pools(checks, steps))) {
      try {
        checks.forEach(check -> check.check(timetable(candidate)));
        return candidate;
      } catch (InputException tooShort) {
        // The next has more training steps.
      }
    }
    return schedule;
  }

  /** What the models would share with other meters, after a fit on so many scored steps. */
  private List<?> pools(List<Feasibility> checks, int steps) {
    Step step = modelled.step();
    int own = (int) ((double) steps * scored.step().nominalSeconds() / step.nominalSeconds());
    return checks.stream()
        .map(check -> check.method().learner().onSteps(own, step).pool())
        .toList();
  }

  /**
   * Throws {@link InputException} if forecasts that it reads lie too far off, and else gives any
   * note.
   */
  private String checkArchives(Feasibility check, Schedule schedule) {
    return check.method().isGiven()
        ? ""
        : check
            .issuedSeries()
            .map(
                name ->
                    archiveNotes.computeIfAbsent(
                        List.of(name, schedule),
                        unused ->
                            new ArchiveReach(
                                    name,
                                    requireNonNull(ensemble.archives().get(name)),
                                    schedule,
                                    timetable(schedule),
                                    modelled)
                                .check(requireNonNull(ensemble.predictors().get(name)).observed())))
            .filter(note -> !note.isEmpty())
            .collect(Collectors.joining(" "));
  }

  private Stream<String> warnings(List<Way> ways) {
    return ways.stream()
        .flatMap(
            way ->
                way.method().learner().trainer() instanceof SeriesTrainer trainer
                    ? trainer.warning(modelled.step()).stream()
                    : Stream.empty());
  }

  private Timetable timetable(Schedule schedule) {
    return timetables.computeIfAbsent(schedule, unused -> Timetable.of(schedule, scored, modelled));
  }

  private void enter(Ask ask, Schedule schedule, int historyFrom) {
    ForecastParts.Request request =
        new ForecastParts.Request(
            requests.size(), schedule, ask.ways().get(0).method().extras(), new ArrayList<>());
    requests.put(ask, request);
    Way way = ask.ways().get(part.company().isAppliance() ? ask.ways().size() - 1 : 0);
    boolean divisible = way.method().learnsFromRows() && way.isDirect(modelled.step());
    for (Timetable.Stretch stretch : timetable(schedule).stretches()) {
      families
          .computeIfAbsent(
              new SharedFits(way.method(), stretch.training(), historyFrom),
              unused -> new ArrayList<>())
          .add(
              new SharedFits.Wanted(
                  new Job.Demand(
                      request.number(),
                      schedule,
                      way.extension(),
                      stretch.fromPoint(),
                      stretch.toPoint(),
                      divisible,
                      stretch.warmUp()),
                  stretch.horizons()));
    }
  }

  /** What the forecasts are for, by the key under which their pieces are gathered. */
  Map<String, ForecastParts.Sheet> sheets() {
    Map<String, ForecastParts.Sheet> sheets = new LinkedHashMap<>();
    for (ForecastParts.Request request : requests.values()) {
      sheets
          .computeIfAbsent(
              ForecastParts.key(ensemble.group(), request.number()),
              unused ->
                  new ForecastParts.Sheet(
                      ensemble.group().key(),
                      ForecastParts.Subject.of(ensemble.group()),
                      part.meters(),
                      part.actual(),
                      new ArrayList<>()))
          .requests()
          .add(request);
    }
    return sheets;
  }

  /** The work. */
  List<Task> tasks() {
    List<Job> jobs = new ArrayList<>();
    families.forEach((sharedFits, wanted) -> jobs.addAll(sharedFits.jobs(wanted, modelled.step())));
    return Task.pack(ensemble, jobs);
  }
}
