package org.loadlab.io.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.technique.Decision;

/** Writes the scores, the ranking and the timings. */
public final class ScoreTables {
  private final Techniques techniques;
  private final List<SourceResults> sources;
  private final List<Decision<?>> decisions = Decision.all();
  private final Map<String, List<String>> labels = new HashMap<>();

  /** For the results of these techniques. */
  public ScoreTables(Techniques techniques, List<SourceResults> sources) {
    this.techniques = techniques;
    this.sources = sources;
  }

  /** {@code scores.csv}, or with {@code perMeter} {@code meter-scores.csv}. */
  public void writeScores(String path, List<String> metrics, boolean perMeter) {
    List<Object> header =
        List.of(
            "technique",
            "source",
            "repeat",
            perMeter ? List.of("meter") : List.of(),
            Techniques.names(decisions),
            "status",
            "reason",
            "n",
            metrics,
            "zeroActuals",
            "meters",
            "sawFuture",
            "unconverged");
    CsvTable.write(
        path,
        header,
        table ->
            sources.forEach(
                source ->
                    (perMeter ? source.meterScores() : source.scores())
                        .forEach(
                            score -> {
                              Trial trial = score.trial();
                              table.row(
                                  trial.technique(),
                                  source.name(),
                                  trial.repeat(),
                                  perMeter ? List.of(trial.meter()) : List.of(),
                                  labels(trial.technique()),
                                  Names.of(trial.status()),
                                  trial.reason(),
                                  score.points(),
                                  IntStream.range(0, metrics.size())
                                      .mapToObj(score::value)
                                      .toList(),
                                  score.zeroActuals(),
                                  trial.meters(),
                                  trial.sawFuture(),
                                  trial.unconverged());
                            })));
  }

  /**
   * {@code ranking.csv}, with the scores of the metrics shown, and the ranks under those ranked by.
   */
  public void writeRanking(String path, List<String> shown, List<String> rankedBy) {
    List<Object> header =
        List.of(
            "source",
            "rank",
            "technique",
            "qualified",
            Techniques.names(decisions),
            shown,
            rankedBy.stream().map(metric -> "rank." + metric).toList());
    CsvTable.write(
        path,
        header,
        table ->
            sources.forEach(
                source ->
                    source
                        .ranking()
                        .forEach(
                            ranked ->
                                table.row(
                                    source.name(),
                                    ranked.rank(),
                                    ranked.technique(),
                                    ranked.qualified(),
                                    labels(ranked.technique()),
                                    shown.stream().map(ranked::score).toList(),
                                    rankedBy.stream().map(ranked::rankBy).toList()))));
  }

  /** {@code timings.csv}, with the scores that rank beside the times. */
  public void writeTimings(String path, List<String> rankedBy) {
    CsvTable.write(
        path,
        List.of("technique", "source", "repeat", "engines", "seconds", "algorithm", rankedBy),
        table ->
            sources.forEach(
                source -> {
                  for (Score score : source.scores()) {
                    Trial trial = score.trial();
                    table.row(
                        trial.technique(),
                        source.name(),
                        trial.repeat(),
                        trial.engines(),
                        trial.seconds(),
                        techniques.get(trial.technique()).option(Decision.ALGORITHM).label(),
                        rankedBy.stream().map(score::value).toList());
                  }
                }));
  }

  private List<String> labels(String technique) {
    return labels.computeIfAbsent(
        technique, id -> Techniques.labels(techniques.get(id), decisions));
  }
}
