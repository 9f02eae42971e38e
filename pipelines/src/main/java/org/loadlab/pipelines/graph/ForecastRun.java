package org.loadlab.pipelines.graph;

import static java.util.Comparator.comparing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.beam.sdk.Pipeline;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.stored.StoredRun;
import org.loadlab.io.table.ForecastDestination;
import org.loadlab.io.table.Indexed;
import org.loadlab.io.table.PredictionTable;
import org.loadlab.io.table.PurchaseColumn;
import org.loadlab.io.table.SourceData;
import org.loadlab.io.table.Table;
import org.loadlab.pipelines.folder.Json;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudySource;
import org.loadlab.pipelines.summary.Summaries;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.backtest.plan.Extras;
import org.loadlab.transforms.beam.Once;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.predict.Predict;
import org.loadlab.transforms.predict.Prediction;
import org.loadlab.transforms.series.Delay;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.stacking.QuantileForecast;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/**
 * Forecasts past the end of a study's data, in one graph: read, repair, form groups, predict and
 * write.
 */
public final class ForecastRun {
  /** What went less than well. */
  record Warnings(List<String> lines) {}

  private ForecastRun() {}

  /**
   * Writes the forecasts whole or not at all, and returns the warnings.
   *
   * @param technique an id in the run, or null for each source's recommended one
   * @param at when they are issued, as a date and a time; null for the latest issue
   */
  public static List<String> run(
      Study study,
      StoredRun from,
      @Nullable String technique,
      @Nullable String at,
      Extras extras,
      @Nullable PurchaseColumn purchase,
      String out,
      ForecastCopies copies,
      Launcher launcher) {
    String path = ForecastDestination.require(out);
    List<Double> levels = extras.levels();
    return launcher
        .handOver(
            Warnings.class,
            scratch -> {
              Pipeline pipeline = launcher.create();
              List<Side<SourceForecast>> sources =
                  study.sources().stream()
                      .map(
                          source ->
                              forecast(
                                  pipeline,
                                  new TechniqueSelector(study, from, source),
                                  technique,
                                  copies,
                                  at == null ? null : IssueTime.parse(at, source),
                                  extras))
                      .toList();
              String file = study.file();
              boolean timed = at != null || study.isTimed() || copies.ledger() != null;
              Once.run(
                  pipeline,
                  "WriteForecast",
                  in ->
                      write(
                          sources.stream().map(source -> source.read(in)).toList(),
                          file,
                          levels,
                          purchase,
                          timed,
                          path,
                          copies,
                          scratch));
              launcher.run(pipeline);
            })
        .lines();
  }

  /** Checks all sources' forecasts, and only then writes them. */
  private static void write(
      List<SourceForecast> sources,
      String studyFile,
      List<Double> levels,
      @Nullable PurchaseColumn purchase,
      boolean timed,
      String path,
      ForecastCopies copies,
      String scratch) {
    List<Table<?>> tables = new ArrayList<>();
    List<ForecastCopies.Written> written = new ArrayList<>();
    boolean networks =
        sources.stream()
            .flatMap(source -> source.predictions().stream())
            .anyMatch(made -> !made.level().isEmpty());
    List<String> warnings = new ArrayList<>();
    for (SourceForecast source : sources) {
      Summaries.requireAMeter(studyFile, source.data());
      String name = Names.printable(source.data().name());
      try {
        Consumer<String> warn = warning -> warnings.add(name + ": " + warning);
        List<PredictionTable.Block> blocks = source.blocks(warn);
        Table<Indexed<PredictionTable.Block>> table =
            PredictionTable.of(blocks, levels, timed, networks);
        tables.add(
            (purchase == null ? table : purchase.addTo(table, blocks, warn))
                .ofSource(source.data().name()));
        written.add(copies.checked(source, blocks, tables.get(tables.size() - 1)));
      } catch (InputException e) {
        throw e.at(studyFile + ", sources." + name);
      }
    }
    ForecastDestination.write(path, tables);
    copies.write(written, levels, warnings);
    Json.write(scratch, new Warnings(warnings));
  }

  private static Side<SourceForecast> forecast(
      Pipeline pipeline,
      TechniqueSelector selector,
      @Nullable String named,
      ForecastCopies copies,
      @Nullable Instant at,
      Extras extras) {
    Study study = selector.study();
    StudySource source = selector.source();
    Optional<Technique> technique = selector.technique(named);
    if (technique.isEmpty() && extras.parts()) {
      throw new InputException(
          "--explain", "the stack's forecasts cannot be explained", "Choose a technique with auto");
    }
    List<Double> levels = extras.levels();
    String prefix = SourceGraph.prefix(study, source);
    Predict predict =
        Predict.with(
                technique.orElseGet(
                    () ->
                        Technique.defaults()
                            .withValue(
                                Decision.SCREEN, Strategy.screens(study.techniques()).last())))
            .withQuantiles(levels)
            .withSeed(study.seed())
            .withNow(Instant.now());
    predict = extras.parts() ? predict.withParts() : predict;
    predict = at == null ? predict : predict.at(at);
    predict = study.quantiles().isEmpty() ? predict : predict.withWarmUp();
    SourceGraph graph = SourceGraph.toForecast(pipeline, study, source, predict);
    boolean dated = at != null;
    Side<SourceData> data = graph.data();
    Set<String> known = source.known();
    Side<ForecastCopies.Background> background =
        copies.background(pipeline, selector, technique, graph);
    if (technique.isEmpty()) {
      Side<List<QuantileForecast>> densities =
          Side.sorted(
              prefix + "Densities",
              StackingStages.dayAfterTheData(study, source, graph, levels),
              () -> comparing(QuantileForecast::meter));
      return in ->
          new SourceForecast(
              data.read(in),
              known,
              Delay.NONE.length(),
              dated,
              List.of(),
              densities.read(in),
              background.read(in));
    }
    Side<List<Prediction>> predictions =
        Side.sorted(
            prefix + "Predictions",
            graph.groups().apply(prefix + "Predict", predict.withAlignment(graph.alignment())),
            () -> comparing((Prediction made) -> made.forecast().trial(), Trial.ORDER));
    Length delay = technique.get().get(Decision.DELAY);
    return in ->
        new SourceForecast(
            data.read(in),
            known,
            delay,
            dated,
            predictions.read(in),
            List.of(),
            background.read(in));
  }
}
