package org.loadlab.transforms.backtest;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.loadlab.transforms.model.SeriesTrainer;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Training;

/** The one model of an algorithm that learns from the series alone. */
final class SeriesEngines extends Engines<SeriesTrainer.Forecaster> {
  private final SeriesTrainer trainer;
  private final Job job;
  private final Workbench bench;
  private final Transformed load;

  SeriesEngines(SeriesTrainer trainer, Job job, Workbench bench, Transformed load) {
    this.trainer = trainer;
    this.job = job;
    this.bench = bench;
    this.load = load;
  }

  /** A series model needs unbroken steps, so around a hole it learns from the longer side. */
  @Override
  SeriesTrainer.Forecaster fit(int engine) {
    Training training = job.training();
    boolean before = training.holeFrom() - training.from() >= training.to() - training.holeTo();
    double[] values =
        Arrays.copyOfRange(
            load.values(),
            (before ? training.from() : training.holeTo()) + load.lag(),
            before ? training.holeFrom() : training.to());
    return trainer.fit(values, bench.step(), bench.seed(job.method(), engine));
  }

  @Override
  double[] path(int origin, BitSet horizons, Decision.Extension extension) {
    // In sample an origin may lie early in the window, and then needs steps from before it.
    int from =
        Math.max(
            job.historyFrom() + load.lag(),
            Math.min(
                job.training().from() + load.lag(),
                origin + 1 - trainer.leastHistory(bench.step())));
    DoubleBuffer history =
        DoubleBuffer.wrap(load.values(), from, origin + 1 - from).slice().asReadOnlyBuffer();
    double[] path = new double[horizons.length()];
    Arrays.fill(path, Double.NaN);
    return use(
        1,
        model -> {
          System.arraycopy(model.forecast(history, path.length - 1), 0, path, 1, path.length - 1);
          return path;
        },
        path);
  }
}
