package org.loadlab.transforms.describe;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.loadlab.transforms.Internal;

/**
 * A series' entropy beside the best score that any technique reached on it.
 *
 * @param metric of the score
 * @param meter whose series it is
 * @param steps its length
 * @param entropy its sample entropy
 * @param bestScore over all techniques
 * @param technique the id of the one that reached it
 * @param algorithm that technique's
 */
@Internal
public record Forecastability(
    String metric,
    String meter,
    int steps,
    double entropy,
    double bestScore,
    String technique,
    String algorithm)
    implements Serializable {
  private static final int LENGTH_BANDS = 4;
  private static final int LEAST_SERIES = 5;

  /**
   * The straight line of the best score on entropy, over all series or those of one length or one
   * winner.
   */
  public record Fit(
      String metric,
      String by,
      String subset,
      long series,
      double slope,
      double intercept,
      double rSquared)
      implements Serializable {}

  /** The lines of each metric. */
  public static List<Fit> fits(List<Forecastability> all) {
    List<Fit> fits = new ArrayList<>();
    all.stream()
        .filter(some -> !Double.isNaN(some.entropy))
        .collect(
            Collectors.groupingBy(Forecastability::metric, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(
            series -> {
              int band =
                  (series.stream().mapToInt(Forecastability::steps).max().orElseThrow()
                          + LENGTH_BANDS
                          - 1)
                      / LENGTH_BANDS;
              fits.add(fit("all", "", series));
              Map<Integer, List<Forecastability>> lengths =
                  series.stream()
                      .collect(
                          Collectors.groupingBy(
                              some -> (some.steps - 1) / band, TreeMap::new, Collectors.toList()));
              if (lengths.size() > 1) {
                lengths.forEach(
                    (i, some) ->
                        fits.add(fit("length", (i * band + 1) + " to " + (i + 1) * band, some)));
              }
              series.stream()
                  .collect(
                      Collectors.groupingBy(
                          Forecastability::algorithm, TreeMap::new, Collectors.toList()))
                  .forEach((algorithm, some) -> fits.add(fit("algorithm", algorithm, some)));
            });
    return fits.stream()
        .filter(fit -> fit.series() >= LEAST_SERIES && !Double.isNaN(fit.rSquared()))
        .toList();
  }

  private static Fit fit(String by, String subset, List<Forecastability> series) {
    SimpleRegression line = new SimpleRegression();
    series.forEach(some -> line.addData(some.entropy, some.bestScore));
    return new Fit(
        series.get(0).metric,
        by,
        subset,
        line.getN(),
        line.getSlope(),
        line.getIntercept(),
        line.getRSquare());
  }
}
