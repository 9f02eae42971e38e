package org.loadlab.transforms.strategy;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.beam.Gather;
import org.loadlab.transforms.series.Attributes;

/** What a {@code DoFn} knows of single meters: their attributes, and their weather stations. */
final class MeterTable implements Serializable {
  private final Gather.@Nullable Blocks<Attributes> rows;
  private final @Nullable StationRule stations;
  private transient @Nullable Map<String, Attributes> byMeter;

  MeterTable(@Nullable PCollection<Attributes> attributes, @Nullable StationRule stations) {
    rows = attributes == null ? null : Gather.blocks("MeterTable", attributes);
    this.stations = stations;
  }

  List<PCollectionView<?>> views() {
    return rows == null ? List.of() : List.of(rows.view());
  }

  Map<String, Attributes> attributes(DoFn<?, ?>.ProcessContext in) {
    if (byMeter == null) {
      byMeter = new HashMap<>();
      for (Attributes row : rows == null ? List.<Attributes>of() : rows.read(in)) {
        byMeter.put(row.meter(), row);
      }
    }
    return byMeter;
  }

  /** A meter's own station; none without a rule. */
  Set<String> stations(String meter, DoFn<?, ?>.ProcessContext in) {
    return stations == null ? Set.of() : Set.of(stations.stationOf(meter, attributes(in)));
  }
}
