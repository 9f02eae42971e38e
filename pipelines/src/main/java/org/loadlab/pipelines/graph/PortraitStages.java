package org.loadlab.pipelines.graph;

import static java.util.Comparator.comparing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.Combine;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.loadlab.io.table.PortraitTables;
import org.loadlab.io.table.ProfileTables;
import org.loadlab.io.table.SourceData;
import org.loadlab.io.table.Table;
import org.loadlab.pipelines.study.Study;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.describe.Entropy;
import org.loadlab.transforms.describe.MeasureEntropy;
import org.loadlab.transforms.describe.MeterGroup;
import org.loadlab.transforms.preprocess.Quality;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Coordinates;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Decision;

/**
 * The stages that describe the data itself: its total, its meters' places, and each series'
 * entropy.
 */
final class PortraitStages {

  private PortraitStages() {}

  static List<Side<StageOutputs>> of(Study study, SourceRun run) {
    return Stream.of(Optional.of(series(run)), locations(run), entropies(study, run))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Side<StageOutputs> series(SourceRun run) {
    String prefix = run.prefix();
    Side<SourceData> data = run.graph().data();
    Side<List<KV<String, MeterGroup>>> tiers =
        Side.sorted(
            prefix + "Portrait",
            run.graph()
                .meters()
                .apply(prefix + "PortraitTiers", ParDo.of(new TierFn()))
                .apply(prefix + "AddPortrait", Combine.perKey(new MeterGroup.Fn())),
            () -> comparing(KV<String, MeterGroup>::getKey));
    return in -> {
      Collection<List<MeterGroup>> timelines =
          tiers.read(in).stream()
              .map(KV::getValue)
              .collect(
                  Collectors.groupingBy(
                      tier -> tier.examples().get(0).axis().timeline(),
                      TreeMap::new,
                      Collectors.collectingAndThen(Collectors.toList(), MeterGroup::nested)))
              .values();
      List<Table<?>> tables = new ArrayList<>();
      if (!timelines.isEmpty()) {
        tables.add(
            PortraitTables.series(
                timelines.stream().map(nested -> nested.get(0).sum()).toList(),
                data.read(in).stations()));
        tables.addAll(
            ProfileTables.of(
                Collections.max(timelines, comparing(nested -> nested.get(0).size()))));
      }
      return StageOutputs.of(tables);
    };
  }

  private static Optional<Side<StageOutputs>> locations(SourceRun run) {
    Side<SourceData> data = run.graph().data();
    return SourceGraph.attributes(run.source())
        .map(read -> run.pipeline().apply(run.prefix() + "ReadLocations", read))
        .map(
            all -> Side.sorted(run.prefix() + "Locations", all, () -> comparing(Attributes::meter)))
        .map(attributes -> in -> locations(attributes.read(in), data.read(in).quality()));
  }

  private static StageOutputs locations(List<Attributes> attributes, List<Quality> meters) {
    Set<String> used =
        meters.stream().filter(Quality::used).map(Quality::meter).collect(Collectors.toSet());
    List<Coordinates> places =
        attributes.stream()
            .map(Coordinates::of)
            .filter(place -> place.isKnown() && used.contains(place.meter()))
            .toList();
    return StageOutputs.of(Table.ofRecords("locations", Coordinates.class, places).unlessEmpty());
  }

  private static Optional<Side<StageOutputs>> entropies(Study study, SourceRun run) {
    MeasureEntropy plain = MeasureEntropy.create();
    return study.techniques().stream()
        .filter(technique -> technique.get(Decision.TARGET) == Decision.Target.EACH)
        .findFirst()
        .map(technique -> technique.find(Decision.STEP).map(plain::withStep).orElse(plain))
        .map(measure -> run.graph().meters().apply(run.prefix() + "MeasureEntropy", measure))
        .map(all -> Side.sorted(run.prefix() + "Entropies", all, () -> comparing(Entropy::meter)))
        .map(
            all ->
                in ->
                    StageOutputs.of(
                        Table.ofRecords("entropy", Entropy.class, all.read(in)).unlessEmpty()));
  }

  private static final class TierFn extends DoFn<Series, KV<String, Series>> {
    @ProcessElement
    public void process(ProcessContext context) {
      Series meter = context.element();
      if (!meter.standsAlone()) {
        context.output(KV.of(meter.axis().timeline() + " " + MeterGroup.tierOf(meter), meter));
      }
    }
  }
}
