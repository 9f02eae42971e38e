package org.loadlab.transforms.analyse;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  private final String source;
  private final transient Rank ranking;

  private Analyse(List<Technique> techniques, List<Metric> metrics, String source, Rank ranking) {
    this.techniques = techniques;
    this.metrics = metrics;
    this.source = source;
    this.ranking = ranking;
  }

  /** The scores of these techniques by these metrics, of which the first ranks. */
  public static Analyse of(Collection<Technique> techniques, Collection<? extends Metric> metrics) {
    return new Analyse(
        List.copyOf(techniques),
        List.copyOf(metrics),
        "",
        Rank.by(metrics.stream().limit(1).toList()));
  }

  /** Under a source's name, and with its study's ranking. */
  @Internal
  public Analyse ofSource(String name, Rank rule) {
    return new Analyse(techniques, metrics, name, rule);
  }

  /** The same analysis of scores that are gathered already, such as those of a stored run. */
  @Internal
  public static PTransform<PCollection<? extends Scoreboard>, PCollection<Analysis>> boards() {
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
            ParDo.of(new GatherFn(source, techniques, metrics, ranking.rule(), all))
                .withSideInputs(all))
        .apply("Analyse", boards());
  }

  private static final class GatherFn extends DoFn<byte[], Scoreboard> {
    private final String source;
    private final Packed<List<Technique>> techniques;
    private final List<Metric> metrics;
    private final Ranking ranking;
    private final PCollectionView<Iterable<Score>> scores;

    GatherFn(
        String source,
        List<Technique> techniques,
        List<Metric> metrics,
        Ranking ranking,
        PCollectionView<Iterable<Score>> scores) {
      this.source = source;
      this.techniques = new Packed<>(techniques);
      this.metrics = metrics;
      this.ranking = ranking;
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
      context.output(Scoreboard.of(source, context.sideInput(scores), options, metrics, ranking));
    }
  }

  private static final class AnalyseFn extends DoFn<Scoreboard, Analysis> {
    @ProcessElement
    public void process(ProcessContext context) {
      context.output(new Analysis(context.element()));
    }
  }
}
