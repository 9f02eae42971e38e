package org.loadlab.pipelines.graph;

import java.util.List;
import org.apache.beam.sdk.transforms.Filter;
import org.loadlab.io.table.ScoreTables;
import org.loadlab.io.table.Shards;
import org.loadlab.io.table.Techniques;
import org.loadlab.pipelines.study.Study;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.evaluate.Score;

/** The stages that write the scores of single meters as Parquet. */
final class MeterScoreShards {
  private MeterScoreShards() {}

  /** None, unless the study asks for that and has such scores. */
  static List<Side<StageOutputs>> of(
      Study study, Techniques techniques, SourceRun run, String folder) {
    Shards shards = study.shards().orElse(null);
    if (shards == null || !study.targetsEachMeter()) {
      return List.of();
    }
    String name = run.prefix() + "MeterScoreShards";
    String source = run.source().name();
    List<String> metrics = study.scoring().metricNames();
    Side<List<String>> files =
        WriteShards.of(
            name,
            run.scores()
                .apply(
                    name + ".OfMeters",
                    Filter.by((Score score) -> !score.trial().meter().isEmpty())),
            folder,
            score -> ScoreTables.meterScoresFolder(source) + shards.fileOf(score.trial().meter()),
            scores ->
                new ScoreTables(techniques, source)
                    .meterScores(
                        scores.stream().sorted(techniques.scoreOrder()).toList(), metrics));
    return List.of(in -> new StageOutputs(List.of(), files.read(in), List.of(), List.of()));
  }
}
