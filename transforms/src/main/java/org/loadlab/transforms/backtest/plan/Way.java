package org.loadlab.transforms.backtest.plan;

import java.util.List;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.Probabilistic;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Decision;

/** How one series is forecast. */
record Way(Method method, Decision.Extension extension) {
  /** Whether each horizon is forecast without the others. */
  boolean isDirect(Step step) {
    return extension == Decision.Extension.DIRECT && method.differenceLag(step) == 0;
  }

  /**
   * The models give quantiles where that is asked for, or where theirs know more than past errors.
   */
  static List<Way> withOwnQuantiles(
      List<Way> ways, Decision.Intervals source, List<Double> levels, Step step) {
    if (levels.isEmpty() || source == Decision.Intervals.CONFORMAL) {
      return ways;
    }
    for (Way way : ways) {
      Learner learner = way.method.learner();
      if (learner.trainer() instanceof Probabilistic own
          && own.hasQuantiles(step)
          && way.isDirect(step)
          && (source == Decision.Intervals.MODEL || own.followsConditions())) {
        continue;
      }
      if (source == Decision.Intervals.AUTO) {
        return ways;
      }
      throw new InputException(
          learner
              + " has no quantiles of its own"
              + (learner.trainer() instanceof Probabilistic && !way.isDirect(step)
                  ? " when it builds on its earlier forecasts"
                  : ""),
          "Use intervals: auto or conformal");
    }
    return ways.stream()
        .map(way -> new Way(way.method.withQuantiles(levels), way.extension))
        .toList();
  }
}
