package org.loadlab.transforms.model;

import java.nio.DoubleBuffer;
import java.util.List;
import org.loadlab.transforms.Internal;

/** A trainer whose fits say what they {@linkplain Pick picked}. */
@Internal
public interface Choosing {
  /** Whether they do under its settings. */
  default boolean chooses() {
    return true;
  }

  /** A fitted model, with what was picked for it. */
  record OfSeries(SeriesTrainer.Forecaster model, List<Pick> picks)
      implements SeriesTrainer.Forecaster {
    @Override
    public double[] forecast(DoubleBuffer history, int horizon) {
      return model.forecast(history, horizon);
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
    public boolean converged() {
      return model.converged();
    }
  }

  /** A fitted engine, with what was picked for it. */
  record OfRows(RowTrainer.Engine engine, List<Pick> picks) implements RowTrainer.Engine {
    @Override
    public double predict(double[] inputs) {
      return engine.predict(inputs);
    }

    @Override
    public double quantile(double[] inputs, int level) {
      return engine.quantile(inputs, level);
    }

    @Override
    public boolean converged() {
      return engine.converged();
    }
  }
}
