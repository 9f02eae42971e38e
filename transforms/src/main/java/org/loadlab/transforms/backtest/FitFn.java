package org.loadlab.transforms.backtest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollectionView;

/** Runs tasks, and sends their pieces of forecast to be gathered. */
final class FitFn extends DoFn<KV<Integer, Iterable<Task>>, KV<String, Delivery>> {
  private final Counter fitsDone = Backtest.fitsDone();
  private final long seed;
  private final Progress progress;

  private final List<PCollectionView<Map<String, Pool.Fitted>>> pools;

  FitFn(long seed, Progress progress, List<PCollectionView<Map<String, Pool.Fitted>>> pools) {
    this.pools = pools;
    this.seed = seed;
    this.progress = progress;
  }

  @ProcessElement
  public void process(ProcessContext context) {
    for (Task task : context.element().getValue()) {
      Workbench bench =
          new Workbench(
              task.ensemble(), seed, pools.isEmpty() ? Map.of() : context.sideInput(pools.get(0)));
      Map<String, List<Delivery.Piece>> bySheet = new HashMap<>();
      for (Job job : task.jobs()) {
        JobRunner runner = new JobRunner(job, bench);
        for (Delivery.Piece piece : runner.run()) {
          bySheet
              .computeIfAbsent(
                  Delivery.key(task.ensemble().group(), piece.request()),
                  unused -> new ArrayList<>())
              .add(piece);
        }
        fitsDone.inc(runner.fitted());
        progress.done(job.fits(), job.cost());
      }
      bySheet.forEach(
          (key, pieces) ->
              context.output(
                  KV.of(key, new Delivery.Pieces(task.ensemble().group().key(), pieces))));
    }
  }
}
