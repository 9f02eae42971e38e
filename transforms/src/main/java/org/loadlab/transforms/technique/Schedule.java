package org.loadlab.transforms.technique;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.series.Step;

/**
 * When forecasts are made, of which steps, and by a fit on what. All counts are in steps.
 *
 * @param split the span and what is held out of it
 * @param cadence the issues and their covers
 * @param only the one forecast of a technique in service; null in a backtest
 * @param retrain between fits, or 0 for one fit
 * @param window the most steps that a fit sees, or 0 for all
 * @param inSample whether the training steps are forecast, not the held-out ones
 * @param earliestOrigin origins before it lack the history that the model reads
 * @param warmUp what trains the backtest inside the first fit's steps; null if there is none
 * @param service what came before the one forecast, if its models are kept
 */
@Internal
public record Schedule(
    Split split,
    Cadence cadence,
    Cadence.@Nullable Deadline only,
    int retrain,
    int window,
    boolean inSample,
    int earliestOrigin,
    @Nullable Training warmUp,
    @Nullable Service service)
    implements Serializable {
  private static final int WARM_UP_DAYS = 28;
  private static final int WARM_UP_ISSUES = 4;

  /** Consecutive points that one fit forecasts. */
  public record Stint(Training training, int fromPoint, int toPoint) {}

  /**
   * The steps that are forecast, in order of issue and then of step.
   *
   * @param issued the second at which each is forecast
   * @param warmUp how many of the first points are not scored, but give errors to learn from
   * @param rehearsed how many of those come before the first issue of the test or of the service
   */
  public record Points(
      int[] origins, int[] steps, long[] issued, int warmUp, int rehearsed, List<Stint> stints) {
    /** How many there are. */
    public int size() {
      return steps.length;
    }
  }

  /**
   * A technique's schedule on a series.
   *
   * @throws org.loadlab.transforms.InputException if it does not fit the series
   */
  public static Schedule of(Technique technique, Axis axis, int horizon) {
    Split split = Split.of(technique, axis, horizon);
    NextIssue next =
        technique.get(Decision.HOLDOUT_RULE) instanceof HoldoutRule.Ahead
            ? NextIssue.of(technique, axis, horizon)
            : null;
    return new Schedule(
        split,
        next == null
            ? Cadence.of(technique, axis, horizon).startingAt(split.bounds().get(0))
            : next.cadence(),
        next == null ? null : next.deadline(),
        steps(technique, Decision.RETRAIN, axis.step()),
        steps(technique, Decision.WINDOW, axis.step()),
        technique.get(Decision.TEST_ON) == Decision.TestOn.IN_SAMPLE,
        0,
        null,
        next == null ? null : next.service(technique, horizon));
  }

  private static int steps(Technique technique, Decision<Length> decision, Step step) {
    return technique.find(decision).map(length -> length.stepsOf(step, decision.name())).orElse(0);
  }

  /** The same schedule without the origins before a position. */
  public Schedule startingAt(int origin) {
    return new Schedule(
        split,
        cadence,
        only,
        retrain,
        window,
        inSample,
        Math.max(origin, tested().get(0) - 1),
        warmUp,
        service);
  }

  /** The same as if no model were kept. */
  public Schedule afresh() {
    return with(warmUp, null);
  }

  private Schedule with(@Nullable Training newWarmUp, @Nullable Service newService) {
    return new Schedule(
        split, cadence, only, retrain, window, inSample, earliestOrigin, newWarmUp, newService);
  }

  /**
   * The same after a backtest inside the first fit's training steps, the cheapest first. Its fit
   * learns from half as many steps where those are plenty, so that quantiles cost half a fit.
   *
   * @param model tells which kind a fit on so many steps gives. Those of the first fit's kind come
   *     first, since another's errors say less
   */
  public List<Schedule> warmedUp(IntFunction<?> model) {
    if (testsTheStart()) {
      return List.of();
    }
    if (service == null || only == null) {
      return warmUps(split.known(), model).map(training -> with(training, null)).toList();
    }
    int known = Math.min(service.first().origin(), only.origin()) + 1;
    Stream<Training> warmUps =
        service.first().time() >= service.horizon(only) && isAmple(known)
            ? warmUps(known, model)
            : Stream.empty();
    return Stream.concat(
            warmUps.map(training -> with(training, service.recalling())),
            Stream.of(with(null, service.recalling())))
        .toList();
  }

  /** Whether readings that keep only their last weeks still hold enough of a fit's steps. */
  private boolean isAmple(int cut) {
    return 4L * (cut - split.from()) >= split.known() - split.from();
  }

  private Stream<Training> warmUps(int known, IntFunction<?> model) {
    int from = window == 0 ? split.from() : Math.max(split.from(), known - window);
    int usual =
        Math.max(WARM_UP_DAYS * cadence.axis().step().day(), WARM_UP_ISSUES * cadence.cycle());
    return IntStream.of(3, 10)
        .map(parts -> known - Math.min(usual, (known - from) / parts))
        .boxed()
        .flatMap(
            cut ->
                Stream.of(Math.max(from, cut - Math.max(2 * usual, (known - from) / 2)), from)
                    .map(start -> Training.of(start, cut)))
        .distinct()
        .sorted(
            Comparator.comparing(
                own -> !model.apply(own.to() - own.from()).equals(model.apply(known - from))));
  }

  /**
   * Whether the tested steps may lie at the very start of the span, where no model has a history.
   */
  public boolean testsTheStart() {
    return inSample || split.bounds().get(0) == split.from();
  }

  /** Whether a fit learns from steps that come after one of its origins. */
  public boolean trainsOnTheFuture() {
    return inSample || (window == 0 && split.training().hasHole());
  }

  /** The position after the last one that is scored under a clip. */
  public int scoredTo(Share clip) {
    List<Integer> tested = tested();
    return tested.get(tested.size() - 1) - clip.of(split.held());
  }

  private List<Integer> tested() {
    if (!inSample) {
      return split.bounds();
    }
    Training all = inSampleTraining();
    return List.of(all.from(), all.to());
  }

  private Training inSampleTraining() {
    int cut = split.bounds().get(0) == split.from() ? split.to() : split.bounds().get(0);
    return Training.of(window == 0 ? split.from() : Math.max(split.from(), cut - window), cut);
  }

  /** Lists the points. */
  public Points points() {
    if (service != null && only != null) {
      return inService(service, only);
    }
    PointList list = new PointList();
    List<Integer> tested = tested();
    for (int i = 1; i < tested.size(); i++) {
      int start = tested.get(i - 1);
      int end = tested.get(i);
      List<Cadence.Deadline> deadlines = only != null ? List.of(only) : cadence.testing(start, end);
      if (i == 1 && warmUp != null && !deadlines.isEmpty()) {
        rehearse(list, cadence, warmUp, deadlines.get(0), end);
      }
      int[] cuts =
          cadence.issue() == null && only == null
              ? cutsByStep(deadlines, start, end)
              : cutsByClock(deadlines, start, end);
      for (int d = 0; d < cuts.length; d++) {
        if (deadlines.get(d).origin() >= earliestOrigin) {
          list.add(deadlines.get(d), start, end, training(Math.max(split.from(), cuts[d]), end));
        }
      }
    }
    return list.points();
  }

  private static void rehearse(
      PointList list, Cadence cadence, Training warmUp, Cadence.Deadline first, int end) {
    for (Cadence.Deadline early :
        cadence.between(cadence.axis().start(warmUp.to()), first.time() - 1)) {
      if (early.origin() + 1 >= warmUp.to()) {
        list.add(early, early.from(), end, warmUp);
      }
    }
    list.endRehearsal();
  }

  private Points inService(Service service, Cadence.Deadline today) {
    PointList list = new PointList();
    if (warmUp != null) {
      rehearse(list, service.cadence(), warmUp, service.first(), today.to());
    }
    Map<Long, Integer> cuts = new HashMap<>();
    for (Cadence.Deadline issue : service.before(today)) {
      int cut =
          cuts.computeIfAbsent(
              service.period(issue, retrain), unused -> service.cut(issue, retrain));
      if (isAmple(cut) && issue.origin() <= today.origin()) {
        list.add(issue, issue.from(), today.to(), training(cut, today.to()));
      }
    }
    list.endWarmUp();
    int cut = service.cut(today, retrain);
    list.add(
        today,
        today.from(),
        today.to(),
        training(isAmple(cut) ? cut : today.origin() + 1, today.to()));
    return list.points();
  }

  private Training training(int cut, int end) {
    if (inSample) {
      return inSampleTraining();
    }
    return window == 0
        ? Training.around(split.from(), split.to(), cut, end)
        : Training.of(Math.max(split.from(), cut - window), cut);
  }

  /** Where the training of each issue's fit ends, when fits are due at steps. */
  private int[] cutsByStep(List<Cadence.Deadline> deadlines, int start, int end) {
    Axis axis = cadence.axis();
    int[] cuts = new int[deadlines.size()];
    for (int d = 0; d < cuts.length; d++) {
      int now = axis.positionOf(deadlines.get(d).time());
      int due = retrain == 0 ? start : start + (now - start) / retrain * retrain;
      cuts[d] =
          cadence.delay().lastArrived(axis, axis.start(Math.max(due, fold(now, start, end)))) + 1;
    }
    return cuts;
  }

  /** The same when a fit is made at the first issue at which it is due, by the local clock. */
  private int[] cutsByClock(List<Cadence.Deadline> deadlines, int start, int end) {
    int[] cuts = new int[deadlines.size()];
    List<Long> fitted = List.of();
    for (int d = 0; d < cuts.length; d++) {
      Cadence.Deadline deadline = deadlines.get(d);
      List<Long> due =
          List.of(
              retrain == 0 || d == 0
                  ? 0
                  : cadence.periods(deadlines.get(0).time(), deadline.time(), retrain),
              (long) fold(Math.min(end, deadline.to()) - 1, start, end));
      cuts[d] = due.equals(fitted) ? cuts[d - 1] : deadline.origin() + 1;
      fitted = due;
    }
    return cuts;
  }

  /** The start of the rolling fold in which a position lies. */
  private int fold(int position, int start, int end) {
    int fold = 1;
    while (fold < split.folds() && Split.cut(start, end, fold, split.folds()) <= position) {
      fold++;
    }
    return Split.cut(start, end, fold - 1, split.folds());
  }
}
