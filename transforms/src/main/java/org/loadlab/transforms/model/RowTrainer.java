package org.loadlab.transforms.model;

import java.util.List;
import org.loadlab.transforms.Internal;

/** Learns a target from standardised predictors. The backtest makes the rows and the horizons. */
public non-sealed interface RowTrainer extends Trainer {
  /** Does the work that all horizons share, such as a kernel matrix. */
  Fitter prepare(Rows rows);

  /** The fewest rows that it can learn from. */
  default int leastRows(int inputs) {
    return 2;
  }

  /** Roughly how many seconds one fit takes. Only used to cut the work into even tasks. */
  default double cost(int rows, int inputs) {
    return 1e-8 * rows * inputs;
  }

  /** Fits one engine per horizon. It is used by one thread. */
  @FunctionalInterface
  interface Fitter {
    /**
     * Learns from as many of the first rows as there are targets. The result must depend neither on
     * the later rows nor on earlier calls.
     */
    Engine fit(double[] targets, long seed);
  }

  /** A fitted model. It is used by one thread. */
  @FunctionalInterface
  interface Engine {
    /** The target for one row of predictors. */
    double predict(double[] inputs);

    /** The quantile at one of the levels that its trainer was given, by its place among them. */
    @Internal
    default double quantile(double[] inputs, int level) {
      return predict(inputs);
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
