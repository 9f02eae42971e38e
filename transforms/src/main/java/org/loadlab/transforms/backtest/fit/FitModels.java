package org.loadlab.transforms.backtest.fit;

import java.util.Map;
import java.util.TreeMap;
import org.loadlab.transforms.backtest.plan.Job;
import org.loadlab.transforms.backtest.plan.Method;
import org.loadlab.transforms.model.RowModel;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.model.SeriesTrainer;

/** Fits some engines of a job, numbered as {@link Method#engines} does. */
public final class FitModels {
  private FitModels() {}

  /** A fit that fails is recorded, and throws nothing. */
  public static FittedModel fit(Job job, FitContext around, int[] engines) {
    Method method = job.method();
    if (engines.length == 0) {
      return new FittedModel(null, null, Map.of());
    }
    if (!method.learnsFromRows()) {
      Attempt<SeriesTrainer.Forecaster> fit =
          Attempt.of(method.learner(), new SeriesView(job, around)::fit);
      SeriesTrainer.Forecaster model = fit.result();
      return new FittedModel(
          null,
          model,
          Map.of(
              1,
              new FittedModel.Outcome(
                  fit.fault(), model == null || model.converged(), true, fit.seconds())));
    }
    TrainingRows rows = new TrainingRows(method, job.training(), around, around.load(job));
    Map<Integer, RowTrainer.Engine> fitted = new TreeMap<>();
    Map<Integer, FittedModel.Outcome> outcomes = new TreeMap<>();
    for (int engine : engines) {
      PooledFit pooled =
          method.isWhollyPooled()
              ? around.pooled(PoolShare.key(around.ensemble(), job, engine))
              : null;
      Attempt<RowTrainer.Engine> fit =
          pooled == null
              ? Attempt.of(method.learner(), () -> rows.fit(engine))
              : new Attempt<>(pooled.engine(), pooled.fault(), pooled.secondsEach());
      RowTrainer.Engine model = fit.result();
      if (model != null) {
        fitted.put(engine, model);
      }
      boolean own = pooled == null || pooled.owner().equals(PoolShare.member(around));
      outcomes.put(
          engine,
          new FittedModel.Outcome(
              fit.fault(), model == null || model.converged(), own, fit.seconds()));
    }
    return new FittedModel(new RowModel(rows.scales(), fitted), null, outcomes);
  }
}
