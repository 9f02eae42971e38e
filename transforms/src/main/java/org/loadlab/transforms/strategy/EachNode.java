package org.loadlab.transforms.strategy;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.windowing.BoundedWindow;
import org.apache.beam.sdk.transforms.windowing.GlobalWindow;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.beam.Once;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.beam.SingletonView;
import org.loadlab.transforms.network.Hierarchy;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.PartialTotals;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Total;
import org.loadlab.transforms.strategy.sample.Magnification;
import org.loadlab.transforms.strategy.sample.Population;
import org.loadlab.transforms.technique.NetworkLevels;
import org.loadlab.transforms.technique.Technique;

/** The groups of a target with levels: every node of the network, at each of its steps. */
final class EachNode {
  private static final TupleTag<Group> GROUPS = new TupleTag<>("groups");
  private static final TupleTag<KV<KV<Integer, Integer>, Total>> SUMS = new TupleTag<>("sums") {};

  private record Plans(List<NodePlan> all, List<Group> refused) implements Serializable {}

  private EachNode() {}

  static List<PCollection<Group>> apply(
      PCollection<Series> meters, List<Technique> strategies, Draws draws, MeterTable table) {
    SingletonView<Plans> plans =
        Once.share(
            meters.getPipeline(),
            "PlanNodes",
            in -> plan(strategies, draws.population(in), table, in));
    PCollectionTuple parted =
        meters.apply(
            "EnterNodes",
            ParDo.of(new EnterFn(plans))
                .withSideInputs(plans.view())
                .withOutputTags(GROUPS, TupleTagList.of(SUMS)));
    Coder<Group> coder = SerializableCoder.of(Group.class);
    return List.of(
        parted.get(GROUPS).setCoder(coder),
        parted
            .get(SUMS)
            .apply("AddUpNodes", PartialTotals.merge())
            .apply("SettleNodes", ParDo.of(new SettleFn(plans)).withSideInputs(plans.view())),
        Once.emit(meters.getPipeline(), "RefuseNodes", coder, in -> plans.read(in).refused()));
  }

  private static Plans plan(
      List<Technique> strategies,
      Population population,
      MeterTable table,
      DoFn<?, ?>.ProcessContext in) {
    Plans plans = new Plans(new ArrayList<>(), new ArrayList<>());
    Map<NetworkLevels, Hierarchy> networks = new HashMap<>();
    for (Technique strategy : population.size() == 0 ? List.<Technique>of() : strategies) {
      List<Magnification> steps;
      try {
        steps = NodePlan.steps(strategy, population);
      } catch (InputException e) {
        plans
            .refused()
            .add(
                Group.refused("", new Group.Use(strategy.id(), 1), requireNonNull(e.getMessage())));
        continue;
      }
      // A fault in the attributes is no one technique's, so it ends the run.
      Hierarchy network =
          networks.computeIfAbsent(
              strategy.levels().orElseThrow(),
              levels -> Hierarchy.of(levels, population.ids(), table.attributes(in)));
      plans.all().add(NodePlan.of(strategy, network, steps, meter -> table.stations(meter, in)));
    }
    return plans;
  }

  private static final class EnterFn extends DoFn<Series, Group> {
    private final Side<Plans> plans;

    private final PartialTotals<KV<Integer, Integer>> sums = new PartialTotals<>();

    EnterFn(Side<Plans> plans) {
      this.plans = plans;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Series meter = context.element();
      List<NodePlan> all = plans.read(context).all();
      for (int p = 0; p < all.size(); p++) {
        NodePlan plan = all.get(p);
        // A meter enters several sums, and is brought to their step once.
        Series stepped = meter.resample(plan.timeline());
        for (Map.Entry<Integer, Integer> share :
            requireNonNull(plan.network().shares().get(meter.id())).entrySet()) {
          if (plan.network().nodes().get(share.getKey()).meters() == 1 && share.getValue() == 1) {
            plan.groups(share.getKey(), meter).forEach(context::output);
          } else {
            sums.add(
                KV.of(p, share.getKey()),
                new Total.Term(stepped, plan.timeline(), share.getValue()),
                sum -> context.output(SUMS, sum));
          }
        }
      }
    }

    @FinishBundle
    public void finish(FinishBundleContext context) {
      sums.passOn(
          sum ->
              context.output(SUMS, sum, BoundedWindow.TIMESTAMP_MIN_VALUE, GlobalWindow.INSTANCE));
    }
  }

  private static final class SettleFn extends DoFn<KV<KV<Integer, Integer>, Total>, Group> {
    private final Side<Plans> plans;

    SettleFn(Side<Plans> plans) {
      this.plans = plans;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      NodePlan plan = plans.read(context).all().get(context.element().getKey().getKey());
      int index = context.element().getKey().getValue();
      plan.groups(index, context.element().getValue().sum(plan.network().nodes().get(index).name()))
          .forEach(context::output);
    }
  }
}
