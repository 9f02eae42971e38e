package org.loadlab.transforms.technique;

import java.io.Serializable;
import java.util.List;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Step;

/**
 * A service that keeps its models goes on as a backtest would that began with its first issue. Its
 * fits fall due at the same times, and its earlier issues give the errors that it learns from.
 *
 * @param cadence the technique's, even if today's readings are late
 * @param first its first issue
 * @param recalls whether earlier issues are among its points
 */
@Internal
public record Service(Cadence cadence, Cadence.Deadline first, boolean recalls)
    implements Serializable {
  /** For how many seconds an issue is recalled; or for 13 cycles, if those are longer. */
  private static final long MEMORY = 91L * Step.DAY;

  private static final long LEAST_CYCLES = 13;

  Service recalling() {
    return new Service(cadence, first, true);
  }

  /** The earliest second that is recalled at an issue. */
  long horizon(Cadence.Deadline today) {
    return today.time()
        - Math.max(MEMORY, LEAST_CYCLES * cadence.cycle() * cadence.axis().step().nominalSeconds());
  }

  /** Those that are recalled at an issue. */
  List<Cadence.Deadline> before(Cadence.Deadline today) {
    return recalls
        ? cadence.between(Math.max(first.time(), horizon(today)), today.time() - 1)
        : List.of();
  }

  /** How often a fit has fallen due by an issue. */
  long period(Cadence.Deadline issue, int retrain) {
    return retrain == 0 ? 0 : cadence.periods(first.time(), issue.time(), retrain);
  }

  /** The position after the last step that trains an issue's fit. */
  int cut(Cadence.Deadline issue, int retrain) {
    long period = period(issue, retrain);
    Axis axis = cadence.axis();
    Cadence.Deadline fitted =
        period == 0
            ? first
            : cadence.issue() == null
                ? cadence.at(
                    axis.start(axis.positionOf(first.time()) + Math.toIntExact(period * retrain)))
                : cadence
                    .between(
                        axis.start(axis.positionOf(issue.time()) - retrain) - Step.DAY,
                        issue.time())
                    .stream()
                    .filter(earlier -> period(earlier, retrain) == period)
                    .findFirst()
                    .orElse(issue);
    return Math.min(fitted.origin(), issue.origin()) + 1;
  }
}
