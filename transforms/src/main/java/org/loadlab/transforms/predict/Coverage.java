package org.loadlab.transforms.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.backtest.Calibration;
import org.loadlab.transforms.backtest.Forecast;

/**
 * How often a technique's conformal intervals held what came, out of sample.
 *
 * @param technique its id
 * @param nominal the share that they should hold
 * @param horizon in steps after the origin
 * @param points how many had an interval
 * @param covered how many of those lay inside it
 * @param below how many lay under it
 */
@Internal
public record Coverage(
    String technique, double nominal, int horizon, long points, long covered, long below)
    implements Serializable {
  /** The ends of the intervals. */
  public static final List<Double> LEVELS = List.of(0.025, 0.1, 0.9, 0.975);

  private static final double[] NOMINALS = {0.95, 0.8};

  /** Of one backtest's central 80% and 95% intervals. */
  public static List<Coverage> of(Forecast tested) {
    Forecast intervals = Calibration.last(List.of(tested), LEVELS);
    List<Coverage> points = new ArrayList<>();
    for (int point = 0; point < tested.size(); point++) {

      for (int low = 0;
          low < NOMINALS.length && !Double.isNaN(intervals.quantile(point, 0));
          low++) {
        boolean inside =
            tested.actual(point) >= intervals.quantile(point, low)
                && tested.actual(point) <= intervals.quantile(point, LEVELS.size() - 1 - low);
        points.add(
            new Coverage(
                tested.trial().technique(),
                NOMINALS[low],
                tested.step(point) - tested.origin(point),
                1,
                inside ? 1 : 0,
                tested.actual(point) < intervals.quantile(point, low) ? 1 : 0));
      }
    }
    return pooled(points);
  }

  /** Added up, and in order of technique, nominal share and horizon. */
  public static List<Coverage> pooled(Collection<Coverage> all) {
    Map<Coverage, Coverage> sums =
        new TreeMap<>(
            Comparator.comparing(Coverage::technique)
                .thenComparingDouble(Coverage::nominal)
                .thenComparingInt(Coverage::horizon));
    all.forEach(
        some ->
            sums.merge(
                some,
                some,
                (a, b) ->
                    new Coverage(
                        a.technique,
                        a.nominal,
                        a.horizon,
                        a.points + b.points,
                        a.covered + b.covered,
                        a.below + b.below)));
    return List.copyOf(sums.values());
  }
}
