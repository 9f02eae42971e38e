package org.loadlab.transforms.slice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.evaluate.Metric;

/**
 * Each technique's score on each meter, by one metric.
 *
 * @param meters their traits
 * @param scores by technique in the study's order, then by meter; NaN where there is none
 */
public record MeterPanel(Metric metric, List<Traits> meters, Map<String, double[]> scores) {
  private static final List<String> THIRDS = List.of("low", "middle", "high");
  private static final int LEAST_IN_A_THIRD = 3;

  /** Which decisions matter in the lowest, middle and highest third of the meters by each trait. */
  public List<SliceImportance> importance(Scoreboard board) {
    List<SliceImportance> rows = new ArrayList<>();
    for (int trait = 0; trait < Traits.NAMES.size(); trait++) {
      double[] places = TraitRegression.places(meters, trait);
      List<int[]> thirds =
          IntStream.range(0, THIRDS.size())
              .mapToObj(
                  third ->
                      IntStream.range(0, places.length)
                          .filter(i -> Math.floor(places[i] * THIRDS.size()) == third)
                          .toArray())
              .toList();
      if (thirds.stream().filter(some -> some.length >= LEAST_IN_A_THIRD).count() < 2) {
        continue;
      }
      for (int third = 0; third < THIRDS.size(); third++) {
        if (thirds.get(third).length >= LEAST_IN_A_THIRD) {
          rows.addAll(
              SliceImportance.of(
                  board,
                  new Slice(Traits.NAMES.get(trait), THIRDS.get(third)),
                  metric,
                  means(thirds.get(third))));
        }
      }
    }
    return rows;
  }

  private Map<String, Double> means(int[] some) {
    Map<String, Double> means = new HashMap<>();
    scores.forEach(
        (technique, own) ->
            means.put(
                technique,
                Arrays.stream(some)
                    .mapToDouble(i -> own[i])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN)));
    return means;
  }

  /** Of some techniques, and the meters on which all of those have a score. */
  public MeterPanel of(Collection<String> techniques) {
    Map<String, double[]> kept = new LinkedHashMap<>(scores);
    kept.keySet().retainAll(Set.copyOf(techniques));
    int[] whole =
        IntStream.range(0, meters.size())
            .filter(i -> kept.values().stream().allMatch(own -> Double.isFinite(own[i])))
            .toArray();
    kept.replaceAll((technique, own) -> Arrays.stream(whole).mapToDouble(i -> own[i]).toArray());
    return new MeterPanel(metric, Arrays.stream(whole).mapToObj(meters::get).toList(), kept);
  }
}
