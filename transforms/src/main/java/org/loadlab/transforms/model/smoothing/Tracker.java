package org.loadlab.transforms.model.smoothing;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.model.HistoryTrainer;

/** Forecasts with fixed weights. Its states move on by just the steps that a history adds. */
final class Tracker implements HistoryTrainer.Model {
  private final Smoother start;
  private final Seasons removed;
  private final long firstIndex;
  private Smoother smoother;
  private History seen;

  /** For a model that was fitted to the training steps once these seasons were taken out. */
  Tracker(Smoother start, Seasons removed, History training) {
    this.start = start;
    this.removed = removed;
    firstIndex = training.index(0);
    smoother = start.copy();
    seen = training.head(0);
  }

  @Override
  public double[] forecast(History history, int horizon) {
    return forecast(history, new double[horizon]);
  }

  /** With something added to each step before the seasons are put back. */
  double[] forecast(History history, double[] added) {
    long shift = history.index(0) - firstIndex;
    if (!history.continues(seen)) {
      // Where the history starts elsewhere, the fitted level is of no use, and its own first steps
      // give one.
      int steps = Math.min(history.size(), Math.max(start.period(), removed.figure().length));
      smoother =
          shift == 0
              ? start.copy()
              : start.movedBy(shift, StatUtils.mean(history.head(steps).toArray()));
      seen = history.head(0);
    }
    for (int t = seen.size(); t < history.size(); t++) {
      smoother.observe(removed.remove(history.value(t), shift + t));
    }
    seen = history;
    double[] path = smoother.forecast(added.length);
    Arrays.setAll(path, h -> removed.restore(path[h] + added[h], shift + history.size() + h));
    return path;
  }
}
