package org.loadlab.transforms.reconcile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.loadlab.transforms.beam.Encoded;
import org.loadlab.transforms.series.NetworkNode;
import org.loadlab.transforms.technique.Decision;

/**
 * Some nodes of one set, each at all its steps. They are reconciled across time and then across
 * places at the finest step, and the longer steps are added up from that, so that all agree.
 */
final class NodeBlock<O> {
  /** By node, and then from the finest step. */
  private final List<List<BaseForecast<O>>> bases;

  private final List<NetworkNode> nodes;
  private final List<List<NodeSeries>> series = new ArrayList<>();
  private final String fault;

  NodeBlock(Iterable<Encoded<BaseForecast<O>>> unordered) {
    List<BaseForecast<O>> all = new ArrayList<>();
    unordered.forEach(base -> all.add(base.open()));
    all.sort(Comparator.comparingInt(base -> base.node().level().place()));
    bases =
        List.copyOf(
            all.stream()
                .collect(
                    Collectors.groupingBy(
                        base -> base.node().index(), TreeMap::new, Collectors.toList()))
                .values());
    nodes = bases.stream().map(steps -> steps.get(0).node()).toList();
    Optional<BaseForecast<O>> faulty =
        bases.stream().flatMap(List::stream).filter(base -> !base.fault().isEmpty()).findFirst();
    if (faulty.isEmpty()) {
      bases.forEach(steps -> series.add(steps.stream().map(BaseForecast::series).toList()));
    }
    fault =
        faulty
            .map(base -> base.node().describe() + " has no forecast to reconcile: " + base.fault())
            .orElseGet(
                () ->
                    series.stream().map(steps -> steps.get(0).layout()).distinct().count() > 1
                        ? BlockTally.UNEVEN
                        : "");
  }

  /** Whether it holds the whole network. */
  boolean isWhole() {
    return nodes.size() == nodes.get(0).all();
  }

  BlockTally tally() {
    if (!fault.isEmpty()) {
      return BlockTally.faulty(nodes.get(0), fault);
    }
    List<WeightSpell> spells = spells();
    Map<Decision.Reconciliation, Constraints> byRule = new EnumMap<>(Decision.Reconciliation.class);
    bases.get(0).get(0).rules().stream()
        .filter(rule -> rule != Decision.Reconciliation.NONE)
        .forEach(rule -> byRule.put(rule, new Constraints(rule, spells, nodes, acrossTime(rule))));
    return new BlockTally(
        nodes.get(0), nodes.size(), "", series.get(0).get(0).layout(), spells, byRule);
  }

  void finish(BlockTally.Solution solution, Consumer<O> results) {
    if (!solution.fault().isEmpty()) {
      bases.forEach(steps -> steps.forEach(base -> base.stop(solution.fault()).forEach(results)));
      return;
    }
    Map<Decision.Reconciliation, double[][]> finest = new EnumMap<>(Decision.Reconciliation.class);
    solution
        .byRule()
        .forEach(
            (rule, projection) ->
                finest.put(rule, projection.apply(spells(), nodes, acrossTime(rule))));
    for (int n = 0; n < nodes.size(); n++) {
      List<NodeSeries> steps = series.get(n);
      for (int s = 0; s < steps.size(); s++) {
        Map<Decision.Reconciliation, double[]> values =
            new EnumMap<>(Map.of(Decision.Reconciliation.NONE, steps.get(s).values()));
        for (Map.Entry<Decision.Reconciliation, double[][]> rule : finest.entrySet()) {
          double[] own = rule.getValue()[n];
          values.put(
              rule.getKey(), s == 0 ? own : AcrossTime.added(steps.get(0).with(own), steps.get(s)));
        }
        bases.get(n).get(s).finish(values).forEach(results);
      }
    }
  }

  private List<WeightSpell> spells() {
    return WeightSpell.of(series.get(0).get(0).points());
  }

  private List<NodeSeries> acrossTime(Decision.Reconciliation rule) {
    return series.stream()
        .map(
            steps ->
                steps.size() == 1
                    ? steps.get(0)
                    : steps.get(0).with(AcrossTime.reconcile(steps, rule)))
        .toList();
  }
}
