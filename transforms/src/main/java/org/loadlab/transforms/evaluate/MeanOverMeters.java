package org.loadlab.transforms.evaluate;

import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.Combine;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Values;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.beam.Batch;

/**
 * Replaces the scores of single meters by one score per technique: each metric's mean over the
 * meters where it is defined. Scores of totals pass through. In a network it is the mean over the
 * levels of the mean over each one's nodes.
 *
 * <p>Repeats stay apart. A mean's reason says which meters it leaves out. The input must be bounded
 * and in the global window.
 *
 * <pre>{@code
 * PCollection<Score> means = forecasts.apply(Evaluate.by("MASE")).apply(MeanOverMeters.create());
 * }</pre>
 */
public final class MeanOverMeters extends PTransform<PCollection<Score>, PCollection<Score>> {
  private MeanOverMeters() {}

  /** The transform. */
  public static MeanOverMeters create() {
    return new MeanOverMeters();
  }

  @Override
  public PCollection<Score> expand(PCollection<Score> scores) {
    Batch.require(scores, "MeanOverMeters");
    return scores
        .apply("KeyByTechnique", ParDo.of(new KeyFn()))
        .setCoder(KvCoder.of(StringUtf8Coder.of(), scores.getCoder()))
        .apply("Average", Combine.perKey(new AverageFn()))
        .setCoder(KvCoder.of(StringUtf8Coder.of(), scores.getCoder()))
        .apply("Scores", Values.create())
        .setCoder(scores.getCoder());
  }

  private static final class KeyFn extends DoFn<Score, KV<String, Score>> {
    @ProcessElement
    public void process(ProcessContext context) {
      Trial trial = context.element().trial();
      context.output(KV.of(trial.technique() + "/" + trial.repeat(), context.element()));
    }
  }

  private static final class AverageFn extends Combine.CombineFn<Score, LevelMeans, Score> {
    @Override
    public LevelMeans createAccumulator() {
      return new LevelMeans();
    }

    @Override
    public LevelMeans addInput(LevelMeans mean, Score score) {
      mean.add(score);
      return mean;
    }

    @Override
    public LevelMeans mergeAccumulators(Iterable<LevelMeans> means) {
      LevelMeans merged = new LevelMeans();
      means.forEach(merged::add);
      return merged;
    }

    @Override
    public Score extractOutput(LevelMeans mean) {
      return mean.score();
    }
  }
}
