package org.loadlab.transforms.reconcile;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.loadlab.transforms.series.NetworkNode;
import org.loadlab.transforms.technique.Decision;

/**
 * All that some nodes of a set give to its reconciliation.
 *
 * @param any one of them
 * @param count how many they are
 * @param fault why the set cannot be reconciled, or empty
 * @param layout of their points
 */
record BlockTally(
    NetworkNode any,
    int count,
    String fault,
    long layout,
    List<WeightSpell> spells,
    Map<Decision.Reconciliation, Constraints> byRule)
    implements Serializable {
  static final String UNEVEN =
      "the nodes were not forecast for the same steps at the same times. Give them the same span of readings and of weather.";

  /** What every node needs to finish. */
  record Solution(String fault, Map<Decision.Reconciliation, Projection> byRule)
      implements Serializable {}

  static BlockTally faulty(NetworkNode any, String fault) {
    return new BlockTally(any, 0, fault, 0, List.of(), Map.of());
  }

  /** With the next block's. It takes over both. */
  BlockTally plus(BlockTally next) {
    if (!fault.isEmpty() || !next.fault.isEmpty()) {
      return fault.isEmpty() ? next : this;
    }
    if (layout != next.layout) {
      return faulty(any, UNEVEN);
    }
    byRule.forEach((rule, constraints) -> constraints.add(requireNonNull(next.byRule.get(rule))));
    return new BlockTally(any, count + next.count, "", layout, spells, byRule);
  }

  /** Once it has all the blocks. */
  Solution solve() {
    if (!fault.isEmpty() || count != any.all()) {
      return new Solution(
          fault.isEmpty()
              ? "only "
                  + count
                  + " of the network's "
                  + any.all()
                  + " nodes have forecasts. Give every node its own."
              : fault,
          Map.of());
    }
    Map<Decision.Reconciliation, Projection> projections =
        new EnumMap<>(Decision.Reconciliation.class);
    byRule.forEach(
        (rule, constraints) ->
            projections.put(rule, Projection.of(rule, spells, constraints, any)));
    return new Solution("", projections);
  }
}
