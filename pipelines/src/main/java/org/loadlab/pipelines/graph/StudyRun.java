package org.loadlab.pipelines.graph;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.report.Report;
import org.loadlab.io.stored.FitFiles;
import org.loadlab.io.table.SourceData;
import org.loadlab.io.table.Techniques;
import org.loadlab.pipelines.folder.CodeVersion;
import org.loadlab.pipelines.folder.Json;
import org.loadlab.pipelines.folder.Manifest;
import org.loadlab.pipelines.folder.RunFolder;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudySource;
import org.loadlab.pipelines.summary.Summaries;
import org.loadlab.pipelines.summary.Summary;
import org.loadlab.transforms.Counters;
import org.loadlab.transforms.backtest.Backtest;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.beam.Once;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.evaluate.Evaluate;
import org.loadlab.transforms.evaluate.MeanOverMeters;
import org.loadlab.transforms.evaluate.Score;

/**
 * A study that has been run or checked. Either is one graph: read, repair, form groups, align,
 * backtest, evaluate, rank, compare, write, analyse and report, of which a check stops once the
 * fits are planned.
 *
 * @param summary what was found
 * @param fits how many were made, or would be
 * @param counters Beam's, by name
 * @param headlines the report's main findings
 */
public record StudyRun(
    Summary summary, long fits, Map<String, Long> counters, List<String> headlines) {
  /**
   * Runs a study. Its results replace those in the folder only once all of them are written.
   *
   * @param resume whether finished fits are kept in the folder, and those there are used
   */
  public static StudyRun run(Study study, String out, boolean resume, Launcher launcher) {
    Instant start = Instant.now();
    try (RunFolder folder = RunFolder.open(out)) {
      FitFiles store = resume ? FitFiles.in(folder.path(), CodeVersion.current()) : null;
      Pipeline pipeline = launcher.create();
      Techniques techniques = new Techniques(study.techniques());
      String draft = folder.draft();
      List<ResultStages> sources = new ArrayList<>();
      for (StudySource source : study.sources()) {
        SourceRun run = backtest(pipeline, study, source, store);
        FairStages.Judged judged = FairStages.judge(study, techniques, run);
        sources.add(
            ResultStages.of(
                study,
                techniques,
                run,
                judged.forecasts(),
                draft,
                outputs(study, techniques, run, judged, draft, store)));
      }
      ResultStages.write(pipeline, study, sources, draft);
      Map<String, Long> counters = launcher.run(pipeline);
      Report report = Json.read(draft + "/" + RunFolder.OUTCOME, Report.class);
      StudyRun run =
          new StudyRun(
              Json.read(draft + "/" + RunFolder.SUMMARY, Summary.class),
              counters.getOrDefault(Backtest.FITS_DONE, 0L),
              counters,
              report.headlines());
      folder.publish(
          Manifest.of(study, run.summary(), counters, report, launcher.name(), start), report);
      if (store != null) {
        store.prune();
      }
      return run;
    }
  }

  /** Reads the data and plans the fits, without making any. */
  public static StudyRun check(Study study, Launcher launcher) {
    Map<String, Long> counters = new TreeMap<>();
    Summaries summaries = new Summaries(study.file(), study.scoring());
    Summary summary;
    if (launcher.isLocal() && SmallCheck.suits(study)) {
      List<Summaries.Tried> planned = new ArrayList<>();
      for (StudySource source : study.sources()) {
        SmallCheck check = SmallCheck.of(study, source);
        planned.add(
            new Summaries.Tried(check.data(), check.planned().trials(), List.of(), List.of()));
        counters.merge(Counters.FITS_PLANNED, check.planned().fits(), Long::sum);
        counters.merge(Counters.WORK_PLANNED, check.planned().work(), Long::sum);
      }
      summary = summary(summaries, planned);
    } else {
      summary =
          launcher.handOver(
              Summary.class,
              path -> {
                Pipeline pipeline = launcher.create();
                List<Side<Summaries.Tried>> planned =
                    study.sources().stream().map(source -> plan(pipeline, study, source)).toList();
                Once.run(
                    pipeline,
                    "Summarise",
                    in ->
                        Json.write(
                            path,
                            summary(
                                summaries,
                                planned.stream().map(source -> source.read(in)).toList())));
                counters.putAll(launcher.run(pipeline));
              });
    }
    return new StudyRun(
        summary, counters.getOrDefault(Backtest.FITS_PLANNED, 0L), counters, List.of());
  }

  private static Summary summary(Summaries summaries, List<Summaries.Tried> planned) {
    return new Summary(summaries.of(planned), List.of(), List.of(), List.of());
  }

  /** How many fits an earlier run had made. */
  public long reused() {
    return counters.getOrDefault(Counters.FITS_REUSED, 0L);
  }

  private static Side<Summaries.Tried> plan(Pipeline pipeline, Study study, StudySource source) {
    String prefix = SourceGraph.prefix(study, source);
    SourceGraph graph = SourceGraph.of(pipeline, study, source, study.techniques());
    Side<SourceData> data = graph.data();
    Side<List<Trial>> trials =
        Side.sorted(
            prefix + "Trials",
            graph
                .groups()
                .apply(prefix + "AlignEnsembles", graph.alignment())
                .apply(prefix + "Backtest", study.backtest().planOnly()),
            () -> Trial.ORDER);
    return in -> new Summaries.Tried(data.read(in), trials.read(in), List.of(), List.of());
  }

  private static SourceRun backtest(
      Pipeline pipeline, Study study, StudySource source, @Nullable FitFiles store) {
    String prefix = SourceGraph.prefix(study, source);
    SourceGraph graph = SourceGraph.of(pipeline, study, source, study.techniques());
    PCollection<Forecast> forecasts =
        graph
            .groups()
            .apply(prefix + "AlignEnsembles", graph.alignment())
            .apply(prefix + "Backtest", study.backtest().withStore(store));
    PCollection<Score> scores =
        forecasts.apply(prefix + "Evaluate", Evaluate.by(study.scoring().metrics()));
    return new SourceRun(
        source,
        prefix,
        graph,
        forecasts,
        scores,
        study.targetsEachMeter()
            ? scores.apply(prefix + "MeanOverMeters", MeanOverMeters.create())
            : scores);
  }

  /** What a source gives beside its scores. A new table is one more entry here. */
  private static List<Side<StageOutputs>> outputs(
      Study study,
      Techniques techniques,
      SourceRun run,
      FairStages.Judged judged,
      String folder,
      @Nullable FitFiles store) {
    return Stream.of(
            FairStages.of(study, techniques, run, judged),
            MoneyStages.of(study, techniques, run),
            SliceStages.of(study, techniques, run),
            PortraitStages.of(study, run),
            MeterScoreShards.of(study, techniques, run, folder),
            HouseholdStages.of(study, run),
            StackingStages.of(study, run, folder, store))
        .flatMap(List::stream)
        .toList();
  }
}
