package org.loadlab.transforms.model;

import java.nio.DoubleBuffer;
import java.util.List;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Step;

/** A series model that needs to know where its steps lie, or what lies beside them. */
@Internal
public interface HistoryTrainer extends SeriesTrainer {
  /** A fitted model. */
  @FunctionalInterface
  interface Model {
    /** The next steps after a history. */
    double[] forecast(History history, int horizon);

    /** The forecasts, and after them the quantiles at each level that its trainer was given. */
    default double[][] layers(History history, int horizon) {
      return new double[][] {forecast(history, horizon)};
    }

    /** The members or candidates that it chose among others, if it did. */
    default List<Pick> picks() {
      return List.of();
    }
  }

  @Override
  Forecaster fit(History training, long seed);

  /** Bare values have no place in time, so each history must start where the training steps do. */
  @Override
  default Forecaster fit(double[] training, Step step, long seed) {
    return fit(History.of(training, step), seed);
  }

  /** A model as a forecaster. */
  static Forecaster forecaster(Step step, boolean converged, Model model) {
    return new Placed(step, converged, model);
  }

  /** A model that gives bare values a place in time. */
  record Placed(Step step, boolean converged, Model model) implements Forecaster {
    @Override
    public double[] forecast(DoubleBuffer history, int horizon) {
      double[] values = new double[history.limit()];
      history.get(0, values);
      return forecast(History.of(values, step), horizon);
    }

    @Override
    public double[] forecast(History history, int horizon) {
      return model.forecast(history, horizon);
    }

    @Override
    public double[][] layers(History history, int horizon) {
      return model.layers(history, horizon);
    }

    @Override
    public List<Pick> picks() {
      return model.picks();
    }
  }
}
