package org.loadlab.transforms.strategy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Attributes;

/**
 * Great-circle distance, in kilometres.
 *
 * @param coordinates by place in the population, latitude and longitude in radians
 */
record Location(double[][] coordinates) implements Likeness {
  private static final double EARTH_RADIUS = 6371;

  static Location of(Population population, BitSet members, Map<String, Attributes> attributes) {
    double[][] coordinates = new double[population.size()][];
    members.stream()
        .forEach(
            place -> {
              String meter = population.ids().get(place);
              Map<String, String> known =
                  attributes.getOrDefault(meter, new Attributes(meter, Map.of())).values();
              coordinates[place] =
                  new double[] {
                    angle(meter, known, 90, "latitude", "lat"),
                    angle(meter, known, 360, "longitude", "lon", "lng", "long")
                  };
            });
    return new Location(coordinates);
  }

  private static double angle(String meter, Map<String, String> known, int limit, String... names) {
    String text =
        Arrays.stream(names)
            .map(name -> known.getOrDefault(name, ""))
            .filter(value -> !value.isEmpty())
            .findFirst()
            .orElse("");
    double degrees =
        text.matches("[-+]?\\d{1,3}([.,]\\d*)?")
            ? Double.parseDouble(text.replace(',', '.'))
            : Double.NaN;
    if (!(Math.abs(degrees) <= limit)) {
      throw new InputException(
          "clusterBy is location, but meter "
              + Names.quote(meter)
              + (text.isEmpty()
                  ? " has no " + names[0]
                  : " has the " + names[0] + " " + Names.quote(text)),
          "Give the source attributes with the coordinates of every meter, in degrees, in the columns latitude and longitude");
    }
    return Math.toRadians(degrees);
  }

  @Override
  public double[] features(int place, double[] training) {
    return coordinates[place];
  }

  @Override
  public double distance(double[] a, double[] b) {
    double north = StrictMath.sin((a[0] - b[0]) / 2);
    double east = StrictMath.sin((a[1] - b[1]) / 2);
    double haversine = north * north + StrictMath.cos(a[0]) * StrictMath.cos(b[0]) * east * east;
    return 2 * EARTH_RADIUS * StrictMath.asin(Math.sqrt(Math.min(1, haversine)));
  }
}
