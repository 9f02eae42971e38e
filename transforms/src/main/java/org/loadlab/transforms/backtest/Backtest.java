package org.loadlab.transforms.backtest;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.TupleTagList;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Counters;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.backtest.fit.FitPools;
import org.loadlab.transforms.backtest.fit.FitStore;
import org.loadlab.transforms.backtest.fit.ModelStore;
import org.loadlab.transforms.backtest.forecast.RunTasks;
import org.loadlab.transforms.backtest.plan.Extras;
import org.loadlab.transforms.backtest.plan.ForecastParts;
import org.loadlab.transforms.backtest.plan.PlanFits;
import org.loadlab.transforms.backtest.plan.SharedArchives;
import org.loadlab.transforms.backtest.plan.Task;
import org.loadlab.transforms.beam.Batch;
import org.loadlab.transforms.beam.Encoded;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.PooledTrainer;
import org.loadlab.transforms.model.Pooling;
import org.loadlab.transforms.reconcile.ReconcileBlocks;
import org.loadlab.transforms.series.Ensemble;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

/**
 * Backtests techniques on ensembles, and gives a forecast for each technique, repeat and target.
 * The unit of work is a fit: techniques that differ only in what is done with the engines share
 * them. The nodes of a network are reconciled as their technique says. A technique that cannot run
 * gives a forecast with no points and its reason, and never stops the others. The input must be
 * bounded, and in the global window.
 *
 * <pre>{@code
 * PCollection<Forecast> forecasts =
 *     meters
 *         .apply(FormGroups.by(techniques))
 *         .apply(AlignEnsembles.create())
 *         .apply(Backtest.of(techniques));
 * }</pre>
 */
public final class Backtest extends PTransform<PCollection<Ensemble>, PCollection<Forecast>> {
  /** The name of the Beam counter, in this class's namespace, of the fits planned. */
  public static final String FITS_PLANNED = Counters.FITS_PLANNED;

  /** The name of the Beam counter, in this class's namespace, of the fits done. */
  public static final String FITS_DONE = Counters.FITS_DONE;

  private final List<Technique> techniques;
  private final long seed;
  private final @Nullable FitStore store;

  private final Extras extras;
  private final @Nullable ModelStore models;
  private final @Nullable Fallback fallback;

  private Backtest(
      List<Technique> techniques,
      long seed,
      @Nullable FitStore store,
      Extras extras,
      @Nullable ModelStore models,
      @Nullable Fallback fallback) {
    this.models = models;
    this.fallback = fallback;
    this.extras = extras;
    this.techniques = techniques;
    this.seed = seed;
    this.store = store;
  }

  /** Runs these techniques, each on the groups that were formed for it. */
  public static Backtest of(Collection<Technique> techniques) {
    return new Backtest(techniques.stream().distinct().toList(), 1, null, Extras.NONE, null, null);
  }

  /** Sets the seed of the algorithms that start at random; 1 by default. */
  public Backtest withSeed(long newSeed) {
    return new Backtest(techniques, newSeed, store, extras, models, fallback);
  }

  /**
   * Gives every point quantiles at some levels between 0 and 1, as its technique's {@code
   * intervals} says. They are calibrated on the errors that were known at its issue, at first those
   * of a backtest inside the training steps.
   */
  public Backtest withQuantiles(Collection<Double> newLevels) {
    if (!newLevels.stream().allMatch(level -> level > 0 && level < 1)) {
      throw new IllegalArgumentException("Levels must lie between 0 and 1: " + newLevels);
    }
    return new Backtest(
        techniques,
        seed,
        store,
        new Extras(newLevels.stream().distinct().sorted().toList(), extras.parts()),
        models,
        fallback);
  }

  /**
   * Gives every point the {@linkplain Forecast#parts parts} that it adds up from, and skips
   * techniques that have none.
   */
  @Internal
  public Backtest withParts(boolean wanted) {
    return new Backtest(
        techniques, seed, store, new Extras(extras.levels(), wanted), models, fallback);
  }

