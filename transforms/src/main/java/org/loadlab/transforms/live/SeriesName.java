package org.loadlab.transforms.live;

import java.io.Serializable;
import java.util.Comparator;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Level;

/**
 * A series as a table of forecasts names it.
 *
 * @param level empty outside a network
 * @param meter a meter, a node or {@code total}
 */
public record SeriesName(String level, String meter)
    implements Serializable, Comparable<SeriesName> {
  /** That of a total outside a network. */
  public static final SeriesName TOTAL = new SeriesName("", Level.TOTAL);

  /** An empty meter is the total. */
  public SeriesName {
    meter = meter.isEmpty() ? Level.TOTAL : meter;
  }

  /** That of a group's actuals. */
  public static SeriesName of(Group group) {
    return new SeriesName(group.level().name(), group.meter());
  }

  @Override
  public int compareTo(SeriesName other) {
    return Comparator.comparing(SeriesName::level)
        .thenComparing(SeriesName::meter)
        .compare(this, other);
  }

  @Override
  public String toString() {
    return level.isEmpty() || level.equals(meter) ? meter : level + " " + meter;
  }
}
