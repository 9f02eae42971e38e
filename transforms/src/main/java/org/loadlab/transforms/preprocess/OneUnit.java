package org.loadlab.transforms.preprocess;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.WithKeys;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptors;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Covariate;

/** Puts all the stations and forecasts of each predictor series in one unit of load. */
@Internal
public final class OneUnit extends PTransform<PCollection<Covariate>, PCollection<Covariate>> {
  /** Finds the unit that the load states, if it does. */
  public interface OfLoad extends Serializable {
    /** It may open a file. */
    Optional<LoadUnit> find();
  }

  private final OfLoad load;

  /** A series that states no unit is in the load's, and keeps its values. */
  public OneUnit(OfLoad load) {
    this.load = load;
  }

  @Override
  public PCollection<Covariate> expand(PCollection<Covariate> stations) {
    return stations
        .apply(
            "Name",
            WithKeys.<String, Covariate>of(Covariate::name).withKeyType(TypeDescriptors.strings()))
        .apply("Gather", GroupByKey.create())
        .apply("Convert", ParDo.of(new ConvertFn(load)))
        .setCoder(stations.getCoder());
  }

  /** Of the stations of one series. */
  public static List<Covariate> of(List<Covariate> stations, OfLoad load) {
    List<Covariate> stating = stations.stream().filter(Covariate::hasUnit).toList();
    if (stating.isEmpty()) {
      return load.find()
          .map(
              unit ->
                  stations.stream()
                      .map(station -> unit.givenTo(station, station.spacing()))
                      .toList())
          .orElse(stations);
    }
    if (stating.size() < stations.size()
        && stations.stream().anyMatch(station -> !station.versions().isEmpty())) {
      throw new InputException(
          "series " + Names.quote(stations.get(0).name()),
          "some of its files state a unit, and others none",
          "Set unit for both its observations and its forecasts");
    }
    double unit = stating.stream().mapToDouble(Covariate::kwhPerHour).min().orElseThrow();
    return stations.stream()
        .map(
            station ->
                station.hasUnit() ? station.inKwhPerHour(unit) : station.withKwhPerHour(unit))
        .toList();
  }

  private static final class ConvertFn extends DoFn<KV<String, Iterable<Covariate>>, Covariate> {
    private final OfLoad load;

    ConvertFn(OfLoad load) {
      this.load = load;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      List<Covariate> stations = new ArrayList<>();
      context.element().getValue().forEach(stations::add);
      of(stations, load).forEach(context::output);
    }
  }
}
