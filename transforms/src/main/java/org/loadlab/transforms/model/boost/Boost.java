package org.loadlab.transforms.model.boost;

import org.loadlab.transforms.InputException;
import org.loadlab.transforms.model.Algorithm;
import org.loadlab.transforms.model.PooledTrainer;
import org.loadlab.transforms.model.Rows;
import org.loadlab.transforms.model.Settings;
import org.loadlab.transforms.model.Trainer;

/** Gradient-boosted trees, for each series or as one model across meters. */
public final class Boost implements Algorithm {
  private static final int BINS = 256;
  private static final int DEEPEST = 20;

  @Override
  public String name() {
    return "boost";
  }

  @Override
  public Trainer configure(Settings settings) {
    Boosting boosting =
        new Boosting(
            settings.count("rounds", 100),
            upTo(1, "learningRate", settings.positive("learningRate", 0.1)),
            (int) upTo(DEEPEST, "maxDepth", settings.count("maxDepth", 4)),
            settings.count("minLeaf", 10),
            upTo(1, "subsample", settings.positive("subsample", 1)),
            upTo(1, "columnSample", settings.positive("columnSample", 1)),
            BINS);
    int mostRows = settings.count("pooledRows", 200_000);
    return settings.oneOf("across", "none", "meters").equals("meters")
        ? new Pooled(boosting, mostRows)
        : boosting;
  }

  private static double upTo(int most, String name, double value) {
    if (value > most) {
      throw new InputException(name + " cannot be over " + most, "Lower it");
    }
    return value;
  }

  private record Pooled(Boosting boosting, int mostRows) implements PooledTrainer {
    @Override
    public Fitter prepare(Rows rows) {
      return boosting.prepare(rows);
    }
  }
}
