package org.loadlab.transforms.backtest;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Axis;

/** The scored forecasts of one trial; none if it did not run. */
public final class Forecast implements Serializable {
  private final Trial trial;
  private final @Nullable TestSet testSet;
  private final double[] values;

  Forecast(Trial trial, @Nullable TestSet testSet, double[] values) {
    this.trial = trial;
    this.testSet = testSet;
    this.values = values;
  }

  static Forecast none(Trial trial) {
    return new Forecast(trial, null, new double[0]);
  }

  /** Whose forecasts they are. */
  public Trial trial() {
    return trial;
  }

  /** The number of points. */
  public int size() {
    return values.length;
  }

  /** The steps to which {@link #origin} and {@link #step} refer. */
  public Axis axis() {
    return testSet().axis();
  }

  /** The position of the last step observed when a point was forecast. */
  public int origin(int point) {
    return testSet().origins()[point];
  }

  /** The position of a point. */
  public int step(int point) {
    return testSet().steps()[point];
  }

  /** What came. */
  public double actual(int point) {
    return testSet().actual()[point];
  }

  /** What was forecast. */
  public double value(int point) {
    return values[point];
  }

  /** The points and their yardsticks. */
  @Internal
  public TestSet testSet() {
    return requireNonNull(testSet, "the technique did not run");
  }
}
