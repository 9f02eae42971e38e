package org.loadlab.transforms.analyse;

import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Packed;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

/**
 * Says which decisions matter: importance, interactions, trends, the agreement of metrics, and
 * impact curves. It gives one {@link Analysis} of all its input. Under {@code target: each}, apply
 * {@code MeanOverMeters} before it.
 */
public final class Analyse extends PTransform<PCollection<Score>, PCollection<Analysis>> {
  private final List<Technique> techniques;
  private final List<Metric> metrics;

  /**
   * A source's scores, and the techniques among them that were tested alike; none if that is not
   * known.
   */
  @Internal
  public record Input(Scoreboard board, Set<String> comparable) implements Serializable {}

  private Analyse(List<Technique> techniques, List<Metric> metrics) {
    this.techniques = techniques;
    this.metrics = metrics;
  }

  /** The scores of these techniques by these metrics, of which the first ranks. */
  public static Analyse of(Collection<Technique> techniques, Collection<? extends Metric> metrics) {
    if (metrics.isEmpty()) {
      throw new IllegalArgumentException("No metric to analyse");
    }
    return new Analyse(List.copyOf(techniques), List.copyOf(metrics));
  }

  /** The same analysis of scores that are gathered already, such as those of a stored run. */
  @Internal
  public static PTransform<PCollection<? extends Input>, PCollection<Analysis>> boards() {
    return ParDo.of(new AnalyseFn());
  }

  @Override
  public PCollection<Analysis> expand(PCollection<Score> scores) {
    PCollectionView<Iterable<Score>> all = scores.apply("AllScores", View.asIterable());
    return scores
        .getPipeline()
        .apply("Once", Impulse.create())
        .apply(
            "Gather",
            ParDo.of(new GatherFn(new Packed<>(techniques), metrics, all)).withSideInputs(all))
        .apply("Analyse", boards());
  }

  private static final class GatherFn extends DoFn<byte[], Input> {
    private final Packed<List<Technique>> techniques;
    private final List<Metric> metrics;
    private final PCollectionView<Iterable<Score>> scores;

    GatherFn(
        Packed<List<Technique>> techniques,
        List<Metric> metrics,
        PCollectionView<Iterable<Score>> scores) {
      this.techniques = techniques;
      this.metrics = metrics;
      this.scores = scores;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Map<String, Map<String, String>> options = new LinkedHashMap<>();
      for (Technique technique : techniques.get()) {
        Map<String, String> own =
            options.computeIfAbsent(technique.id(), unused -> new LinkedHashMap<>());
        Decision.all()
            .forEach(decision -> own.put(decision.name(), technique.option(decision).label()));
      }
      context.output(
          new Input(
              Scoreboard.of(
                  "", context.sideInput(scores), options, metrics, Rank.by(metrics.subList(0, 1))),
              Set.of()));
    }
  }

  private static final class AnalyseFn extends DoFn<Input, Analysis> {
    @ProcessElement
    public void process(ProcessContext context) {
      Set<String> comparable = context.element().comparable();
      context.output(
          new Analysis(
              context.element().board(),
              row -> comparable.isEmpty() || comparable.contains(row.technique())));
    }
  }
}