  /** Keeps finished work in a store, and does none that it has; with null, neither. */
  @Internal
  public Backtest withStore(@Nullable FitStore kept) {
    return new Backtest(techniques, seed, kept, extras, models, fallback);
  }

  /**
   * For one technique in service, with where its models are kept and what stands in for it; each
   * may be null.
   */
  @Internal
  public Backtest inService(@Nullable ModelStore kept, @Nullable Fallback standIns) {
    return new Backtest(techniques, seed, store, extras, kept, standIns);
  }

  /** Plans and counts the fits without making them, and gives the trials with no forecasts. */
  @Internal
  public PTransform<PCollection<Ensemble>, PCollection<Trial>> planOnly() {
    return PTransform.compose(
        "Backtest",
        ensembles -> {
          PCollectionTuple planned = ensembles.apply(new PlanFits(techniques, extras));
          if (pools()) {
            FitPools.plan(planned.get(PlanFits.POOLED_TASKS));
          }
          return planned
              .get(PlanFits.SHEETS)
              .apply("ListTrials", ParDo.of(new Planned.ListTrialsFn()));
        });
  }

  /** The same plan in this process, without a pipeline. */
  @Internal
  public Planned planHere(List<Ensemble> ensembles) {
    return Planned.of(new PlanFits(techniques, extras).here(ensembles));
  }

  @Override
  public PCollection<Forecast> expand(PCollection<Ensemble> ensembles) {
    Batch.require(ensembles, "Backtest");
    Set<String> standIns =
        fallback == null
            ? Set.of()
            : fallback.others().stream()
                .map(Technique::id)
                .filter(id -> !id.equals(fallback.technique()))
                .collect(Collectors.toSet());
    PCollectionTuple planned = ensembles.apply(new PlanFits(techniques, extras, standIns));
    SharedArchives archives = new SharedArchives(planned);
    PCollectionList<KV<String, Encoded<ForecastParts>>> parts =
        PCollectionList.of(
                planned
                    .get(PlanFits.TASKS)
                    .apply("Run", RunTasks.of(seed, store, models, archives)))
            .and(planned.get(PlanFits.SHEETS));
    if (pools()) {
      PCollection<KV<Integer, Encoded<Task>>> tasks = planned.get(PlanFits.POOLED_TASKS);
      parts =
          parts.and(
              tasks.apply(
                  "RunPooled",
                  RunTasks.of(seed, store, models, archives)
                      .withPools(FitPools.fit(tasks, seed, models, archives))));
    }
    PCollectionTuple consolidated =
        parts
            .apply("Deliver", Flatten.pCollections())
            .apply("Gather", GroupByKey.create())
            .apply(
                "Consolidate",
                ParDo.of(new ConsolidateFn(techniques, extras.levels(), fallback))
                    .withOutputTags(
                        ConsolidateFn.FINISHED, TupleTagList.of(ConsolidateFn.TO_RECONCILE)));
    PCollection<Forecast> finished = consolidated.get(ConsolidateFn.FINISHED);
    consolidated.get(ConsolidateFn.TO_RECONCILE).setCoder(ReconcileBlocks.inputCoder());
    return techniques.stream()
            .allMatch(
                technique -> technique.get(Decision.RECONCILE) == Decision.Reconciliation.NONE)
        ? finished
        : PCollectionList.of(finished)
            .and(
                consolidated
                    .get(ConsolidateFn.TO_RECONCILE)
                    .apply("Reconcile", new ReconcileBlocks<>(finished.getCoder())))
            .apply("Forecasts", Flatten.pCollections());
  }

  /** Whether some model may be fitted across meters, which takes stages of its own. */
  private boolean pools() {
    return techniques.stream()
        .anyMatch(
            technique ->
                technique
                    .learners()
                    .map(Learner::trainer)
                    .anyMatch(
                        trainer ->
                            trainer instanceof PooledTrainer
                                || (trainer instanceof Pooling
                                    && technique.get(Decision.TARGET) != Decision.Target.TOTAL)));
  }
}
