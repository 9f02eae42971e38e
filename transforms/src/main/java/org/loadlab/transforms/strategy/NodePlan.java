package org.loadlab.transforms.strategy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.network.Hierarchy;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.NetworkNode;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.series.Timeline;
import org.loadlab.transforms.strategy.sample.Magnification;
import org.loadlab.transforms.strategy.sample.Population;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.NetworkLevels;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/**
 * The groups of one strategy whose target is a network.
 *
 * @param steps the technique's own, and then each longer one
 * @param stations those of each node's meters
 */
record NodePlan(
    String strategy, Hierarchy network, List<Magnification> steps, List<Set<String>> stations)
    implements Serializable {
  /** Throws {@link InputException} if a strategy's other decisions do not suit a network. */
  static List<Magnification> steps(Technique strategy, Population population) {
    if (Strategy.samples(strategy)
        || Strategy.clusters(strategy)
        || Strategy.leaders(strategy).isPresent()
        || strategy.find(Decision.SEPARATE).isPresent()) {
      throw new InputException(
          "the nodes of a network are forecast whole, without samples, clusters, leaders or appliances",
          "Set target: total or each");
    }
    List<Magnification> steps = new ArrayList<>(List.of(population.magnification(strategy)));
    for (Step longer : strategy.levels().orElseThrow().steps()) {
      NetworkLevels.requireNested(steps.get(0).scored().step(), longer);
      steps.add(population.magnification(Technique.defaults().withValue(Decision.STEP, longer)));
    }
    return steps;
  }

  static NodePlan of(
      Technique strategy,
      Hierarchy network,
      List<Magnification> steps,
      Function<String, Set<String>> stationsOf) {
    List<Set<String>> stations =
        Stream.<Set<String>>generate(TreeSet::new).limit(network.nodes().size()).toList();
    network
        .shares()
        .forEach(
            (meter, shares) ->
                shares
                    .keySet()
                    .forEach(node -> stations.get(node).addAll(stationsOf.apply(meter))));
    return new NodePlan(strategy.id(), network, steps, stations);
  }

  /** Where meters are added up: the finest steps that any of its groups has. */
  Timeline timeline() {
    return Collections.min(
        List.of(steps.get(0).scored().timeline(), steps.get(0).modelled().timeline()));
  }

  /** A node at each of the steps. */
  List<Group> groups(int index, Series load) {
    Axis finest = steps.get(0).scored();
    List<Group> groups = new ArrayList<>();
    for (Magnification own : steps) {
      NetworkNode node =
          groups.isEmpty()
              ? network.node(index)
              : network.coarser(index, finest, groups.size(), own.scored().step());
      Series actual = Magnification.onto(own.scored(), load);
      Series modelled =
          own.modelled().equals(own.scored()) ? actual : Magnification.onto(own.modelled(), load);
      groups.add(
          Group.of(
                  strategy + "/" + index + "/" + groups.size(),
                  node.name(),
                  List.of(new Group.Use(strategy, 1)),
                  new Group.Part(
                      modelled,
                      actual,
                      0,
                      1,
                      network.nodes().get(index).meters(),
                      node.level().nodes(),
                      own.split()))
              .at(node)
              .near(stations.get(index)));
    }
    return groups;
  }
}
