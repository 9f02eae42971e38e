package org.loadlab.transforms.strategy.leaders;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionView;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.beam.Gather;
import org.loadlab.transforms.beam.KeepAwake;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Leaders;

/** The stages that bring each meter's group the load of its leaders. */
public final class AttachLeaders {
  private static final Coder<KV<String, Parcel>> PARCEL_CODER =
      KvCoder.of(StringUtf8Coder.of(), SerializableCoder.of(Parcel.class));

  /** That a meter is a follower's leader of some rank. */
  private record Choice(
      String question, String follower, String leader, Leaders.Measure by, int rank, int lag)
      implements Serializable {}

  /** What meets under a follower's key. */
  private sealed interface Parcel extends Serializable {}

  private record Follower(Group group) implements Parcel {}

  private record Load(Choice choice, Series series) implements Parcel {}

  private AttachLeaders() {}

  public static PCollection<Group> apply(
      PCollection<Group> groups,
      PCollection<Series> meters,
      PCollection<Leads> leads,
      List<LeaderRequest> questions) {
    Map<String, LeaderRequest> byId =
        questions.stream().collect(Collectors.toMap(LeaderRequest::id, question -> question));
    PCollectionView<Iterable<Choice>> choices =
        Gather.view("Choices", leads.apply("ChooseLeaders", ParDo.of(new ChooseFn(byId))));
    return PCollectionList.of(
            groups.apply("KeyFollowers", ParDo.of(new KeyFn())).setCoder(PARCEL_CODER))
        .and(
            meters
                .apply("SendToFollowers", KeepAwake.parDo(new SendFn(byId, choices), choices))
                .setCoder(PARCEL_CODER))
        .apply("Parcels", Flatten.pCollections())
        .apply("GatherFollower", GroupByKey.create())
        .apply("AttachLeaders", ParDo.of(new AttachFn()));
  }

  private static final class ChooseFn extends DoFn<Leads, Choice> {
    private final Map<String, LeaderRequest> questions;

    ChooseFn(Map<String, LeaderRequest> questions) {
      this.questions = questions;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Leads row = context.element();
      requireNonNull(questions.get(row.question()))
          .wanted()
          .forEach(
              (measure, count) -> {
                List<Leads.Pair> best = row.best(measure, count);
                for (int rank = 0; rank < best.size(); rank++) {
                  Leads.Pair pair = best.get(rank);
                  context.output(
                      new Choice(
                          row.question(),
                          row.meter(),
                          pair.other(),
                          measure,
                          rank,
                          pair.by(measure).lag()));
                }
              });
    }
  }

  private static final class KeyFn extends DoFn<Group, KV<String, Parcel>> {
    @ProcessElement
    public void process(ProcessContext context) {
      Group group = context.element();
      context.output(
          KV.of(
              group.part().orElseThrow().company().leadersFrom() + "/" + group.meter(),
              new Follower(group)));
    }
  }

  private static final class SendFn extends DoFn<Series, KV<String, Parcel>> {
    private final Map<String, LeaderRequest> questions;
    private final PCollectionView<Iterable<Choice>> choices;
    private transient @Nullable Map<String, List<Choice>> byLeader;

    SendFn(Map<String, LeaderRequest> questions, PCollectionView<Iterable<Choice>> choices) {
      this.questions = questions;
      this.choices = choices;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      if (byLeader == null) {
        byLeader =
            StreamSupport.stream(context.sideInput(choices).spliterator(), false)
                .collect(Collectors.groupingBy(Choice::leader));
      }
      KeepAwake.send(context);
      Map<String, Series> modelled = new HashMap<>();
      for (Choice choice : byLeader.getOrDefault(context.element().id(), List.of())) {
        Series series =
            modelled.computeIfAbsent(
                choice.question(),
                id -> requireNonNull(questions.get(id)).modelled(context.element()));
        context.output(
            KV.of(choice.question() + "/" + choice.follower(), new Load(choice, series)));
      }
    }
  }

  private static final class AttachFn extends DoFn<KV<String, Iterable<Parcel>>, Group> {
    @ProcessElement
    public void process(ProcessContext context) {
      List<Group> groups = new ArrayList<>();
      List<Load> loads = new ArrayList<>();
      for (Parcel parcel : context.element().getValue()) {
        if (parcel instanceof Follower follower) {
          groups.add(follower.group());
        } else {
          loads.add((Load) parcel);
        }
      }
      loads.sort(Comparator.comparingInt(load -> load.choice().rank()));
      for (Group group : groups) {
        Group.Part part = group.part().orElseThrow();
        Axis axis = part.series().axis();
        Map<String, List<Group.Leader>> leaders = new TreeMap<>();
        for (Load load : loads) {
          leaders
              .computeIfAbsent(load.choice().by().name(), unused -> new ArrayList<>())
              .add(
                  new Group.Leader(
                      load.series().on(axis.first(), axis.size()).values(), load.choice().lag()));
        }
        context.output(group.with(part.ledBy(leaders)));
      }
    }
  }
}
