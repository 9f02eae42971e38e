package org.loadlab.pipelines.graph;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.FlatMapElements;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.ledger.Ledger;
import org.loadlab.io.report.ForecastPage;
import org.loadlab.io.report.SeriesOutlook;
import org.loadlab.io.stored.StoredRun;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.io.table.PredictionTable;
import org.loadlab.io.table.Table;
import org.loadlab.pipelines.study.StudySource;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.beam.Gather;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.live.SeriesName;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Labels;
import org.loadlab.transforms.technique.Technique;

/**
 * Where a forecast goes beside its table.
 *
 * @param ledger what records it, or null
 * @param page the file that shows it, or null
 */
public record ForecastCopies(@Nullable Ledger ledger, @Nullable String page)
    implements Serializable {
  private static final int DAYS_SHOWN = 4;
  private static final int LEAST_STEPS_SHOWN = 28;

  /** A series' last days. */
  record Recent(SeriesName name, Series load) implements Serializable {}

  /**
   * What they need of one source beside its forecasts.
   *
   * @param backtest the source in the run that chose the technique; null for the stack
   */
  record Background(
      String study,
      String technique,
      String label,
      @Nullable StoredSource backtest,
      List<Recent> recent,
      List<Attributes> attributes) {}

  /** One source's forecasts, as they were written. */
  record Written(
      String source, Background background, List<PredictionTable.Block> blocks, Table<?> table) {}

  /** Throws {@link InputException} unless both can be written. */
  public static ForecastCopies to(@Nullable String ledger, @Nullable String page) {
    return new ForecastCopies(
        ledger == null ? null : Ledger.toAddTo(ledger),
        page == null ? null : OutputFiles.requireWritableFile(page));
  }

  /** Adds the stages that gather it. Without a page there are none. */
  Side<Background> background(
      Pipeline pipeline,
      TechniqueSelector chosen,
      Optional<Technique> technique,
      SourceGraph graph) {
    StudySource source = chosen.source();
    String prefix = SourceGraph.prefix(chosen.study(), source);
    Side<List<Recent>> recent =
        page == null
            ? in -> List.of()
            : Gather.blocks(
                prefix + "AllLastDays",
                technique.isEmpty()
                    ? graph
                        .meters()
                        .apply(
                            prefix + "LastDays",
                            MapElements.into(TypeDescriptor.of(Recent.class))
                                .via(meter -> recent(new SeriesName("", meter.id()), meter)))
                    : graph
                        .groups()
                        .apply(
                            prefix + "LastDays",
                            FlatMapElements.into(TypeDescriptor.of(Recent.class))
                                .via(ForecastCopies::recentOf)));
    Side<List<Attributes>> attributes =
        page == null || source.attributes() == null
            ? in -> List.of()
            : Gather.blocks(
                prefix + "Limits",
                pipeline.apply(
                    prefix + "ReadLimits", SourceGraph.attributes(source).orElseThrow()));
    String study = chosen.study().name();
    String id = technique.map(Technique::id).orElse(TechniqueSelector.STACK);
    String label =
        technique
            .flatMap(
                own ->
                    TechniqueSelector.listed(chosen.study(), chosen.run().autoRecipe(), own.id()))
            .map(own -> Labels.of(chosen.study().techniques()).get(own.id()))
            .orElse("the stack");
    StoredRun run = chosen.run();
    String tested = technique.isEmpty() ? null : chosen.stored().name();
    return in ->
        new Background(
            study,
            id,
            label,
            tested == null ? null : new StoredSource(run, tested, tested, List.of()),
            recent.read(in),
            attributes.read(in));
  }

  private static List<Recent> recentOf(Group group) {
    return group
        .part()
        .filter(part -> part.index() == 0)
        .map(part -> recent(SeriesName.of(group), part.actual()))
        .stream()
        .toList();
  }

  private static Recent recent(SeriesName name, Series load) {
    Axis axis = load.axis();
    int days =
        axis.timeline().hasClock()
            ? axis.size() - axis.positionOf(axis.end() - (long) DAYS_SHOWN * Step.DAY)
            : 0;
    int steps = Math.min(axis.size(), Math.max(LEAST_STEPS_SHOWN, days));
    return new Recent(name, load.on(axis.first() + axis.size() - steps, steps));
  }

  /** Throws {@link InputException} if a source's forecasts cannot be recorded. */
  Written checked(SourceForecast source, List<PredictionTable.Block> blocks, Table<?> table) {
    if (ledger != null && !blocks.get(0).axis().timeline().hasClock()) {
      throw new InputException(
          "it has no clock, so a ledger cannot tell its issues apart", "Leave --ledger out");
    }
    return new Written(source.data().name(), source.background(), blocks, table);
  }

  /** Writes them, and adds to the warnings. */
  void write(List<Written> sources, List<Double> levels, List<String> warnings) {
    Map<String, List<SeriesOutlook>> outlooks = new HashMap<>();
    for (Written source : sources) {
      Consumer<String> warn =
          warning -> warnings.add(Names.printable(source.source()) + ": " + warning);
      if (ledger != null) {
        Step step =
            Collections.min(source.blocks().stream().map(block -> block.axis().step()).toList());

        ledger.add(
            source.source(),
            source.background().technique(),
            source.table(),
            step,
            source.background().backtest(),
            warn);
      }
      if (page != null) {
        outlooks.put(source.source(), outlooks(source, levels, warn));
      }
    }
    if (page != null) {
      ForecastPage shown = new ForecastPage(sources.get(0).background().study(), warnings);
      sources.forEach(
          source ->
              shown.add(
                  source.source(),
                  source.background().label(),
                  requireNonNull(outlooks.get(source.source()))));
      shown.write(page);
    }
  }

  private static List<SeriesOutlook> outlooks(
      Written source, List<Double> levels, Consumer<String> warn) {
    Background background = source.background();
    Map<SeriesName, Series> recent = new HashMap<>();
    background.recent().forEach(own -> recent.put(own.name(), own.load()));
    NodeLimits limits = new NodeLimits(background.attributes());
    List<String> unread = new ArrayList<>();
    Iterator<String> bases = source.table().texts(Ledger.BASIS).iterator();
    List<SeriesOutlook> outlooks = new ArrayList<>();
    for (PredictionTable.Block block : source.blocks()) {
      Set<String> basis = new LinkedHashSet<>();
      for (int i = 0; i < block.points().size() && bases.hasNext(); i++) {
        basis.add(bases.next());
      }
      SeriesName name = new SeriesName(block.level(), block.meter());
      Series load = recent.get(name);
      outlooks.add(
          new SeriesOutlook(
              name.toString(),
              block,
              levels,
              // The stack's are meters as they were read.
              load == null ? null : load.resample(block.axis().timeline()),
              limits.of(block, unread::add),
              basis.stream()
                  .filter(own -> Ledger.isFallback(own, background.technique()))
                  .toList()));
    }
    unread.stream()
        .findFirst()
        .ifPresent(
            first ->
                warn.accept(
                    first
                        + (unread.size() > 1
                            ? " (and so for " + (unread.size() - 1) + " more)"
                            : "")));
    return outlooks;
  }
}
