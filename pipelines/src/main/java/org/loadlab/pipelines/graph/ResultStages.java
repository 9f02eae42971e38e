package org.loadlab.pipelines.graph;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.values.PCollection;
import org.loadlab.io.report.Report;
import org.loadlab.io.report.SourceReport;
import org.loadlab.io.stored.StoredRun;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.io.table.DataTables;
import org.loadlab.io.table.GroupTables;
import org.loadlab.io.table.ScoreTables;
import org.loadlab.io.table.SourceData;
import org.loadlab.io.table.Table;
import org.loadlab.io.table.Techniques;
import org.loadlab.pipelines.folder.Json;
import org.loadlab.pipelines.folder.Manifest;
import org.loadlab.pipelines.folder.RunFolder;
import org.loadlab.pipelines.study.Scoring;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.summary.Summaries;
import org.loadlab.pipelines.summary.Summary;
import org.loadlab.transforms.analyse.Analysis;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.analyse.Ranking;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.beam.Once;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Score;

/**
 * The end of one source's graph: its ranking, its analysis, and all that is written of it.
 *
 * @param scores one for each technique and repeat
 * @param meterScores those of single meters, among others
 * @param ranking best first
 * @param outputs of the other stages
 */
record ResultStages(
    Techniques techniques,
    Side<SourceData> data,
    Side<List<Score>> scores,
    Side<List<Score>> meterScores,
    Side<List<Ranked>> ranking,
    Side<Analysis> analysis,
    List<Side<StageOutputs>> outputs)
    implements Serializable {
  private record SourceResults(
      Summaries.Tried tried,
      List<Table<?>> tables,
      List<StageOutputs> outputs,
      Analysis analysis) {}

  static ResultStages of(
      Study study,
      Techniques techniques,
      SourceRun run,
      PCollection<Forecast> forecasts,
      String folder,
      List<Side<StageOutputs>> outputs) {
    String prefix = run.prefix();
    String name = run.source().name();
    List<Metric> metrics = study.scoring().metrics();
    Ranking rule = study.scoring().rank().rule();
    Side<List<Score>> scores = Side.sorted(prefix + "Scores", run.means(), techniques::scoreOrder);
    Side<List<Ranked>> ranking =
        Once.share(
            run.pipeline(), prefix + "Rank", in -> techniques.inOrder(rule.of(scores.read(in))));
    return new ResultStages(
        techniques,
        run.graph().data(),
        scores,
        Side.sorted(
            prefix + "MeterScores",
            Optional.of(run.scores()).filter(unused -> study.targetsEachMeter()),
            techniques::scoreOrder),
        ranking,
        Once.share(
            run.pipeline(),
            prefix + "Analyse",
            in -> Scoreboard.of(name, scores.read(in), techniques.all(), metrics, rule).analyse()),
        Stream.concat(
                Stream.of(
                    KeepForecasts.of(
                        run,
                        forecasts,
                        ranking,
                        study.keepForecasts(),
                        study.shards().orElse(null),
                        folder)),
                outputs.stream())
            .toList());
  }

  /** Writes all sources' tables, the report, and a summary for the submitting process. */
  static void write(Pipeline pipeline, Study study, List<ResultStages> sources, String folder) {
    Summaries summaries = new Summaries(study.file(), study.scoring());
    ObjectNode resolved = study.resolved().deepCopy();
    Once.run(
        pipeline,
        "WriteResults",
        in ->
            write(
                sources.stream().map(source -> source.read(in, summaries)).toList(),
                summaries,
                resolved,
                folder));
  }

  private static void write(
      List<SourceResults> sources, Summaries summaries, ObjectNode study, String folder) {
    List<Summary.OfSource> summed =
        summaries.of(sources.stream().map(SourceResults::tried).toList());
    List<StageOutputs> outputs = all(sources, SourceResults::outputs);
    List<String> files = new ArrayList<>(all(outputs, StageOutputs::files));
    // A table that the workers wrote in shards is here only for the report.
    List<Table<?>> whole =
        all(sources, SourceResults::tables).stream()
            .filter(table -> files.stream().noneMatch(file -> file.startsWith(table.name() + "/")))
            .toList();
    files.addAll(Table.writeAll(folder, whole));
    Summary summary =
        new Summary(
            summed, files, all(outputs, StageOutputs::notes), all(outputs, StageOutputs::lines));
    Json.write(folder + "/" + RunFolder.SUMMARY, summary);

    StoredRun run = new StoredRun(folder, Manifest.of(study, summary));
    List<SourceReport> reports = new ArrayList<>();
    for (SourceResults source : sources) {
      String name = source.tried().data().name();
      reports.add(
          SourceReport.of(new StoredSource(run, name, name, source.tables()), source.analysis()));
    }
    Json.write(folder + "/" + RunFolder.OUTCOME, Report.write(folder, reports));
  }

  private SourceResults read(DoFn<?, ?>.ProcessContext in, Summaries summaries) {
    Scoring scoring = summaries.scoring();
    SourceData source = data.read(in);
    List<Score> means = scores.read(in);
    List<Score> ofMeters =
        meterScores.read(in).stream().filter(score -> !score.trial().meter().isEmpty()).toList();
    List<StageOutputs> more = outputs.stream().map(stage -> stage.read(in)).toList();

    ScoreTables scored = new ScoreTables(techniques, source.name());
    List<Table<?>> tables = new ArrayList<>();
    tables.add(scored.scores(means, scoring.metricNames()));
    tables.addAll(scored.meterScores(ofMeters, scoring.metricNames()).unlessEmpty());
    tables.addAll(scored.levelScores(ofMeters, scoring.metricNames()).unlessEmpty());
    tables.add(scored.ranking(ranking.read(in), scoring.decisiveNames(), scoring.rankNames()));
    tables.add(scored.timings(means, scoring.rankNames()));
    tables.add(DataTables.quality(source.quality()));
    tables.add(DataTables.rejected(source.files()));
    tables.addAll(GroupTables.of(techniques, source.memberships()));
    tables.addAll(all(more, StageOutputs::tables));
    tables.replaceAll(table -> table.ofSource(source.name()));
    return new SourceResults(
        new Summaries.Tried(
            source,
            trials(means, ofMeters),
            ranking.read(in),
            summaries.leaders(ranking.read(in), analysis.read(in).board())),
        tables,
        more,
        analysis.read(in));
  }

  /** Each trial once: of a meter where there are such, else of a total. */
  private List<Trial> trials(List<Score> means, List<Score> ofMeters) {
    Set<String> ofSeveral =
        ofMeters.stream().map(score -> score.trial().technique()).collect(Collectors.toSet());
    Stream<Score> totals =
        means.stream().filter(score -> !ofSeveral.contains(score.trial().technique()));
    return Stream.concat(ofMeters.stream(), totals).map(Score::trial).toList();
  }

  private static <T, U> List<U> all(List<T> wholes, Function<T, List<U>> parts) {
    return wholes.stream().map(parts).flatMap(List::stream).toList();
  }
}
