package org.loadlab.transforms.model;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Optional;
import org.loadlab.transforms.Internal;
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

  /**
   * Roughly how many seconds a fit on so many steps takes. Only used to cut the work into even
   * tasks.
   */
  default double cost(int steps, Step step) {
    return 1e-8 * steps;
  }

  /** What is allowed at a step, but may not be meant. */
  default Optional<String> warning(Step step) {
    return Optional.empty();
  }

  /** What it reads beside the load. */
  @Internal
  default Needs needs() {
    return Needs.NOTHING;
  }

  /** Fits training steps that know their place in time. The backtest calls this one. */
  @Internal
  default Forecaster fit(History training, long seed) {
    return fit(training.toArray(), training.step(), seed);
  }

  /** A fitted model. It is used by one thread. */
  @FunctionalInterface
  interface Forecaster {
    /** The next steps after a history, which ends at the origin and holds nothing later. */
    double[] forecast(DoubleBuffer history, int horizon);

    /** The same from a history that knows its place in time. The backtest calls this one. */
    @Internal
    default double[] forecast(History history, int horizon) {
      return forecast(history.buffer(), horizon);
    }

    /** The forecasts, and after them the quantiles at each level that its trainer was given. */
    @Internal
    default double[][] layers(History history, int horizon) {
      return new double[][] {forecast(history, horizon)};
    }

    /** The members or candidates that it chose among others, if it did. */
    @Internal
    default List<Pick> picks() {
      return List.of();
    }

    /**
     * False if the fit ran out of iterations. Its forecasts are still scored, and it is counted.
     */
    default boolean converged() {
      return true;
    }
  }
}
