package org.loadlab.transforms.preprocess;

import java.io.Serializable;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Appliance;
import org.loadlab.transforms.series.Series;

/**
 * One register of one meter.
 *
 * @param meter the meter, or the weather station
 * @param name tells the meter's channels apart
 * @param export whether it counts energy that leaves the home
 * @param power whether its values are kW, not kWh
 * @param clock what its stamps mean
 */
@Internal
public record Channel(String meter, String name, boolean export, boolean power, Clock clock)
    implements Serializable {
  private static final String UNIT_SEPARATOR = "\u001f";

  /** The name under which an appliance is assembled as a meter of its own. */
  public static String applianceOf(String home, String appliance) {
    return home + UNIT_SEPARATOR + appliance;
  }

  /** The appliance that was assembled under such a name. */
  static Appliance appliance(Series series) {
    int cut = series.id().lastIndexOf(UNIT_SEPARATOR);
    return Appliance.of(
        series.id().substring(cut + 1),
        Series.wrap(series.id().substring(0, cut), series.axis(), series.values()));
  }
}
