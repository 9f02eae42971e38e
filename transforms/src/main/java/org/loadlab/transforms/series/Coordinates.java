package org.loadlab.transforms.series;

import java.util.Arrays;
import org.loadlab.transforms.Internal;

/** Where a meter is, in degrees; NaN where its attributes do not say. */
@Internal
public record Coordinates(String meter, double latitude, double longitude) {
  /** From the columns {@code latitude} and {@code longitude}, or their usual short forms. */
  public static Coordinates of(Attributes known) {
    return new Coordinates(
        known.meter(),
        degrees(known, 90, "latitude", "lat"),
        degrees(known, 360, "longitude", "lon", "lng", "long"));
  }

  /** Whether both are known. */
  public boolean isKnown() {
    return !Double.isNaN(latitude + longitude);
  }

  private static double degrees(Attributes known, int limit, String... names) {
    return Arrays.stream(names)
        .map(name -> known.values().getOrDefault(name, ""))
        .filter(text -> !text.isEmpty())
        .findFirst()
        .filter(text -> text.matches("[-+]?\\d{1,3}([.,]\\d*)?"))
        .map(text -> Double.parseDouble(text.replace(',', '.')))
        .filter(degrees -> Math.abs(degrees) <= limit)
        .orElse(Double.NaN);
  }
}
