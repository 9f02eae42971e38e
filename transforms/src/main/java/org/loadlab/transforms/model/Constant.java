package org.loadlab.transforms.model;

import java.util.List;
import java.util.stream.DoubleStream;
import org.loadlab.transforms.Internal;

/** The model that says the same whatever it is shown. */
@Internal
public record Constant(double value) implements RowTrainer.Engine, HistoryTrainer.Model {
  @Override
  public double predict(double[] inputs) {
    return value;
  }

  @Override
  public double[] forecast(History history, int horizon) {
    return DoubleStream.generate(() -> value).limit(horizon).toArray();
  }

  @Override
  public List<Pick> picks() {
    return List.of();
  }
}
