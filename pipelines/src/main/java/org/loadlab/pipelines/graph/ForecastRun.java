package org.loadlab.pipelines.graph;

import static java.util.Comparator.comparing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.beam.sdk.Pipeline;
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
import org.loadlab.pipelines.summary.ForecastSummary;
import org.loadlab.pipelines.summary.Summaries;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.backtest.fit.Refit;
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
  /**
   * What a pipeline hands back.
   *
   * @param lines what was forecast for each source
   * @param warnings what went less than well
   * @param issued the second of each source's issue
   */
  public record Receipt(List<String> lines, List<String> warnings, List<Long> issued) {}

  private ForecastRun() {}

  /** Writes the forecasts whole or not at all. */
  public static Receipt run(Study study, StoredRun from, ForecastOrder order, Launcher launcher) {
    String path = ForecastDestination.require(order.out());
    List<SourceService> sources =
        study.sources().stream()
            .map(source -> SourceService.of(study, from, source, order.technique(), order.models()))
            .toList();
    // Each time round, one more predictor series is left out.
    while (true) {
      try {
        return attempt(study, sources, order, path, launcher);
      } catch (InputException fault) {
        if (sources.stream().allMatch(source -> source.without(fault).isEmpty())) {
          throw fault;
        }
        sources = sources.stream().map(source -> source.without(fault).orElse(source)).toList();
      }
    }
  }

  private static Receipt attempt(
      Study study,
      List<SourceService> services,
      ForecastOrder order,
      String path,
      Launcher launcher) {
    List<String> warnings = new ArrayList<>();
    services.forEach(service -> warnings.addAll(service.warnings()));
    String file = study.file();
    PredictionTable.Shown shown =
        new PredictionTable.Shown(
            order.extras(),
            order.at() != null || study.isTimed() || order.copies().ledger() != null,
            services.stream()
                .anyMatch(service -> service.technique().flatMap(Technique::levels).isPresent()),
            !study.fallback().isEmpty());
    Receipt receipt =
        launcher.handOver(
            Receipt.class,
            scratch -> {
              Pipeline pipeline = launcher.create();
              List<Side<SourceForecast>> sources =
                  services.stream().map(service -> forecast(pipeline, service, order)).toList();
              Once.run(
                  pipeline,
                  "WriteForecast",
                  in ->
                      Json.write(
                          scratch,
                          write(
                              sources.stream().map(source -> source.read(in)).toList(),
                              file,
                              shown,
                              order,
                              path)));
              warnings.addAll(Refit.notes(launcher.run(pipeline)));
            });
    IntStream.range(0, services.size())
        .forEach(s -> services.get(s).issued(receipt.issued().get(s)));
    warnings.addAll(receipt.warnings());
    return new Receipt(receipt.lines(), warnings, receipt.issued());
  }

  /** Checks all sources' forecasts, and only then writes them. */
  private static Receipt write(
      List<SourceForecast> sources,
      String studyFile,
      PredictionTable.Shown shown,
      ForecastOrder order,
      String path) {
    PurchaseColumn purchase = order.purchase();
    ForecastCopies copies = order.copies();
    List<Table<?>> tables = new ArrayList<>();
    List<ForecastCopies.Written> written = new ArrayList<>();
    List<Long> issued = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (SourceForecast source : sources) {
      Summaries.requireAMeter(studyFile, source.data());
      String name = Names.printable(source.data().name());
      try {
        Consumer<String> warn = warning -> warnings.add(name + ": " + warning);
        List<PredictionTable.Block> blocks = source.blocks(warn);
        Table<Indexed<PredictionTable.Block>> table = PredictionTable.of(blocks, shown);
        issued.add(blocks.get(0).issued());
        lines.add(ForecastSummary.of(name, blocks));
        tables.add(
            (purchase == null ? table : purchase.addTo(table, blocks, warn))
                .ofSource(source.data().name()));
        written.add(copies.checked(source, blocks, tables.get(tables.size() - 1)));
      } catch (InputException e) {
        throw e.at(studyFile + ", sources." + name);
      }
    }
    ForecastDestination.write(path, tables);
    copies.write(written, order.extras().levels(), warnings);
    return new Receipt(lines, warnings, issued);
  }

  private static Side<SourceForecast> forecast(
      Pipeline pipeline, SourceService service, ForecastOrder order) {
    Study study = service.study();
    StudySource source = service.source();
    Optional<Technique> technique = service.technique();
    Extras extras = order.extras();
    Instant at = order.at() == null ? null : IssueTime.parse(order.at(), source);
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
            .withNow(Instant.now())
            .withUpkeep(service.upkeep());
    predict = extras.parts() ? predict.withParts() : predict;
    predict = at == null ? predict : predict.at(at);
    predict = study.quantiles().isEmpty() ? predict : predict.withWarmUp();
    SourceGraph graph = SourceGraph.toForecast(pipeline, study, source, service.repair(), predict);
    boolean dated = at != null;
    Side<SourceData> data = graph.data();
    Set<String> known = new HashSet<>(source.known());
    known.removeAll(source.outages().keySet());
    Side<ForecastCopies.Background> background =
        order
            .copies()
            .background(
                pipeline, new TechniqueSelector(study, service.run(), source), technique, graph);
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
