package org.loadlab.pipelines.graph;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.Filter;
import org.apache.beam.sdk.values.PCollection;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.table.Table;
import org.loadlab.io.table.Techniques;
import org.loadlab.pipelines.study.Study;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.beam.Merged;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.slice.MeasureTraits;
import org.loadlab.transforms.slice.SliceScores;
import org.loadlab.transforms.slice.TimeSlices;
import org.loadlab.transforms.slice.Traits;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

/** The stages behind "for whom and when": scores by slice of time, and the meters' traits. */
final class SliceStages {

  private SliceStages() {}

  static List<Side<StageOutputs>> of(Study study, Techniques techniques, SourceRun run) {
    return Stream.concat(scores(study, techniques, run).stream(), traits(study, run).stream())
        .toList();
  }

  private static Optional<Side<StageOutputs>> scores(
      Study study, Techniques techniques, SourceRun run) {
    if (study.techniques().size() < 2) {
      return Optional.empty();
    }
    Metric metric = study.scoring().rank().rule().tested().orElseGet(() -> Metrics.named("MAE"));
    String name = metric.name();
    Side<Map<String, SliceScores>> scores =
        Merged.byName(
            run.prefix() + "Slices",
            run.forecasts(),
            new Slicing(metric, run.source().holidays()),
            SliceScores::plus);
    return Optional.of(
        in ->
            StageOutputs.of(
                Table.ofRecords(
                        "slice-scores",
                        SliceScores.InSlice.class,
                        SliceScores.rows(
                            techniques.all().stream().map(Technique::id).toList(),
                            scores.read(in),
                            name))
                    .unlessEmpty()));
  }

  private static Optional<Side<StageOutputs>> traits(Study study, SourceRun run) {
    List<Technique> each =
        study.techniques().stream()
            .filter(technique -> technique.get(Decision.TARGET) == Decision.Target.EACH)
            .toList();
    if (each.isEmpty()) {
      return Optional.empty();
    }
    PCollection<Covariate> temperatures =
        run.graph()
            .covariates()
            .map(
                all ->
                    all.apply(
                        run.prefix() + "Temperatures",
                        Filter.by(
                            station -> station.name().equals("temperature") && station.size() > 0)))
            .orElse(null);
    Side<List<Traits>> traits =
        Side.sorted(
            run.prefix() + "Traits",
            run.graph()
                .meters()
                .apply(run.prefix() + "MeasureTraits", new MeasureTraits(each, temperatures)),
            () -> Comparator.comparing(Traits::meter));
    return Optional.of(
        in ->
            StageOutputs.of(
                Table.ofRecords("traits", Traits.class, traits.read(in)).unlessEmpty()));
  }

  private static final class Slicing implements Merged.Summariser<Forecast, SliceScores> {
    private final Metric metric;
    private final Holidays holidays;
    private transient @Nullable TimeSlices slices;

    Slicing(Metric metric, Holidays holidays) {
      this.metric = metric;
      this.holidays = holidays;
    }

    @Override
    public void summarise(Forecast forecast, BiConsumer<String, SliceScores> output) {
      if (slices == null) {
        slices = new TimeSlices(holidays);
      }
      if (forecast.size() > 0 && !forecast.trial().networkLevel().coarser()) {
        output.accept(forecast.trial().technique(), SliceScores.of(forecast, metric, slices));
      }
    }
  }
}
