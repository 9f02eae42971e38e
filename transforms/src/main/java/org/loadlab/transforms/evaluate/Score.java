package org.loadlab.transforms.evaluate;

import java.io.Serializable;
import java.util.List;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.backtest.Trial;

/** What the metrics say of one trial. */
public final class Score implements Serializable {
  private final Trial trial;
  private final long points;
  private final long zeroActuals;
  private final List<String> metrics;
  private final double[] values;

  /** Takes over the values, which are in the order of the metrics' names. */
  @Internal
  public Score(Trial trial, long points, long zeroActuals, List<String> metrics, double[] values) {
    this.trial = trial;
    this.points = points;
    this.zeroActuals = zeroActuals;
    this.metrics = metrics;
    this.values = values;
  }

  /** Whose score it is. */
  public Trial trial() {
    return trial;
  }

  /** How many points were scored. */
  public long points() {
    return points;
  }

  /** How many of them percentage errors leave out, because the actual is zero. */
  public long zeroActuals() {
    return zeroActuals;
  }

  /** The names of the metrics. */
  public List<String> metrics() {
    return metrics;
  }

  /** One metric's score; NaN if it is undefined or the technique did not run. */
  public double value(String metric) {
    int index = metrics.indexOf(metric);
    if (index < 0) {
      throw new IllegalArgumentException(metric + " was not evaluated");
    }
    return values[index];
  }

  /** The score of the metric at a place in {@link #metrics}. */
  public double value(int index) {
    return values[index];
  }
}
