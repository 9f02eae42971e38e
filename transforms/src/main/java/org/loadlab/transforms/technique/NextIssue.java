package org.loadlab.transforms.technique;

import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Delay;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.series.Step;

/**
 * The one forecast that is made in service.
 *
 * @param cadence the technique's, with a longer delay if the readings are later than it says
 */
@Internal
public record NextIssue(Cadence cadence, Cadence.Deadline deadline) {
  /** Readings that end so many seconds before they should are an old export, and not just late. */
  public static final long STALE = 7L * Step.DAY;

  /** Throws {@link InputException} if the readings are far from the time that was asked for. */
  public static NextIssue of(Technique technique, Axis axis, int horizon) {
    HoldoutRule.Ahead ahead = (HoldoutRule.Ahead) technique.get(Decision.HOLDOUT_RULE);
    Cadence usual = Cadence.of(technique, axis, horizon);
    long time = time(ahead, usual);
    Cadence cadence = usual.startingAt(axis.positionOf(time));
    if (cadence.at(time).origin() >= axis.size()) {
      cadence =
          new Cadence(
              axis,
              cadence.issue(),
              cadence.lookAhead(),
              cadence.cycle(),
              cadence.phase(),
              Delay.of(Length.steps(axis.positionOf(time) - axis.size()), axis.step()));
    }
    Cadence.Deadline deadline = cadence.at(time);
    if (deadline.origin() < 0 || deadline.from() >= deadline.to()) {
      throw new InputException(
          (deadline.origin() < 0
                  ? "no reading had arrived by "
                  : "no step starts in the cover of the issue at ")
              + axis.timeline().formatSecond(time),
          "Issue at another time");
    }
    return new NextIssue(cadence, deadline);
  }

  /**
   * The service that it is part of, if its models are kept. An issue before the first stands alone.
   */
  @Nullable Service service(Technique technique, int horizon) {
    Instant since = ((HoldoutRule.Ahead) technique.get(Decision.HOLDOUT_RULE)).since();
    if (since == null) {
      return null;
    }
    Cadence usual =
        Cadence.of(technique, cadence.axis(), horizon)
            .startingAt(cadence.axis().positionOf(deadline.time()));
    return new Service(
        usual,
        since.getEpochSecond() < deadline.time() ? usual.at(since.getEpochSecond()) : deadline,
        false);
  }

  private static long time(HoldoutRule.Ahead ahead, Cadence cadence) {
    Axis axis = cadence.axis();
    Instant at = ahead.at();
    Instant now = ahead.now();
    Issue issue = cadence.issue();
    // From then on a step that the data lacks would be available.
    long missed = cadence.delay().arrival(axis, axis.size());
    if (at != null && !axis.timeline().hasClock()) {
      throw new InputException("a time is given, but the series has no clock", "Leave it out");
    }
    if (at != null && at.getEpochSecond() > missed + STALE) {
      throw new InputException(
          "the load ends at "
              + axis.format(axis.size())
              + ", over a week too early for a forecast at "
              + axis.timeline().formatSecond(at.getEpochSecond()),
          "Add the later readings, or issue at an earlier time");
    }
    if (at != null) {
      return at.getEpochSecond();
    }
    if (issue == null) {
      return axis.start(axis.firstFrom(cadence.delay().arrival(axis, axis.size() - 1)));
    }
    ZoneId zone = axis.timeline().zone();
    long due = now == null ? Long.MAX_VALUE : issue.latest(now.getEpochSecond(), zone);
    return due <= missed + STALE ? due : issue.latest(missed - 1, zone);
  }
}
