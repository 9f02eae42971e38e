package org.loadlab.transforms.slice;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.loadlab.transforms.analyse.Ranking;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.evaluate.Metric;

/**
 * How much a decision matters within a slice.
 *
 * @param by the kind of slice
 * @param slice which one
 * @param metric of the scores
 * @param decision its name
 * @param lmg its share of the variance that the main effects explain there
 * @param rSquared that variance
 * @param techniques how many have a score there
 * @param bestOption the one with the best mean score
 * @param gap between that mean and the worst option's
 */
public record SliceImportance(
    String by,
    String slice,
    String metric,
    String decision,
    double lmg,
    double rSquared,
    long techniques,
    String bestOption,
    double gap) {

  /** From each technique's score in a slice. */
  public static List<SliceImportance> of(
      Scoreboard board, Slice slice, Metric metric, Map<String, Double> scores) {
    Scoreboard sliced = board.rescored(metric, scores);
    return sliced.importance().stream()
        .map(
            share -> {
              Map<String, Double> means =
                  sliced.rows().stream()
                      .collect(
                          Collectors.groupingBy(
                              row -> sliced.option(row, share.decision()),
                              LinkedHashMap::new,
                              Collectors.averagingDouble(
                                  row -> Ranking.loss(metric, row.scores()[0]))));
              Map.Entry<String, Double> best =
                  Collections.min(means.entrySet(), Map.Entry.comparingByValue());
              return new SliceImportance(
                  slice.by(),
                  slice.name(),
                  metric.name(),
                  share.decision(),
                  share.lmg(),
                  share.rSquared(),
                  sliced.rows().size(),
                  best.getKey(),
                  Collections.max(means.values()) - best.getValue());
            })
        .toList();
  }
}
