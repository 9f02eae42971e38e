package org.loadlab.transforms.backtest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.TupleTag;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.backtest.plan.ForecastParts;
import org.loadlab.transforms.beam.Encoded;
import org.loadlab.transforms.beam.Packed;
import org.loadlab.transforms.reconcile.BaseForecast;
import org.loadlab.transforms.reconcile.ReconcileBlocks;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/** Makes forecasts from the parts under one key, but for those that must first be reconciled. */
final class ConsolidateFn extends DoFn<KV<String, Iterable<Encoded<ForecastParts>>>, Forecast> {
  static final TupleTag<Forecast> FINISHED = new TupleTag<>("finished") {};
  static final TupleTag<KV<KV<String, Integer>, Encoded<BaseForecast<Forecast>>>> TO_RECONCILE =
      new TupleTag<>("toReconcile");
  private static final String NO_GROUP =
      "no group was formed for its strategy. Give FormGroups the same techniques as Backtest.";

  private final Packed<List<Technique>> techniques;

  private final List<Double> levels;
  private final @Nullable Fallback fallback;

  ConsolidateFn(List<Technique> techniques, List<Double> levels, @Nullable Fallback fallback) {
    this.fallback = fallback;
    this.levels = levels;
    this.techniques = new Packed<>(techniques);
  }

  @ProcessElement
  public void process(ProcessContext context) {
    if (!context.element().getKey().equals(ForecastParts.FORMED)) {
      consolidate(context);
      return;
    }
    Set<String> formed = new HashSet<>();
    context
        .element()
        .getValue()
        .forEach(some -> formed.addAll(((ForecastParts.Formed) some.open()).strategies()));
    techniques.get().stream()
        .filter(technique -> !formed.contains(Strategy.of(technique).id()))
        .forEach(
            technique ->
                context.output(
                    Forecast.none(Trial.stopped(technique.id(), 1, "", Status.SKIPPED, NO_GROUP))));
  }

  private void consolidate(ProcessContext context) {
    Finishing finishing = new Finishing(levels);
    Consumer<Draft> pass =
        draft -> {
          if (draft.isReconciled()) {
            context.output(
                TO_RECONCILE,
                ReconcileBlocks.keyed(new NodeDraft(draft, levels, fallback != null)));
          } else {
            finishing.of(draft).forEach(context::output);
          }
        };
    if (fallback == null) {
      Consolidation.of(context.element().getValue(), whole -> whole.bySet().forEach(pass));
      return;
    }
    Map<List<Object>, List<Draft>> byTarget = new HashMap<>();
    Consolidation.of(
        context.element().getValue(),
        draft ->
            byTarget
                .computeIfAbsent(
                    List.of(draft.subject(), draft.readers().get(0).repeat()),
                    unused -> new ArrayList<>())
                .add(draft));
    byTarget.values().stream().map(fallback::choose).forEach(pass);
  }
}
