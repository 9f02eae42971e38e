package org.loadlab.transforms.model;

import java.nio.DoubleBuffer;
import org.loadlab.transforms.series.Step;

/** Learns from the series alone, and forecasts all horizons with one model. */
public non-sealed interface SeriesTrainer extends Trainer {
  /**
   * The fewest steps of history that it can forecast from.
   *
   * @throws org.loadlab.transforms.InputException if the settings do not suit the step
   */
  int leastHistory(Step step);

  /** Fits the training steps, oldest first. */
  Forecaster fit(double[] training, Step step, long seed);

  /** A fitted model. */
  @FunctionalInterface
  interface Forecaster {
    /** The next steps after a history, which ends at the origin and holds nothing later. */
    double[] forecast(DoubleBuffer history, int horizon);
  }
}
