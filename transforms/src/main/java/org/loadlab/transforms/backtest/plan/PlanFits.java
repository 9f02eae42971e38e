package org.loadlab.transforms.backtest.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.loadlab.transforms.Counters;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.beam.Encoded;
import org.loadlab.transforms.beam.Packed;
import org.loadlab.transforms.series.Archive;
import org.loadlab.transforms.series.Ensemble;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/** Finds the distinct fits that some techniques need on each ensemble, and cuts them into tasks. */
public final class PlanFits extends PTransform<PCollection<Ensemble>, PCollectionTuple> {
  /** The work on single series, by lane. */
  public static final TupleTag<KV<Integer, Encoded<Task>>> TASKS = new TupleTag<>("tasks");

  /** The work of models across meters. */
  public static final TupleTag<KV<Integer, Encoded<Task>>> POOLED_TASKS =
      new TupleTag<>("pooledTasks");

  /** What the forecasts are for, and what was refused. */
  public static final TupleTag<KV<String, Encoded<ForecastParts>>> SHEETS =
      new TupleTag<>("sheets");

  /** The archives that the tasks name, each a few times at most. */
  static final TupleTag<Archive> ARCHIVES = new TupleTag<>("archives");

  /**
   * Full tasks are dealt to this many keys, far more than there are workers. Small ones share
   * fewer.
   */
  private static final int LANES = 1024;

  private final List<Technique> techniques;
  private final Extras extras;
  private final Set<String> unexplained;

  /** Each technique is planned on the groups that were formed for it. */
  public PlanFits(List<Technique> techniques, Extras extras) {
    this(techniques, extras, Set.of());
  }

  /** The same, where the techniques of some ids need give no parts. */
  public PlanFits(List<Technique> techniques, Extras extras, Set<String> unexplained) {
    this.unexplained = unexplained;
    this.extras = extras;
    this.techniques = techniques;
  }

  @Override
  public PCollectionTuple expand(PCollection<Ensemble> ensembles) {
    PlanFn plan = new PlanFn(byStrategy(), extras, unexplained);
    PCollectionTuple planned =
        ensembles.apply(
            "Plan",
            ParDo.of(plan)
                .withOutputTags(TASKS, TupleTagList.of(SHEETS).and(POOLED_TASKS).and(ARCHIVES)));
    planned.get(TASKS).setCoder(KvCoder.of(VarIntCoder.of(), Encoded.coder()));
    planned.get(POOLED_TASKS).setCoder(planned.get(TASKS).getCoder());
    planned.get(SHEETS).setCoder(ForecastParts.coder());
    planned.get(ARCHIVES).setCoder(SerializableCoder.of(Archive.class));
    return planned;
  }

  /** The same plans in this process, without a pipeline. */
  public List<GroupPlan> here(List<Ensemble> ensembles) {
    Map<String, List<Technique>> byStrategy = byStrategy();
    return ensembles.stream()
        .map(ensemble -> GroupPlan.of(ensemble, byStrategy, extras, unexplained))
        .toList();
  }

  private Map<String, List<Technique>> byStrategy() {
    return techniques.stream()
        .collect(Collectors.groupingBy(technique -> Strategy.of(technique).id()));
  }

  private static final class PlanFn extends DoFn<Ensemble, KV<Integer, Encoded<Task>>> {
    private final Counter fitsPlanned = Counters.ofBacktest(Counters.FITS_PLANNED);
    private final Counter workPlanned = Counters.ofBacktest(Counters.WORK_PLANNED);
    private final Counter deliveriesPlanned = Counters.ofBacktest(Counters.DELIVERIES_PLANNED);
    private final Packed<Map<String, List<Technique>>> byStrategy;
    private final Set<String> formed = new HashSet<>();

    private final Set<Long> sent = new HashSet<>();
    private final Extras extras;

    private final Set<String> unexplained;

    PlanFn(Map<String, List<Technique>> byStrategy, Extras extras, Set<String> unexplained) {
      this.unexplained = unexplained;
      this.extras = extras;
      this.byStrategy = new Packed<>(byStrategy);
    }

    @StartBundle
    public void start() {
      formed.clear();
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Group group = context.element().group();
      if (formed.addAll(group.uses().stream().map(Group.Use::strategy).toList())) {
        send(
            context,
            ForecastParts.FORMED,
            new ForecastParts.Formed(
                group.uses().stream().map(Group.Use::strategy).collect(Collectors.toSet())));
      }
      GroupPlan plan = GroupPlan.of(context.element(), byStrategy.get(), extras, unexplained);
      plan.sheets().forEach(sheet -> send(context, sheet.getKey(), sheet.getValue()));
      int part = group.part().map(Group.Part::index).orElse(0);
      context.element().archives().values().stream()
          .filter(archive -> sent.add(archive.checksum()))
          .forEach(archive -> context.output(ARCHIVES, archive));
      long lane = Hashes.of(group.key(), part);
      for (Task task : plan.tasks()) {
        fitsPlanned.inc(task.fits());
        deliveriesPlanned.inc(task.deliveries());
        workPlanned.inc(task.work());
        context.output(
            task.isPooled() ? POOLED_TASKS : TASKS,
            KV.of(
                task.cost() < Task.FULL
                    ? ForecastParts.lane(group, part)
                    : Math.floorMod(lane++, LANES),
                new Encoded<>(task)));
      }
    }

    private void send(ProcessContext context, String key, ForecastParts parts) {
      context.output(SHEETS, KV.of(key, new Encoded<>(parts)));
    }
  }
}
