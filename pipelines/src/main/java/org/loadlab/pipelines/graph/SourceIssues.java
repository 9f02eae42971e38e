package org.loadlab.pipelines.graph;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PCollection;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.ledger.IssuedFile;
import org.loadlab.io.ledger.Ledger;
import org.loadlab.io.simulate.Simulation;
import org.loadlab.io.table.ForecastTables;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudySource;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.live.IssuedBlock;
import org.loadlab.transforms.live.Issuer;
import org.loadlab.transforms.live.SeriesName;
import org.loadlab.transforms.model.Revised;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/** One source's tables of forecasts, and who issued them. */
record SourceIssues(StudySource source, List<IssuedFile> files, List<Issuer> issuers) {
  /** What the tables of one issuer say of the series that it forecasts. */
  private static final class Traits {
    private final Set<Step> steps = new HashSet<>();
    private final SortedSet<Double> levels = new TreeSet<>();
    private boolean network;
    private boolean meters;

    void add(IssuedBlock block) {
      Optional.ofNullable(block.step()).ifPresent(steps::add);
      levels.addAll(block.levels());
      network |= !block.series().level().isEmpty();
      meters |= !block.series().equals(SeriesName.TOTAL);
    }
  }

  /** It reads the other systems' tables, and of the ledger only each technique's latest issue. */
  static SourceIssues of(
      Study study, StudySource source, List<Ledger.Entry> ledger, List<IssuedFile> others) {
    List<IssuedFile> files = new ArrayList<>(others);
    Map<String, IssuedFile> latest = new TreeMap<>();
    for (Ledger.Entry entry : ledger) {
      if (entry.sourceFolder().equals(ForecastTables.fileName(source.name()))) {
        files.add(entry.table());
        latest.put(entry.technique(), entry.table());
      }
    }
    Map<String, Traits> traits = new LinkedHashMap<>();
    ReadFn reader = new ReadFn(study, source);
    Stream.concat(latest.values().stream(), others.stream())
        .flatMap(file -> reader.read(file).stream())
        .forEach(
            block -> traits.computeIfAbsent(block.technique(), unused -> new Traits()).add(block));
    List<Issuer> issuers = new ArrayList<>();
    traits.forEach(
        (name, own) ->
            issuers.add(new Issuer(name, actuals(study, name, own), List.copyOf(own.levels))));
    return new SourceIssues(source, files, issuers);
  }

  /** The study's technique of that name, or else one that forecasts the same series. */
  private static Technique actuals(Study study, String name, Traits traits) {
    Optional<Technique> own =
        // An id may be from when an earlier recipe of auto was the latest.
        IntStream.iterate(Revised.LATEST_RECIPE, recipe -> recipe > 1, recipe -> recipe - 1)
            .boxed()
            .flatMap(recipe -> TechniqueSelector.listed(study, recipe, name).stream())
            .findFirst();
    Technique technique = own.orElseGet(() -> likeIt(study, name, traits));
    if (traits.steps.size() > 1) {
      throw new InputException(
          "--forecasts",
          Names.quote(name) + " has several values in the column step",
          "Give each step a technique of its own");
    }
    if (traits.steps.isEmpty()
        && own.isEmpty()
        && study.techniques().stream().map(some -> some.find(Decision.STEP)).distinct().count()
            > 1) {
      throw new InputException(
          "--forecasts",
          "the study has several steps, and " + Names.quote(name) + " states none",
          "Add the column step, with a value such as 1h");
    }
    for (Step step : traits.steps) {
      technique = technique.withValue(Decision.STEP, step);
    }
    // A backtest scores every technique against the readings that its strictest screen leaves.
    return technique.withValue(Decision.SCREEN, Strategy.screens(study.techniques()).last());
  }

  private static Technique likeIt(Study study, String name, Traits traits) {
    Technique first =
        study.techniques().stream()
            .filter(technique -> !traits.network || technique.levels().isPresent())
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        study.file() + ", decisions",
                        "the forecasts of " + Names.quote(name) + " have levels, and no target has",
                        "List the levels under target"))
            .only(List.of(Decision.TARGET, Decision.STEP, Decision.ISSUE, Decision.DELAY));
    return traits.network
        ? first
        : first.withValue(
            Decision.TARGET, traits.meters ? Decision.Target.EACH : Decision.Target.TOTAL);
  }

  /** The forecasts of all its files, which the workers read. */
  PCollection<IssuedBlock> read(Pipeline pipeline, Study study) {
    String prefix = SourceGraph.prefix(study, source);
    return pipeline
        .apply(
            prefix + "ListIssues",
            Create.of(files).withCoder(SerializableCoder.of(IssuedFile.class)))
        .apply(prefix + "ReadIssues", ParDo.of(new ReadFn(study, source)));
  }

  private static final class ReadFn extends DoFn<IssuedFile, IssuedBlock> {
    private final String source;
    private final List<String> sources;
    private final @Nullable ZoneId zone;

    ReadFn(Study study, StudySource source) {
      this.source = source.name();
      sources = study.sources().stream().map(StudySource::name).toList();
      zone = source.simulation() != null ? Simulation.ZONE : source.calendar();
    }

    List<IssuedBlock> read(IssuedFile file) {
      return file.read(source, sources, zone);
    }

    @ProcessElement
    public void process(ProcessContext context) {
      read(context.element()).forEach(context::output);
    }
  }
}
