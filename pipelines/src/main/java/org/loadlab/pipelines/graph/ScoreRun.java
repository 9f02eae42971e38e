package org.loadlab.pipelines.graph;

import java.io.File;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.ledger.IssuedFile;
import org.loadlab.io.ledger.Ledger;
import org.loadlab.io.ledger.LiveTables;
import org.loadlab.io.report.LivePage;
import org.loadlab.io.table.ForecastTables;
import org.loadlab.io.table.SourceData;
import org.loadlab.io.table.Table;
import org.loadlab.pipelines.folder.Json;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.summary.Summaries;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.beam.Once;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.live.Issuer;
import org.loadlab.transforms.live.LiveSeries;
import org.loadlab.transforms.live.LiveTechnique;
import org.loadlab.transforms.live.ScoreIssues;
import org.loadlab.transforms.technique.Labels;

/** Scores issued forecasts against a study's readings as they are today, in one graph. */
public final class ScoreRun {
  /**
   * What is said at the end.
   *
   * @param drifted how many series have drifted
   * @param tested how many had the days to tell
   * @param silent whether some source has no scored forecast of its last seven days, though it has
   *     earlier ones
   */
  public record Verdict(
      List<String> lines, List<String> warnings, int drifted, int tested, boolean silent) {}

  /** What the worker that writes needs to know. The first metric shown is the one that ranks. */
  private record Writing(
      String studyFile,
      String studyName,
      @Nullable Ledger ledger,
      List<String> metrics,
      List<String> shown,
      List<String> warnings,
      String folder)
      implements Serializable {}

  private ScoreRun() {}

  /** Writes the tables and the page. The forecasts are a ledger's, other systems', or both. */
  public static Verdict run(
      Study study,
      @Nullable Ledger ledger,
      List<IssuedFile> others,
      String out,
      Launcher launcher) {
    List<Ledger.Entry> entries = ledger == null ? List.of() : ledger.entries();
    List<SourceIssues> issues =
        study.sources().stream()
            .map(source -> SourceIssues.of(study, source, entries, others))
            .filter(own -> !own.issuers().isEmpty())
            .toList();
    List<String> strangers =
        entries.stream()
            .map(Ledger.Entry::sourceFolder)
            .distinct()
            .filter(
                name ->
                    study.sources().stream()
                        .noneMatch(source -> ForecastTables.fileName(source.name()).equals(name)))
            .toList();
    String unknown =
        "the ledger has issues of "
            + Names.quoted(strangers)
            + ", and the study has no such source";
    if (issues.isEmpty()) {
      throw new InputException(
          study.file() + ", sources", unknown, "Name the study that issued them");
    }
    OutputFiles.requireWritable(out);
    List<String> coverages =
        issues.stream()
            .flatMap(own -> own.issuers().stream())
            .flatMap(issuer -> Metrics.all(issuer.levels()).stream())
            .map(Metric::name)
            .filter(name -> name.startsWith("Coverage."))
            .toList();
    List<String> names = withAdded(study.scoring().metricNames(), coverages);
    Writing writing =
        new Writing(
            study.file(),
            study.name(),
            ledger,
            names,
            withAdded(study.scoring().decisiveNames(), coverages),
            strangers.isEmpty() ? List.of() : List.of(unknown),
            InputFiles.isRemote(out)
                ? out.replaceFirst("/$", "")
                : new File(out).getAbsolutePath());
    // The study's own come with their settings, such as prices.
    List<Metric> metrics =
        Stream.concat(
                study.scoring().metrics().stream(),
                names.stream().skip(study.scoring().metrics().size()).map(Metrics::named))
            .toList();
    return launcher.handOver(
        Verdict.class,
        scratch -> {
          Pipeline pipeline = launcher.create();
          List<Side<SourceScores>> sources =
              issues.stream().map(own -> score(pipeline, study, own, metrics)).toList();
          Once.run(
              pipeline,
              "WriteScores",
              in ->
                  Json.write(
                      scratch,
                      write(sources.stream().map(source -> source.read(in)).toList(), writing)));
          launcher.run(pipeline);
        });
  }

  /** Drift is told by MAE, so that is always among them. */
  private static List<String> withAdded(List<String> metrics, List<String> coverages) {
    return Stream.of(metrics, List.of("MAE"), coverages).flatMap(List::stream).distinct().toList();
  }

  private static Side<SourceScores> score(
      Pipeline pipeline, Study study, SourceIssues issues, List<Metric> metrics) {
    String prefix = SourceGraph.prefix(study, issues.source());
    SourceGraph graph =
        SourceGraph.toScore(
            pipeline,
            study,
            issues.source(),
            issues.issuers().stream().map(Issuer::actuals).distinct().toList());
    Side<List<LiveSeries>> series =
        Side.sorted(
            prefix + "LiveSeries",
            issues
                .read(pipeline, study)
                .apply(
                    prefix + "ScoreIssues",
                    ScoreIssues.against(graph.groups(), issues.issuers(), metrics)),
            () -> Comparator.comparing(LiveSeries::name));
    Map<String, String> known = Labels.of(study.techniques());
    Map<String, String> labels = new LinkedHashMap<>();
    issues
        .issuers()
        .forEach(
            issuer -> labels.put(issuer.name(), known.getOrDefault(issuer.name(), issuer.name())));
    Side<SourceData> data = graph.data();
    return in -> new SourceScores(data.read(in), labels, series.read(in));
  }

  private static Verdict write(List<SourceScores> sources, Writing writing) {
    List<String> warnings = new ArrayList<>(writing.warnings());
    List<String> lines = new ArrayList<>();
    List<LiveTechnique> all = new ArrayList<>();
    for (SourceScores source : sources) {
      Summaries.requireAMeter(writing.studyFile(), source.data());
      String name = Names.printable(source.data().name());
      try {
        source.warnings().forEach(warning -> warnings.add(name + ": " + warning));
      } catch (InputException e) {
        throw e.at(writing.studyFile() + ", sources." + name);
      }
      if (source.fellSilent()) {
        warnings.add(name + ": no forecast covers the last 7 days of its readings");
      }
      for (LiveTechnique live : source.techniques(writing.ledger())) {
        all.add(live);
        lines.add(name + ": " + Names.printable(live.label()));
        LivePage.findings(live, writing.shown().get(0))
            .forEach(finding -> lines.add("  " + finding.topic() + ": " + finding.text()));
      }
      if (source.unread() > 0) {
        lines.add(name + ": forecasts that have no reading yet: " + source.unread());
      }
    }
    Table.writeAll(
        writing.folder(),
        all.stream()
            .flatMap(live -> new LiveTables(live, writing.metrics()).all().stream())
            .toList());
    LivePage.write(writing.folder(), writing.studyName(), all, writing.shown(), warnings);
    return new Verdict(
        lines,
        warnings,
        all.stream().mapToInt(live -> live.drifts().size()).sum(),
        all.stream().mapToInt(LiveTechnique::tested).sum(),
        sources.stream().anyMatch(SourceScores::fellSilent));
  }
}
