package org.loadlab.transforms.live;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The errors of one local day, each a mean over its points.
 *
 * @param bias the actual less the forecast
 * @param baseline the absolute error of the seasonal naive; NaN if it has no forecast
 * @param recent whether the day's points are of the last seven days. The day on which those start
 *     may come twice
 */
public record DayError(
    LocalDate day, int points, double absolute, double bias, double baseline, boolean recent)
    implements Serializable {
  /** The mean of a figure over the points of some days. */
  public static double mean(List<DayError> days, ToDoubleFunction<DayError> figure) {
    return days.stream().mapToDouble(day -> day.points() * figure.applyAsDouble(day)).sum()
        / days.stream().mapToInt(DayError::points).sum();
  }
}
