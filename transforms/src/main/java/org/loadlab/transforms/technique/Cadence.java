package org.loadlab.transforms.technique;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Delay;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.series.Timeline;

/**
 * When forecasts of a series are issued, what each covers, and how late its readings are.
 *
 * @param axis the steps that are scored
 * @param issue the times on the clock; null if they are counted in steps
 * @param lookAhead without an issue, the steps from the last one that has ended to the first
 *     covered
 * @param cycle the steps between issues; with an issue, as near as that can be said
 * @param phase without an issue, the position of some step at whose start a forecast is issued
 */
@Internal
public record Cadence(
    Axis axis, @Nullable Issue issue, int lookAhead, int cycle, int phase, Delay delay)
    implements Serializable {

  /**
   * One issue: its second, the last step that is available then, and the steps {@code [from, to)}.
   */
  public record Deadline(long time, int origin, int from, int to) implements Serializable {}

  /** Throws {@link InputException} if the technique's times do not suit the steps. */
  static Cadence of(Technique technique, Axis axis, int horizon) {
    Step step = axis.step();
    Delay delay = Delay.of(technique.get(Decision.DELAY), step);
    Issue issue = technique.find(Decision.ISSUE).orElse(null);
    boolean competition = Split.testedBy(technique) == HoldoutRule.Plain.COMPETITION;
    if (competition && horizon == 0) {
      throw new InputException(
          "holdoutRule is competition, but the data states no horizon",
          "Use a .tsf file with @horizon, or another rule");
    }
    if (issue == null) {
      return new Cadence(
          axis,
          null,
          competition ? 1 : technique.get(Decision.LOOK_AHEAD).stepsOf(step, "lookAhead"),
          competition ? horizon : technique.get(Decision.UPDATE_CYCLE).stepsOf(step, "updateCycle"),
          0,
          delay);
    }
    for (Decision<?> other : List.of(Decision.LOOK_AHEAD, Decision.UPDATE_CYCLE)) {
      if (!technique.option(other).means(other.fallback())) {
        throw besideIssue(other.name());
      }
    }
    if (competition) {
      throw besideIssue("holdoutRule: competition");
    }
    issue.requireOn(axis.timeline());
    return new Cadence(
        axis, issue, 0, (int) Math.max(1, issue.every() / step.nominalSeconds()), 0, delay);
  }

  /** The fault of a setting that says when forecasts are made, beside {@code issue}. */
  public static InputException besideIssue(String setting) {
    return new InputException(
        "issue and " + setting + " both say when forecasts are made and what they cover",
        "Keep one of them");
  }

  /** The same with a forecast issued as some step starts, unless the clock says when. */
  Cadence startingAt(int position) {
    return issue != null
        ? this
        : new Cadence(axis, null, lookAhead, cycle, Math.floorMod(position, cycle), delay);
  }

  /** The forecast that is issued at any second. */
  Deadline at(long time) {
    int origin = delay.lastArrived(axis, time);
    if (issue == null) {
      int from = axis.positionOf(time) - 1 + lookAhead;
      return new Deadline(time, origin, from, from + cycle);
    }
    ZoneId zone = axis.timeline().zone();
    return new Deadline(
        time,
        origin,
        axis.firstFrom(issue.coverFrom(time, zone)),
        axis.firstFrom(issue.coverTo(time, zone)));
  }

  /** The issues between two seconds, both included, less those that cover no step. */
  public List<Deadline> between(long from, long to) {
    int first = axis.firstFrom(from);
    LongStream times =
        issue != null
            ? Arrays.stream(issue.times(from, to, axis.timeline().zone()))
            : IntStream.iterate(
                    first + Math.floorMod(phase - first, cycle),
                    p -> axis.start(p) <= to,
                    p -> p + cycle)
                .mapToLong(axis::start);
    return times.mapToObj(this::at).filter(deadline -> deadline.from() < deadline.to()).toList();
  }

  /**
   * The issues by which the steps {@code [from, to)} are tested: all that cover one of them, or
   * without an issue those from their start on.
   */
  List<Deadline> testing(int from, int to) {
    if (issue == null) {
      return startingAt(from).between(axis.start(from), axis.start(to - 1));
    }
    return between(axis.start(from) - issue.reach(), axis.start(to - 1)).stream()
        .filter(deadline -> deadline.to() > from && deadline.from() < to)
        .toList();
  }

  /**
   * How many times so many steps have passed between two seconds; by the local clock under an
   * issue.
   */
  long periods(long from, long to, int steps) {
    Timeline timeline = axis.timeline();
    return issue != null && timeline.step().unit() == Step.Unit.SECONDS
        ? (timeline.onTheClock(to) - timeline.onTheClock(from))
            / (steps * timeline.step().nominalSeconds())
        : (timeline.indexOf(to) - timeline.indexOf(from)) / steps;
  }

  /** The position after the last step that is available at the first of those issues. */
  int knownBefore(int from, int to) {
    if (issue == null) {
      return at(axis.start(from)).origin() + 1;
    }
    // A cover comes at least once a week, so no more of a long holdout need be listed.
    int soon = Math.min(to, Math.max(from + 1, axis.firstFrom(axis.start(from) + 8L * Step.DAY)));
    return Stream.of(soon, to)
        .flatMap(end -> testing(from, end).stream())
        .findFirst()
        .map(deadline -> deadline.origin() + 1)
        .orElse(from);
  }
}
