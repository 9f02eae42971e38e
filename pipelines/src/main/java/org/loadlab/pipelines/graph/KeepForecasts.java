package org.loadlab.pipelines.graph;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.table.ForecastTables;
import org.loadlab.io.table.Shards;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Status;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.beam.Encoded;
import org.loadlab.transforms.beam.KeepAwake;
import org.loadlab.transforms.beam.Once;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.beam.SingletonView;

/** The stages that write the forecasts of the best techniques, a file or some shards each. */
final class KeepForecasts {
  private KeepForecasts() {}

  static Side<StageOutputs> of(
      SourceRun run,
      PCollection<Forecast> all,
      Side<List<Ranked>> ranking,
      int count,
      @Nullable Shards shards,
      String folder) {
    String prefix = run.prefix() + "KeepForecasts.";
    // A stage of its own, so that the one which sees every forecast stays light.
    SingletonView<Set<String>> best =
        Once.share(
            run.pipeline(),
            prefix + "FindBest",
            in ->
                ranking.read(in).stream()
                    .limit(count)
                    .map(Ranked::technique)
                    .collect(Collectors.toSet()));
    String source = run.source().name();
    Side<List<String>> files =
        WriteShards.keyed(
            prefix + "Shards",
            all.apply(
                prefix + "Choose",
                KeepAwake.parDo(new ChooseFn(best, source, shards), best.view())),
            folder,
            forecasts -> ForecastTables.of(source, forecasts.stream().map(Encoded::open).toList()));
    return in -> new StageOutputs(List.of(), files.read(in), List.of(), List.of());
  }

  private static final class ChooseFn extends DoFn<Forecast, KV<String, Encoded<Forecast>>> {
    private final Side<Set<String>> best;
    private final String source;
    private final @Nullable Shards shards;

    ChooseFn(Side<Set<String>> best, String source, @Nullable Shards shards) {
      this.best = best;
      this.source = source;
      this.shards = shards;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      KeepAwake.send(context);
      Trial trial = context.element().trial();
      if (trial.status() == Status.OK && best.read(context).contains(trial.technique())) {
        String file =
            shards == null
                ? ForecastTables.name(source, trial.technique())
                : ForecastTables.name(source, trial.technique(), trial.meter(), shards);
        context.output(KV.of(file, new Encoded<>(context.element())));
      }
    }
  }
}
