package org.loadlab.transforms.model.kernel;

import org.loadlab.transforms.model.Algorithm;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.model.Rows;
import org.loadlab.transforms.model.Settings;
import org.loadlab.transforms.model.Trainer;

/** Epsilon-insensitive regression with a radial kernel. All horizons share one kernel matrix. */
public final class SupportVectorRegression implements Algorithm {
  @Override
  public String name() {
    return "svr";
  }

  @Override
  public Trainer configure(Settings settings) {
    return new Configured(
        settings.positive("cost", 1000),
        settings.positive("gamma", 1),
        settings.nonNegative("epsilon", 0.1),
        settings.positive("tolerance", 0.01));
  }

  record Configured(double penalty, double gamma, double epsilon, double tolerance)
      implements RowTrainer {
    @Override
    public Fitter prepare(Rows rows) {
      KernelMatrix kernel = new KernelMatrix(rows, (float) gamma, KernelMatrix.memoryBudget());
      return (targets, seed) -> SvrSolver.solve(this, kernel, targets);
    }

    @Override
    public double cost(int rows, int inputs) {
      return 8e-9 * rows * rows;
    }
  }
}
