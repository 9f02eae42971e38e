package org.loadlab.transforms.backtest.fit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.transforms.Count;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Counters;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.backtest.plan.Job;
import org.loadlab.transforms.backtest.plan.SharedArchives;
import org.loadlab.transforms.backtest.plan.Task;
import org.loadlab.transforms.beam.Encoded;
import org.loadlab.transforms.model.ModelCodec;
import org.loadlab.transforms.model.Pooling;
import org.loadlab.transforms.model.RowTrainer;

/**
 * The stages that fit models across meters. Every meter sends its share of the rows, one worker
 * fits each engine once, and the models go back to the meters as a side input.
 */
public final class FitPools {
  private static final String POOL_FILE = ".pool";

  private FitPools() {}

  /** How many members each pool has. The pools are counted as fits that are planned. */
  public static PCollection<KV<String, Long>> plan(PCollection<KV<Integer, Encoded<Task>>> tasks) {
    return tasks
        .apply("NamePools", ParDo.of(new NameFn()))
        .apply("CountMembers", Count.perElement())
        .apply("CountPools", ParDo.of(new CountFn()));
  }

  /** Those of the pools that a task is a member of. */
  public static Stream<String> keys(Task task) {
    return task.jobs().stream()
        .flatMap(
            job ->
                job.engines().stream().map(engine -> PoolShare.key(task.ensemble(), job, engine)))
        .distinct();
  }

  /** The engines, by the keys of their pools. */
  public static PCollectionView<Map<String, PooledFit>> fit(
      PCollection<KV<Integer, Encoded<Task>>> tasks,
      long seed,
      @Nullable ModelStore models,
      SharedArchives archives) {
    PCollectionView<Map<String, Long>> members = plan(tasks).apply("Members", View.asMap());
    return tasks
        .apply(
            "ShareRows",
            ParDo.of(new ShareFn(seed, models, members, archives))
                .withSideInputs(members, archives.view()))
        .apply("GatherPool", GroupByKey.create())
        .apply("FitPool", ParDo.of(new FitPoolFn(seed, models)))
        .setCoder(KvCoder.of(StringUtf8Coder.of(), new ModelCoder<>(PooledFit.class)))
        .apply("Pools", View.asMap());
  }

  /** Members are taken in the order of their names, whichever came first. */
  private static PooledFit fit(Iterable<PoolShare> unordered, long seed) {
    SortedMap<String, PoolShare> shares = new TreeMap<>();
    unordered.forEach(share -> shares.put(share.member(), share));
    PoolShare first = shares.values().iterator().next();
    // A series model may have no rows to give.
    int width =
        Math.max(
            1,
            shares.values().stream()
                .mapToInt(share -> share.columns().width() - 1)
                .max()
                .orElseThrow());
    List<PackedColumns> whole =
        shares.values().stream()
            .map(PoolShare::columns)
            .filter(own -> own.width() > width)
            .toList();
    Attempt<RowTrainer.Engine> fit =
        Attempt.of(
            first.learner(),
            () ->
                first
                    .learner()
                    .pool()
                    .orElseThrow()
                    .fit(
                        width,
                        c -> PackedColumns.joined(whole, c),
                        PackedColumns.joined(whole, width),
                        Hashes.of(seed, first.learner().seedName(), first.engine())));
    RowTrainer.Engine engine = fit.result();
    long checksum =
        Hashes.of(
            first.member(),
            engine == null
                ? fit.fault()
                : HexFormat.of().formatHex(Hashes.sha256().digest(ModelCodec.encode(engine))));
    return new PooledFit(
        engine, fit.fault(), first.member(), fit.seconds() / shares.size(), checksum);
  }

  /** What a service has kept of a pool. One that is damaged is fitted again. */
  private static Optional<PooledFit> kept(
      @Nullable ModelStore models, String key, Runnable ifDamaged) {
    try {
      return Optional.ofNullable(models)
          .flatMap(store -> store.read(key + POOL_FILE))
          .map(bytes -> ModelCodec.decode(bytes, PooledFit.class));
    } catch (IllegalArgumentException damaged) {
      ifDamaged.run();
      return Optional.empty();
    }
  }

  private static final class NameFn extends DoFn<KV<Integer, Encoded<Task>>, String> {
    @ProcessElement
    public void process(ProcessContext context) {
      keys(context.element().getValue().open()).forEach(context::output);
    }
  }

  private static final class CountFn extends DoFn<KV<String, Long>, KV<String, Long>> {
    private final Counter planned = Counters.ofBacktest(Counters.FITS_PLANNED);

    @ProcessElement
    public void process(ProcessContext context) {
      planned.inc();
      context.output(context.element());
    }
  }

  private static final class ShareFn
      extends DoFn<KV<Integer, Encoded<Task>>, KV<String, PoolShare>> {
    private final long seed;
    private final PCollectionView<Map<String, Long>> members;

    private final SharedArchives archives;

    private final @Nullable ModelStore models;
    private final Map<String, Boolean> isKept = new HashMap<>();

    ShareFn(
        long seed,
        @Nullable ModelStore models,
        PCollectionView<Map<String, Long>> members,
        SharedArchives archives) {
      this.models = models;
      this.archives = archives;
      this.seed = seed;
      this.members = members;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Task task = context.element().getValue().open();
      FitContext around = new FitContext(archives.ensembleOf(task, context), seed, Map.of());
      Set<String> given = new HashSet<>();
      for (Job job : task.jobs()) {
        TrainingRows rows =
            job.method().isWhollyPooled()
                ? new TrainingRows(job.method(), job.training(), around, around.load(job))
                : null;
        for (int engine : job.engines()) {
          String key = PoolShare.key(task.ensemble(), job, engine);
          long count = requireNonNull(context.sideInput(members).get(key));
          if (rows != null) {
            context.output(KV.of(key, PoolShare.of(job, around, rows, engine, count)));
          } else if (isKept.computeIfAbsent(
              key, unused -> kept(models, key, () -> {}).isPresent())) {
            context.output(
                KV.of(
                    key,
                    new PoolShare(
                        PoolShare.member(around),
                        job.method().learner(),
                        engine,
                        PackedColumns.of())));
          } else if (given.add(key)) {
            context.output(KV.of(key, PoolShare.ofSeries(job, around, count)));
          }
        }
      }
    }
  }

  private static final class FitPoolFn
      extends DoFn<KV<String, Iterable<PoolShare>>, KV<String, PooledFit>> {
    private final Counter done = Counters.ofBacktest(Counters.FITS_DONE);
    private final long seed;

    private final @Nullable ModelStore models;

    FitPoolFn(long seed, @Nullable ModelStore models) {
      this.models = models;
      this.seed = seed;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      String key = context.element().getKey();
      List<PoolShare> shares = new ArrayList<>();
      context.element().getValue().forEach(shares::add);
      PooledFit pool = kept(models, key, Refit.DAMAGED::count).orElse(null);
      if (pool == null) {
        pool = fit(shares, seed);
        done.inc();
        if (models != null
            && pool.engine() != null
            && shares.get(0).learner().trainer() instanceof Pooling) {
          models.write(
              key + POOL_FILE,
              "What " + shares.size() + " meters share of " + shares.get(0).learner(),
              ModelCodec.encode(pool));
        }
      }
      context.output(KV.of(key, pool));
    }
  }
}
