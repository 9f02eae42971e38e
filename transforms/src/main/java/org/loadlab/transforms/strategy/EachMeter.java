package org.loadlab.transforms.strategy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.Home;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.strategy.leaders.LeaderRequest;
import org.loadlab.transforms.strategy.sample.Magnification;
import org.loadlab.transforms.technique.Separation;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/** The groups of {@code target: each}: a meter whole, or as its appliance and the rest. */
final class EachMeter {
  static final TupleTag<Group> READY = new TupleTag<>("ready");
  static final TupleTag<Group> TO_BE_LED = new TupleTag<>("toBeLed");

  /** Strategies that agree on this share their groups. */
  private record Shape(Magnification steps, String appliance, String leadersFrom) {}

  private EachMeter() {}

  static <T> PCollectionTuple apply(
      Homes<T> homes, List<Technique> strategies, Draws draws, MeterTable table) {
    PCollectionTuple groups =
        homes
            .elements()
            .apply(
                "EachMeter",
                ParDo.of(new GroupFn<>(strategies, draws, table, homes.reader()))
                    .withSideInputs(draws.members())
                    .withSideInputs(table.views())
                    .withOutputTags(READY, TupleTagList.of(TO_BE_LED)));
    groups.get(TO_BE_LED).setCoder(groups.get(READY).getCoder());
    return groups;
  }

  /** Those of one home among so many, with the refused, and as yet without leaders or stations. */
  static List<Group> groups(Home home, List<Technique> strategies, int meters) {
    List<Group> groups = new ArrayList<>();
    Map<Shape, List<Group.Use>> uses = new LinkedHashMap<>();
    for (Technique strategy : strategies) {
      Group.Use use = new Group.Use(strategy.id(), 1);
      try {
        uses.computeIfAbsent(shape(strategy, home), unused -> new ArrayList<>()).add(use);
      } catch (InputException e) {
        groups.add(Group.refused(home.meter().id(), use, requireNonNull(e.getMessage())));
      }
    }

    uses.forEach((shape, served) -> groups.addAll(sides(home, shape, served, meters)));
    return groups;
  }

  private static List<Group> sides(Home home, Shape shape, List<Group.Use> served, int meters) {
    Magnification steps = shape.steps();
    String id = home.meter().id();
    Series actual = Magnification.onto(steps.scored(), home.meter());
    List<Series> sides = home.apart(shape.appliance());
    List<Group> groups = new ArrayList<>();
    for (int side = 0; side < sides.size(); side++) {
      boolean same = sides.size() == 1 && steps.modelled().equals(steps.scored());
      Series modelled = same ? actual : Magnification.onto(steps.modelled(), sides.get(side));
      Group.Company company =
          new Group.Company(shape.appliance(), side == 1, shape.leadersFrom(), Map.of());
      groups.add(
          Group.of(
              served.get(0).strategy() + "/" + id,
              id,
              served,
              new Group.Part(modelled, actual, side, 1, 1, meters, steps.split(), company)));
    }
    return groups;
  }

  private static Shape shape(Technique strategy, Home home) {
    if (Strategy.samples(strategy) || Strategy.clusters(strategy)) {
      throw new InputException(
          "samples and clusters forecast a total, and the target is each meter",
          "Set target: total");
    }
    String appliance = Separation.applianceOf(strategy);
    if (!appliance.isEmpty() && !home.appliances().containsKey(appliance)) {
      throw new InputException(
          "the home has no appliance " + Names.quote(appliance),
          "It is compared over the homes that have one");
    }
    boolean led = Strategy.leaders(strategy).isPresent();
    if (led && home.meter().standsAlone()) {
      throw new InputException(
          "the series are unrelated, so none leads another",
          "Take leaders out of the predictor set");
    }
    return new Shape(
        Magnification.of(strategy, List.of(home.meter().axis())),
        appliance,
        led ? LeaderRequest.steps(strategy).id() : "");
  }

  private static final class GroupFn<T> extends DoFn<T, Group> {
    private final List<Technique> strategies;
    private final Draws draws;
    private final MeterTable table;
    private final SerializableFunction<T, Home> reader;
    private int meters;

    GroupFn(
        List<Technique> strategies,
        Draws draws,
        MeterTable table,
        SerializableFunction<T, Home> reader) {
      this.table = table;
      this.strategies = strategies;
      this.draws = draws;
      this.reader = reader;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Home home = reader.apply(context.element());
      meters = meters == 0 ? draws.population(context).size() : meters;
      for (Group group : groups(home, strategies, meters)) {
        Group.Part part = group.part().orElse(null);
        context.output(
            part == null || part.company().leadersFrom().isEmpty() ? READY : TO_BE_LED,
            part == null ? group : group.near(table.stations(home.meter().id(), context)));
      }
    }
  }
}
