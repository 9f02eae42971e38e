package org.loadlab.transforms.predict;

import java.io.Serializable;
import java.util.List;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.series.Axis;

/**
 * One target's forecasts from the last step of its data; none, with a reason, if the technique
 * could not run on it.
 */
public final class Prediction implements Serializable {
  private final Forecast ahead;

  Prediction(Forecast ahead) {
    this.ahead = ahead;
  }

  /** The same points in the form that a backtest gives. Their actuals are NaN. */
  public Forecast forecast() {
    return ahead;
  }

  /** The meter under {@code target: each}; empty for a total. */
  public String meter() {
    return ahead.trial().meter();
  }

  /** The level of a network whose node {@link #meter} names; empty outside a network. */
  public String level() {
    return ahead.trial().level();
  }

  /** Why there are no points; empty if there are some. */
  public String refusal() {
    return size() == 0 ? ahead.trial().reason() : "";
  }

  /** Whether it read a series after its origin, as the technique asks. */
  public boolean readsTheFuture() {
    return ahead.trial().sawFuture();
  }

  /** The number of points. */
  public int size() {
    return ahead.size();
  }

  /** The steps of the data. Its last is the origin, and the points lie past it. */
  public Axis axis() {
    return ahead.axis();
  }

  /** The position of a point. */
  public int step(int point) {
    return ahead.step(point);
  }

  /** What is forecast. */
  public double value(int point) {
    return ahead.value(point);
  }

  /** A point's quantile at each level, rising; NaN if the backtest gave too few errors. */
  public List<Double> quantiles(int point) {
    return ahead.quantiles(point);
  }
}
