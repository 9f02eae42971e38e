package org.loadlab.transforms.strategy;

import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.transforms.WithKeys;
import org.apache.beam.sdk.transforms.join.CoGbkResult;
import org.apache.beam.sdk.transforms.join.CoGroupByKey;
import org.apache.beam.sdk.transforms.join.KeyedPCollectionTuple;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TypeDescriptors;
import org.loadlab.transforms.preprocess.Home;
import org.loadlab.transforms.series.Appliance;
import org.loadlab.transforms.series.Series;

/** The meters as homes. Without appliances they are read as they are, which saves a stage. */
record Homes<T>(PCollection<T> elements, SerializableFunction<T, Home> reader) {
  private static final TupleTag<Series> METER = new TupleTag<>("meter");
  private static final TupleTag<Appliance> APPLIANCES = new TupleTag<>("appliances");

  static Homes<Series> bare(PCollection<Series> meters) {
    return new Homes<>(meters, Home::bare);
  }

  static Homes<Home> of(PCollection<Series> meters, PCollection<Appliance> appliances) {
    return new Homes<>(
        KeyedPCollectionTuple.of(
                METER,
                meters.apply(
                    "KeyMeters", WithKeys.of(Series::id).withKeyType(TypeDescriptors.strings())))
            .and(
                APPLIANCES,
                appliances.apply(
                    "KeyAppliances",
                    WithKeys.of((Appliance appliance) -> appliance.load().id())
                        .withKeyType(TypeDescriptors.strings())))
            .apply("GatherHome", CoGroupByKey.create())
            .apply("Furnish", ParDo.of(new FurnishFn())),
        home -> home);
  }

  private static final class FurnishFn extends DoFn<KV<String, CoGbkResult>, Home> {
    @ProcessElement
    public void process(ProcessContext context) {
      CoGbkResult home = context.element().getValue();
      home.getAll(METER).forEach(meter -> context.output(Home.of(meter, home.getAll(APPLIANCES))));
    }
  }
}
