package org.loadlab.transforms.live;

import java.util.List;

/**
 * The step at which a forecast is likeliest to pass a limit.
 *
 * @param point its place in the forecast
 * @param chance that the load passes the limit then; 0 or 1 if there are no quantiles
 */
public record LimitRisk(int point, double chance, Bound bound) {
  /** How the chance is to be read. */
  public enum Bound {
    /** The limit lies between two quantiles. */
    ABOUT,
    /** It lies above all of them. */
    UNDER,
    /** It lies below all of them. */
    OVER,
    /** There are none, and only the forecast was held against it. */
    NO_QUANTILES
  }

  /** Of one point, by a straight line between its quantiles. */
  public static LimitRisk of(
      int point, double limit, double value, List<Double> levels, List<Double> quantiles) {
    if (quantiles.isEmpty() || quantiles.contains(Double.NaN)) {
      return new LimitRisk(point, value > limit ? 1 : 0, Bound.NO_QUANTILES);
    }
    int above = (int) quantiles.stream().filter(quantile -> quantile <= limit).count();
    if (above == 0) {
      return new LimitRisk(point, 1 - levels.get(0), Bound.OVER);
    }
    if (above == levels.size()) {
      return new LimitRisk(point, 1 - levels.get(above - 1), Bound.UNDER);
    }
    double share =
        (limit - quantiles.get(above - 1)) / (quantiles.get(above) - quantiles.get(above - 1));
    return new LimitRisk(
        point,
        1 - levels.get(above - 1) - share * (levels.get(above) - levels.get(above - 1)),
        Bound.ABOUT);
  }

  /** The least that the chance may be. */
  public double atLeast() {
    return bound == Bound.UNDER ? 0 : chance;
  }
}
