package org.loadlab.pipelines.graph;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.table.ForecastTables;
import org.loadlab.io.table.Techniques;
import org.loadlab.transforms.Pulse;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Status;
import org.loadlab.transforms.backtest.Trial;

/** Writes the forecasts of the best techniques, a file each, and gives the files' names. */
final class KeepForecasts extends PTransform<PCollection<Forecast>, PCollection<String>> {
  private final String folder;
  private final String source;
  private final int count;
  private final Techniques techniques;
  private final PCollectionView<Iterable<Ranked>> ranking;

  KeepForecasts(
      String folder,
      String source,
      int count,
      Techniques techniques,
      PCollectionView<Iterable<Ranked>> ranking) {
    this.folder = folder;
    this.source = source;
    this.count = count;
    this.techniques = techniques;
    this.ranking = ranking;
  }

  @Override
  public PCollection<String> expand(PCollection<Forecast> forecasts) {
    return forecasts
        .apply("Choose", Pulse.parDo(new ChooseFn(count, techniques, ranking), ranking))
        .apply("GatherTechnique", GroupByKey.create())
        .apply("Write", ParDo.of(new WriteFn(folder, source)));
  }

  private static final class ChooseFn extends DoFn<Forecast, KV<String, Forecast>> {
    private final int count;
    private final Techniques techniques;
    private final PCollectionView<Iterable<Ranked>> ranking;
    private transient @Nullable Set<String> best;

    ChooseFn(int count, Techniques techniques, PCollectionView<Iterable<Ranked>> ranking) {
      this.count = count;
      this.techniques = techniques;
      this.ranking = ranking;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      if (best == null) {
        best =
            Views.sorted(context, List.of(ranking), techniques.rankOrder()).stream()
                .limit(count)
                .map(Ranked::technique)
                .collect(Collectors.toSet());
      }
      Pulse.send(context);
      Trial trial = context.element().trial();
      if (trial.status() == Status.OK && best.contains(trial.technique())) {
        context.output(KV.of(trial.technique(), context.element()));
      }
    }
  }

  private static final class WriteFn extends DoFn<KV<String, Iterable<Forecast>>, String> {
    private final String folder;
    private final String source;

    WriteFn(String folder, String source) {
      this.folder = folder;
      this.source = source;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      String name = ForecastTables.name(source, context.element().getKey());
      ForecastTables.write(
          folder + "/" + name,
          source,
          StreamSupport.stream(context.element().getValue().spliterator(), false).toList());
      context.output(name);
    }
  }
}
