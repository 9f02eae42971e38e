package org.loadlab.transforms.strategy;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Coordinates;
import org.loadlab.transforms.series.Site;

/**
 * Which weather station is each meter's own. A node of a network reads the mean of its meters'.
 *
 * <pre>{@code
 * FormGroups.by(techniques).withAttributes(attributes).withStations(StationRule.byAttribute("station"))
 * }</pre>
 */
public final class StationRule implements Serializable {
  private final String attribute;
  private final TreeMap<String, Site> sites;

  private StationRule(String attribute, Map<String, Site> sites) {
    this.attribute = attribute;
    this.sites = new TreeMap<>(sites);
  }

  /** The station that an attribute names. */
  public static StationRule byAttribute(String attribute) {
    return new StationRule(attribute, Map.of());
  }

  /** The nearest of some stations to the attributes {@code latitude} and {@code longitude}. */
  public static StationRule nearest(Map<String, Site> stations) {
    if (stations.isEmpty()) {
      throw new InputException(
          "no station is listed", "Give each station's name with its coordinates");
    }
    return new StationRule("", stations);
  }

  /** Throws {@link InputException} if a meter's attributes do not say. */
  @Internal
  public String stationOf(String meter, Map<String, Attributes> attributes) {
    Attributes known = attributes.getOrDefault(meter, new Attributes(meter, Map.of()));
    if (sites.isEmpty()) {
      String named = known.values().getOrDefault(attribute, "").strip();
      if (named.isEmpty()) {
        throw known.lacking(attribute);
      }
      return named;
    }
    Coordinates own = Coordinates.of(known);
    if (!own.isKnown()) {
      throw new InputException(
          "meter " + Names.quote(meter),
          "it has no coordinates from which to find its nearest station",
          "Give the source attributes with the columns latitude and longitude, in degrees");
    }
    return Collections.max(
            sites.entrySet(), Comparator.comparingDouble(site -> nearness(own, site.getValue())))
        .getKey();
  }

  /** The cosine of the angle between two places. */
  private static double nearness(Coordinates meter, Site station) {
    double own = Math.toRadians(meter.latitude());
    double other = Math.toRadians(station.latitude());
    return StrictMath.sin(own) * StrictMath.sin(other)
        + StrictMath.cos(own)
            * StrictMath.cos(other)
            * StrictMath.cos(Math.toRadians(meter.longitude() - station.longitude()));
  }
}
