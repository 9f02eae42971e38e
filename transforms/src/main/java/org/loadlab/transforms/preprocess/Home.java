package org.loadlab.transforms.preprocess;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Appliance;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Series;

/** A repaired meter, and by name the load of its appliances on the same steps. */
@Internal
public record Home(Series meter, Map<String, double[]> appliances) implements Serializable {
  /** A home whose appliances are not known. */
  public static Home bare(Series meter) {
    return new Home(meter, Map.of());
  }

  /** It has the appliances that have a reading within its range. */
  public static Home of(Series meter, Iterable<Appliance> appliances) {
    Map<String, double[]> byName = new TreeMap<>();
    Axis axis = meter.axis();
    for (Appliance appliance : appliances) {
      Series load = appliance.load();
      double[] values =
          load.size() == 0
              ? new double[0]
              : load.resample(axis.timeline()).on(axis.first(), axis.size()).toArray();
      if (Gaps.firstValue(values) < values.length
          && byName.put(appliance.name(), filledLike(meter, values)) != null) {
        throw new InputException(
            "meter " + Names.quote(meter.id()),
            "two of its appliances are named " + Names.quote(appliance.name()),
            "Give each one series");
      }
    }
    return new Home(meter, byName);
  }

  /**
   * Where the home's gap took an earlier value, the appliance takes its own from the same step, so
   * that the rest of the home stays one that was seen. Before its first reading it is off.
   */
  private static double[] filledLike(Series meter, double[] values) {
    int[] lags = Gaps.lags(meter.axis().step());
    for (int i = 0; i < values.length; i++) {
      int lag = 0;
      for (int k = lags.length - 1; k >= 0; k--) {
        lag = lags[k] <= i ? lags[k] : lag;
      }
      boolean copied = meter.isFilled(i) && meter.value(i) == meter.value(i - lag);
      if (copied || Double.isNaN(values[i])) {
        values[i] = lag == 0 ? 0 : values[i - lag];
      }
    }
    return values;
  }

  /**
   * The rest of the home and then the appliance, which is off if the home lacks it; with no name,
   * the home.
   */
  public List<Series> apart(String appliance) {
    if (appliance.isEmpty()) {
      return List.of(meter);
    }
    double[] own = appliances.getOrDefault(appliance, new double[meter.size()]);
    return Stream.of(MathArrays.ebeSubtract(meter.values(), own), own)
        .map(values -> meter.with(meter.axis(), values, meter.filled()))
        .toList();
  }
}
