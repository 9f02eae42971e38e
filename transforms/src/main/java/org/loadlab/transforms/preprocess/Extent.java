package org.loadlab.transforms.preprocess;

import java.io.Serializable;
import java.time.ZoneId;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.series.Timeline;

/**
 * Where a meter has readings: all that is needed to choose a range.
 *
 * @param meter the meter
 * @param axis from its first reading to its last
 * @param daily its readings on each local day from its first; empty unless a range is sought
 */
@Internal
public record Extent(String meter, Axis axis, int[] daily) implements Serializable {
  /** The extent of a series that has a clock. */
  public static Extent of(Series series, boolean withDays) {
    Axis axis = series.axis();
    if (!withDays || series.size() == 0) {
      return new Extent(series.id(), axis, new int[0]);
    }
    Timeline days = days(axis.timeline().zone());
    long first = days.indexOf(axis.start(0));
    int[] daily = new int[(int) (days.indexOf(axis.end() - 1) - first + 1)];
    for (int day = 0; day < daily.length; day++) {
      int to = Math.min(series.size(), axis.firstFrom(days.start(first + day + 1)));
      for (int i = Math.max(0, axis.firstFrom(days.start(first + day))); i < to; i++) {
        daily[day] += Double.isNaN(series.value(i)) || series.isFilled(i) ? 0 : 1;
      }
    }
    return new Extent(series.id(), axis, daily);
  }

  static Timeline days(ZoneId zone) {
    return Timeline.of(Step.ofSeconds(Step.DAY), zone);
  }
}
