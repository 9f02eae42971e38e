package org.loadlab.transforms.backtest.forecast;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Counters;
import org.loadlab.transforms.backtest.fit.FitContext;
import org.loadlab.transforms.backtest.fit.FitModels;
import org.loadlab.transforms.backtest.fit.FitStore;
import org.loadlab.transforms.backtest.fit.FittedModel;
import org.loadlab.transforms.backtest.fit.ModelStore;
import org.loadlab.transforms.backtest.fit.PooledFit;
import org.loadlab.transforms.backtest.plan.ForecastParts;
import org.loadlab.transforms.backtest.plan.Job;
import org.loadlab.transforms.backtest.plan.Method;
import org.loadlab.transforms.backtest.plan.SharedArchives;
import org.loadlab.transforms.backtest.plan.Task;
import org.loadlab.transforms.beam.Await;
import org.loadlab.transforms.beam.Encoded;
import org.loadlab.transforms.series.Ensemble;
import org.loadlab.transforms.series.Group;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes each job through {@link FitModels} and {@link IssueForecasts}, but for what an earlier run
 * kept. The two are one stage, since the DirectRunner would hold every model of a study between
 * two.
 */
public final class RunTasks
    extends PTransform<
        PCollection<KV<Integer, Encoded<Task>>>, PCollection<KV<String, Encoded<ForecastParts>>>> {
  private static final Logger LOG = LoggerFactory.getLogger(RunTasks.class);

  private final RunFn fn;

  private RunTasks(RunFn fn) {
    this.fn = fn;
  }

  /** Without a store of either kind, nothing is kept. */
  public static RunTasks of(
      long seed, @Nullable FitStore store, @Nullable ModelStore models, SharedArchives archives) {
    return new RunTasks(new RunFn(seed, store, models, List.of(), archives));
  }

  /** The same for tasks that need engines across meters. */
  public RunTasks withPools(PCollectionView<Map<String, PooledFit>> pools) {
    return new RunTasks(new RunFn(fn.seed, fn.store, fn.models, List.of(pools), fn.archives));
  }

  @Override
  public PCollection<KV<String, Encoded<ForecastParts>>> expand(
      PCollection<KV<Integer, Encoded<Task>>> tasks) {
    // Tasks wait for their pools while they are still in few bundles.
    return (fn.pools.isEmpty() ? tasks : Await.view("AwaitPools", tasks, fn.pools.get(0)))
        .apply("Spread", GroupByKey.create())
        .apply("Fit", ParDo.of(fn).withSideInputs(fn.pools).withSideInputs(fn.archives.view()))
        .setCoder(ForecastParts.coder());
  }

  private static final class RunFn
      extends DoFn<KV<Integer, Iterable<Encoded<Task>>>, KV<String, Encoded<ForecastParts>>> {
    private final Counter fitsDone = Counters.ofBacktest(Counters.FITS_DONE);
    private final Counter fitsReused = Counters.ofBacktest(Counters.FITS_REUSED);
    private final Counter fitsFailed = Counters.ofBacktest(Counters.FITS_FAILED);
    private final Counter workDone = Counters.ofBacktest(Counters.WORK_DONE);
    private final Counter workReused = Counters.ofBacktest(Counters.WORK_REUSED);
    private final long seed;
    private final @Nullable FitStore store;
    private final @Nullable ModelStore models;
    private final List<PCollectionView<Map<String, PooledFit>>> pools;
    private transient FitStore.@Nullable Shelf shelf;
    private transient @Nullable KeptFits fits;
    private long fitted;
    private final SharedArchives archives;

    RunFn(
        long seed,
        @Nullable FitStore store,
        @Nullable ModelStore models,
        List<PCollectionView<Map<String, PooledFit>>> pools,
        SharedArchives archives) {
      this.models = models;
      this.archives = archives;
      this.seed = seed;
      this.store = store;
      this.pools = pools;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      for (Encoded<Task> encoded : context.element().getValue()) {
        Task task = encoded.open();
        Ensemble ensemble = archives.ensembleOf(task, context);
        Group group = ensemble.group();
        FitContext around =
            new FitContext(
                ensemble, seed, pools.isEmpty() ? Map.of() : context.sideInput(pools.get(0)));
        KeptWork kept = null;
        if (store != null) {
          shelf = shelf == null ? store.open() : shelf;
          fits = fits == null ? new KeptFits(shelf) : fits;
          kept = new KeptWork(shelf, fits, store.codeVersion(), seed, ensemble);
        }
        Map<String, List<ForecastParts.Piece>> bySheet = new HashMap<>();
        Map<Method, KeptSeries> inService = new HashMap<>();
        for (Job job : task.jobs()) {
          for (ForecastParts.Piece piece :
              models == null || !job.isKept()
                  ? pieces(job, around, kept)
                  : inService
                      .computeIfAbsent(
                          job.method(), method -> new KeptSeries(models, around, method))
                      .pieces(job, (own, engines) -> fit(own, around, engines))) {
            bySheet
                .computeIfAbsent(
                    ForecastParts.key(group, piece.request()), unused -> new ArrayList<>())
                .add(piece);
          }
        }
        inService.values().forEach(KeptSeries::close);
        bySheet.forEach(
            (key, pieces) ->
                context.output(
                    KV.of(key, new Encoded<>(new ForecastParts.Pieces(group.key(), pieces)))));
      }
    }

    private List<ForecastParts.Piece> pieces(Job job, FitContext around, @Nullable KeptWork kept) {
      long before = fitted;
      List<ForecastParts.Piece> pieces =
          kept == null
              ? run(job, around, null)
              : kept.pieces(job, around.pools(job), missing -> run(missing, around, kept));
      boolean spared = kept != null && kept.servedLastJob();
      fitsReused.inc(spared ? job.fits() - (fitted - before) : 0);
      (spared && fitted == before ? workReused : workDone).inc(job.work());
      return pieces;
    }

    private List<ForecastParts.Piece> run(Job job, FitContext around, @Nullable KeptWork kept) {
      IssueForecasts issue = new IssueForecasts(job, around);
      List<ForecastParts.Piece> pieces =
          issue.by(
              kept == null
                  ? fit(job, around, issue.engines())
                  : kept.model(job, issue.engines(), engines -> fit(job, around, engines)));
      fitsFailed.inc(issue.failed());
      return pieces;
    }

    private FittedModel fit(Job job, FitContext around, int[] engines) {
      int own = job.method().isWhollyPooled() ? 0 : engines.length;
      fitted += own;
      fitsDone.inc(own);
      return FitModels.fit(job, around, engines);
    }

    @FinishBundle
    public void finish() {
      if (shelf != null) {
        shelf.flush();
      }
      LOG.debug("Made {} fits", fitted);
    }
  }
}
