package org.loadlab.transforms.strategy;

import java.util.Iterator;
import java.util.Map;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.join.CoGbkResult;
import org.apache.beam.sdk.transforms.join.CoGroupByKey;
import org.apache.beam.sdk.transforms.join.KeyedPCollectionTuple;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.TupleTag;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.SeriesCoder;
import org.loadlab.transforms.technique.Decision;

/**
 * Joins the groups of several screens. Each models its own readings, and all are scored against
 * those that the strictest leaves, so that they meet on the same points and the same actuals.
 */
@Internal
public final class ScreenedGroups {
  private static final TupleTag<Series> ACTUALS = new TupleTag<>("actuals");
  private static final TupleTag<Group> GROUPS = new TupleTag<>("groups");

  private ScreenedGroups() {}

  /** The groups of every screen, which must have been formed for the same strategies. */
  public static PCollection<Group> join(
      String name,
      PCollection<Group> strictest,
      Map<Decision.Screening, PCollection<Group>> laxer) {
    Coder<KV<String, Group>> coder =
        KvCoder.of(StringUtf8Coder.of(), SerializableCoder.of(Group.class));
    PCollectionList<KV<String, Group>> keyed = PCollectionList.empty(strictest.getPipeline());
    for (Map.Entry<Decision.Screening, PCollection<Group>> own : laxer.entrySet()) {
      String screen = Names.of(own.getKey());
      keyed =
          keyed.and(
              own.getValue()
                  .apply(name + ".Key." + screen, ParDo.of(new KeyFn(screen)))
                  .setCoder(coder));
    }
    PCollection<Group> rescored =
        KeyedPCollectionTuple.of(
                ACTUALS,
                strictest
                    .apply(name + ".Actuals", ParDo.of(new ActualFn()))
                    .setCoder(KvCoder.of(StringUtf8Coder.of(), SeriesCoder.of())))
            .and(GROUPS, keyed.apply(name + ".Laxer", Flatten.pCollections()))
            .apply(name + ".GatherTarget", CoGroupByKey.create())
            .apply(name + ".ShareActual", ParDo.of(new ShareFn()));
    return PCollectionList.of(strictest).and(rescored).apply(name, Flatten.pCollections());
  }

  private static String target(Group group) {
    return group.level().name()
        + "/"
        + group.meter()
        + "/"
        + group.part().map(part -> part.actual().axis().toString()).orElse("");
  }

  private static final class KeyFn extends DoFn<Group, KV<String, Group>> {
    private final String screen;

    KeyFn(String screen) {
      this.screen = screen;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      context.output(KV.of(target(context.element()), context.element().under(screen)));
    }
  }

  private static final class ActualFn extends DoFn<Group, KV<String, Series>> {
    @ProcessElement
    public void process(ProcessContext context) {
      Group group = context.element();
      group
          .part()
          .filter(part -> part.index() == 0)
          .ifPresent(part -> context.output(KV.of(target(group), part.actual())));
    }
  }

  private static final class ShareFn extends DoFn<KV<String, CoGbkResult>, Group> {
    @ProcessElement
    public void process(ProcessContext context) {
      CoGbkResult target = context.element().getValue();
      Iterator<Series> actuals = target.getAll(ACTUALS).iterator();
      // There is none if the groups were refused.
      Series actual = actuals.hasNext() ? actuals.next() : null;
      for (Group group : target.getAll(GROUPS)) {
        context.output(actual == null ? group : group.scoredAgainst(actual));
      }
    }
  }
}
