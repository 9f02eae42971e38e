package org.loadlab.pipelines.graph;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.loadlab.io.report.Report;
import org.loadlab.io.table.Techniques;
import org.loadlab.pipelines.study.Scoring;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudySource;
import org.loadlab.transforms.Funnel;
import org.loadlab.transforms.analyse.Rank;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.backtest.Backtest;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.evaluate.Evaluate;
import org.loadlab.transforms.evaluate.MeanOverMeters;
import org.loadlab.transforms.evaluate.Score;

/**
 * A study that has been run or checked. Either is one graph: read, repair, form groups, align,
 * backtest, evaluate, rank and write, of which a check stops once the fits are planned.
 *
 * @param summary what was found
 * @param fits how many were made, or would be
 * @param headlines the report's main findings
 */
public record StudyRun(Summary summary, long fits, List<String> headlines) {

  /** Runs a study. Its results replace those in the folder only once all of them are written. */
  public static StudyRun run(Study study, String out, Engine engine) {
    Instant start = Instant.now();
    try (RunFolder folder = RunFolder.open(out)) {
      Pipeline pipeline = engine.create();
      Techniques techniques = new Techniques(study.techniques());
      List<SourceRun> sources =
          study.sources().stream().map(source -> backtest(pipeline, study, source)).toList();
      List<WriteResultsFn.Outcome> outcomes =
          sources.stream().map(source -> rank(study, source, techniques, folder.draft())).toList();
      PCollection<byte[]> once = pipeline.apply("Once", Impulse.create());
      List<PCollectionView<Iterable<Supplement>>> supplements = new ArrayList<>();
      Stream.of(
              List.of(
                  FairStages.of(study, techniques, sources, once, folder.draft()),
                  PortraitStages.of(study, sources, once, folder.draft())),
              HouseholdStages.of(study, sources, folder.draft()),
              StackingStages.of(study, sources, folder.draft()))
          .flatMap(List::stream)
          .forEach(stage -> supplements.add(Views.of("Supplement" + supplements.size(), stage)));
      ReportStages.apply(
          once.apply(
              "WriteResults",
              ParDo.of(new WriteResultsFn(study, folder.draft(), techniques, outcomes, supplements))
                  .withSideInputs(
                      Stream.concat(
                              outcomes.stream().flatMap(WriteResultsFn.Outcome::views),
                              supplements.stream())
                          .toList())),
          once,
          folder.draft());
      long fits = engine.run(pipeline).getOrDefault(Backtest.FITS_DONE, 0L);
      Report report = Json.read(folder.draft() + "/" + ReportStages.OUTCOME, Report.class);
      StudyRun run =
          new StudyRun(
              Json.read(folder.draft() + "/" + WriteResultsFn.SUMMARY, Summary.class),
              fits,
              report.headlines());
      folder.publish(Manifest.of(study, run, report, engine, start), report);
      return run;
    }
  }

  /** Reads the data and plans the fits, without making any. */
  public static StudyRun check(Study study, Engine engine) {
    long[] fits = new long[1];
    Summary summary =
        Json.handOver(
            Summary.class,
            path -> {
              Pipeline pipeline = engine.create();
              List<CheckFn.Planned> planned = new ArrayList<>();
              for (StudySource source : study.sources()) {
                String prefix = prefix(study, source);
                SourceGraph graph = SourceGraph.of(pipeline, study, source, prefix);
                planned.add(
                    new CheckFn.Planned(
                        graph.findings(),
                        Funnel.view(
                            prefix + "Trials",
                            graph
                                .ensembles()
                                .apply(
                                    prefix + "Backtest",
                                    Backtest.of(study.techniques()).planOnly()))));
              }
              pipeline
                  .apply("Once", Impulse.create())
                  .apply(
                      "Summarise",
                      ParDo.of(new CheckFn(study, path, planned))
                          .withSideInputs(
                              planned.stream().flatMap(CheckFn.Planned::views).toList()));
              fits[0] = engine.run(pipeline).getOrDefault(Backtest.FITS_PLANNED, 0L);
            });
    return new StudyRun(summary, fits[0], List.of());
  }

  /** Loadlab's version. */
  public static String version() {
    return Objects.requireNonNullElse(
        StudyRun.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  private static SourceRun backtest(Pipeline pipeline, Study study, StudySource source) {
    String prefix = prefix(study, source);
    SourceGraph graph = SourceGraph.of(pipeline, study, source, prefix);
    PCollection<Forecast> forecasts =
        graph
            .ensembles()
            .apply(prefix + "Backtest", Backtest.of(study.techniques()).withSeed(study.seed()));
    return new SourceRun(
        source,
        prefix,
        graph,
        forecasts,
        forecasts.apply(prefix + "Evaluate", Evaluate.by(study.scoring().metrics())));
  }

  private static WriteResultsFn.Outcome rank(
      Study study, SourceRun run, Techniques techniques, String folder) {
    String prefix = run.prefix();
    Scoring scoring = study.scoring();
    PCollection<Score> all = run.scores();
    PCollection<Score> scores =
        study.targetsEachMeter()
            ? all.apply(prefix + "MeanOverMeters", MeanOverMeters.create())
            : all;
    PCollectionView<Iterable<Ranked>> ranking =
        Views.of(
            prefix + "Ranking",
            scores.apply(
                prefix + "Rank", Rank.by(scoring.rankBy()).withThresholds(scoring.thresholds())));
    PCollection<String> kept =
        run.forecasts()
            .apply(
                prefix + "KeepForecasts",
                new KeepForecasts(
                    folder, run.source().name(), study.keepForecasts(), techniques, ranking));
    return new WriteResultsFn.Outcome(
        run.graph().findings(),
        Views.of(prefix + "Scores", scores),
        study.targetsEachMeter() ? List.of(Funnel.view(prefix + "MeterScores", all)) : List.of(),
        ranking,
        Views.of(prefix + "ForecastFiles", kept));
  }

  /** By number, since a source's name may hold anything. */
  private static String prefix(Study study, StudySource source) {
    return "Source" + (study.sources().indexOf(source) + 1) + ".";
  }
}
