package org.loadlab.transforms.analyse;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.loadlab.transforms.Pulse;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.evaluate.Score;

/**
 * Ranks the techniques that ran, by one metric or by the sum of their ranks under several. Repeats
 * are averaged first. Under {@code target: each}, apply {@code MeanOverMeters} before it.
 */
public final class Rank extends PTransform<PCollection<Score>, PCollection<Ranked>> {
  private final List<Metric> metrics;
  private final List<Threshold> thresholds;

  private Rank(List<Metric> metrics, List<Threshold> thresholds) {
    this.metrics = metrics;
    this.thresholds = thresholds;
  }

  /** By these metrics, which the scores must have. */
  public static Rank by(Collection<? extends Metric> metrics) {
    if (metrics.isEmpty()) {
      throw new IllegalArgumentException("No metric to rank by");
    }
    return new Rank(List.copyOf(metrics), List.of());
  }

  /** By the metrics of these names. */
  public static Rank by(String... metrics) {
    return by(Arrays.stream(metrics).map(Metrics::named).toList());
  }

  /** Ranks the techniques that reach all these among themselves, and before the others. */
  public Rank withThresholds(Collection<Threshold> all) {
    return new Rank(metrics, List.copyOf(all));
  }

  @Override
  public PCollection<Ranked> expand(PCollection<Score> scores) {
    PCollectionView<Iterable<Score>> all = scores.apply("AllScores", View.asIterable());
    return scores
        .getPipeline()
        .apply("Once", Impulse.create())
        .apply("Order", Pulse.parDo(new OrderFn(rule(), all), all));
  }

  Ranking rule() {
    return new Ranking(metrics, thresholds);
  }

  private static final class OrderFn extends DoFn<byte[], Ranked> {
    private final Ranking ranking;
    private final PCollectionView<Iterable<Score>> scores;

    OrderFn(Ranking ranking, PCollectionView<Iterable<Score>> scores) {
      this.ranking = ranking;
      this.scores = scores;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Pulse.send(context);
      ranking.of(context.sideInput(scores)).forEach(context::output);
    }
  }
}
