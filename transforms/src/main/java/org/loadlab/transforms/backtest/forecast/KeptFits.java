package org.loadlab.transforms.backtest.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.backtest.fit.FitStore;
import org.loadlab.transforms.backtest.fit.FittedModel;
import org.loadlab.transforms.backtest.plan.Job;
import org.loadlab.transforms.model.ModelCodec;

/**
 * Keeps the engines that are costly to fit, so that a study with another update cycle or look-ahead
 * needs only to forecast with them. It serves one thread.
 */
final class KeptFits {
  /** An engine that is planned to take less is as soon fitted as read. */
  private static final double LEAST_SECONDS = 0.05;

  /** Models can be far larger than their forecasts, so a thread keeps only its first ones. */
  private static final long MOST_BYTES = 64L << 20;

  private final FitStore.Shelf shelf;
  private long bytes;

  KeptFits(FitStore.Shelf shelf) {
    this.shelf = shelf;
  }

  /**
   * Some engines of a job: those that were kept, and what the fitter makes of the others.
   *
   * @param inputs all that its fits read, beside the job
   */
  FittedModel model(Job job, String inputs, int[] engines, Function<int[], FittedModel> fitter) {
    // A model that is made for its own origins and horizons serves no others.
    if (job.method().outlook() != null
        || job.method().isPooled()
        || job.costOfAFit() < LEAST_SECONDS) {
      return fitter.apply(engines);
    }
    String identity = List.of(inputs, job.method(), job.training(), job.historyFrom()).toString();
    Map<Integer, FittedModel> known = new TreeMap<>();
    for (int engine : engines) {
      shelf
          .find(Hashes.of(identity, engine))
          .ifPresent(kept -> known.put(engine, ModelCodec.decode(kept, FittedModel.class)));
    }
    int[] missing = Arrays.stream(engines).filter(engine -> !known.containsKey(engine)).toArray();
    FittedModel made = fitter.apply(missing);
    for (int engine : missing) {
      if (bytes < MOST_BYTES) {
        keep(Hashes.of(identity, engine), made.only(engine));
      }
    }
    return known.values().stream().reduce(made, FittedModel::and);
  }

  private void keep(long key, FittedModel model) {
    // A failure may have been the machine's.
    if (model.fits().values().stream().allMatch(fit -> fit.fault().isEmpty())) {
      try {
        byte[] encoded = ModelCodec.encode(model);
        bytes += encoded.length;
        shelf.keep(key, encoded);
      } catch (IllegalArgumentException notData) {
        // An algorithm from elsewhere need not make records, and is then fitted again.
      }
    }
  }
}
