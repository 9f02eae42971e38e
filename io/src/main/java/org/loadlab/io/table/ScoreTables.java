package org.loadlab.io.table;

import java.util.List;
import java.util.stream.IntStream;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.evaluate.LevelMeans;
import org.loadlab.transforms.evaluate.Score;

/** The scores, the ranking and the timings of one source. */
public record ScoreTables(Techniques techniques, String source) {
  /** {@code scores.csv}. */
  public Table<Score> scores(List<Score> scores, List<String> metrics) {
    return labelled(scored(trials("scores", scores), metrics));
  }

  /** The folder, within a run's, of a source's scores of meters as Parquet. */
  public static String meterScoresFolder(String source) {
    return "meter-scores/" + ForecastTables.fileName(source) + "/";
  }

  /** {@code meter-scores.csv}. */
  public Table<Score> meterScores(List<Score> scores, List<String> metrics) {
    return scored(
            trials("meter-scores", scores).column("meter", score -> score.trial().meter()), metrics)
        .columnIf(
            techniques.all().stream().anyMatch(technique -> technique.levels().isPresent()),
            "level",
            score -> score.trial().level());
  }

  /** {@code level-scores.csv}, from the scores of single nodes. */
  public Table<Score> levelScores(List<Score> scores, List<String> metrics) {
    return labelled(
        scored(
            trials("level-scores", LevelMeans.of(scores))
                .column("level", score -> score.trial().level()),
            metrics));
  }

  /**
   * {@code ranking.csv}, with the scores of the metrics shown, and the ranks under those ranked by.
   */
  public Table<Ranked> ranking(List<Ranked> ranking, List<String> shown, List<String> rankedBy) {
    Table<Ranked> places =
        Table.of("ranking", ranking)
            .column("rank", Ranked::rank)
            .column("technique", Ranked::technique)
            .column("qualified", Ranked::qualified);
    return techniques
        .withOptions(places, Ranked::technique)
        .columns(shown, ranked -> shown.stream().map(ranked::score).toList())
        .columns(
            rankedBy.stream().map(metric -> "rank." + metric).toList(),
            ranked -> rankedBy.stream().map(ranked::rankBy).toList())
        .column("label", ranked -> techniques.label(ranked.technique()));
  }

  /** {@code timings.csv}, with the scores that rank beside the times. */
  public Table<Score> timings(List<Score> scores, List<String> rankedBy) {
    return trials("timings", scores)
        .column("engines", score -> score.trial().engines())
        .column("seconds", score -> score.trial().seconds())
        .column("algorithm", score -> techniques.algorithm(score.trial().technique()))
        .columns(rankedBy, score -> rankedBy.stream().map(score::value).toList())
        .column("label", score -> techniques.label(score.trial().technique()));
  }

  private Table<Score> labelled(Table<Score> table) {
    return table.column("label", score -> techniques.label(score.trial().technique()));
  }

  private Table<Score> trials(String name, List<Score> scores) {
    return Table.of(name, scores)
        .column("technique", score -> score.trial().technique())
        .column(Table.SOURCE, score -> source)
        .column("repeat", score -> score.trial().repeat());
  }

  private Table<Score> scored(Table<Score> trials, List<String> metrics) {
    return techniques
        .withOptions(trials, score -> score.trial().technique())
        .column("status", score -> Names.of(score.trial().status()))
        .column("reason", score -> score.trial().reason())
        .column("n", Score::points)
        .columns(
            metrics, score -> IntStream.range(0, metrics.size()).mapToObj(score::value).toList())
        .column("zeroActuals", Score::zeroActuals)
        .column("meters", score -> score.trial().meters())
        .column("sawFuture", score -> score.trial().sawFuture())
        .column("unconverged", score -> score.trial().unconverged());
  }
}
