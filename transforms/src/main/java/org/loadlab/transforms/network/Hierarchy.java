package org.loadlab.transforms.network;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Level;
import org.loadlab.transforms.series.NetworkNode;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.NetworkLevels;

/**
 * The nodes of a network, and the meters that each is made of.
 *
 * @param levels from the total down
 * @param nodes the sums, and then the bottom nodes
 * @param sums how many sums there are
 * @param shares by meter, how often it counts in each node that it enters: -1 in a remainder
 */
public record Hierarchy(
    List<Level> levels, List<Entry> nodes, int sums, Map<String, Map<Integer, Integer>> shares)
    implements Serializable {
  /**
   * One node.
   *
   * @param level its level's place
   * @param bottoms how many bottom nodes it holds
   * @param above the sums that a bottom node is part of
   * @param meters how many meters it reads
   */
  public record Entry(int level, String name, int bottoms, List<Integer> above, int meters)
      implements Serializable {}

  /** Throws {@link InputException}, and names the meter or the node, if they make no network. */
  public static Hierarchy of(
      NetworkLevels levels, List<String> meters, Map<String, Attributes> attributes) {
    return new HierarchyBuilder(
            levels,
            meters.stream()
                .sorted()
                .map(
                    meter ->
                        Placement.of(
                            meter,
                            attributes.getOrDefault(meter, new Attributes(meter, Map.of())),
                            levels))
                .toList())
        .build();
  }

  /** A node at the technique's own steps. */
  public NetworkNode node(int index) {
    return node(index, levels.get(nodes.get(index).level()), null);
  }

  /** A node at the first, second or a further longer step. */
  public NetworkNode coarser(int index, Axis finest, int number, Step step) {
    Level own = levels.get(nodes.get(index).level());
    return node(
        index,
        new Level(own.name() + " " + step, own.place() + number * levels.size(), own.nodes(), true),
        finest);
  }

  private NetworkNode node(int index, Level level, @Nullable Axis finest) {
    Entry entry = nodes.get(index);
    return new NetworkNode(
        level, entry.name(), index, entry.bottoms(), entry.above(), sums, nodes.size(), finest);
  }
}
