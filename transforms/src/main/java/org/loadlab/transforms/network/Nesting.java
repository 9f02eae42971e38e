package org.loadlab.transforms.network;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Level;
import org.loadlab.transforms.technique.NetworkLevels;

/**
 * Which levels lie inside which. Of two levels, the one with more nodes is inside the other if each
 * of its nodes is, and crosses it if most of them are not. Anything between is taken for a mistake
 * in the attributes, unless the target says that they cross.
 */
final class Nesting {
  private final Set<List<String>> inside = new HashSet<>();

  Nesting(NetworkLevels levels, List<Placement> meters) {
    List<String> names = levels.names();
    for (int later = 0; later < names.size(); later++) {
      for (String earlier : names.subList(0, later)) {
        boolean asListed =
            (!earlier.equals(NetworkLevels.METER)
                    && count(names.get(later), meters) >= count(earlier, meters))
                || names.get(later).equals(NetworkLevels.METER);
        String inner = asListed ? names.get(later) : earlier;
        String outer = asListed ? earlier : names.get(later);
        boolean mayCross = levels.crossed().contains(inner) || levels.crossed().contains(outer);
        if (nests(inner, outer, meters, mayCross)) {
          inside.add(List.of(inner, outer));
        }
      }
    }
  }

  /** Whether each node of a level lies in one node of another, or the two are the same. */
  boolean within(String inner, String outer) {
    return inner.equals(outer)
        || outer.equals(Level.TOTAL)
        || inside.contains(List.of(inner, outer));
  }

  private static long count(String level, List<Placement> meters) {
    return meters.stream()
        .map(meter -> meter.at(level))
        .filter(node -> !node.isEmpty())
        .distinct()
        .count();
  }

  private static boolean nests(
      String inner, String outer, List<Placement> meters, boolean mayCross) {
    Map<String, List<Placement>> nodes =
        meters.stream()
            .filter(meter -> !meter.at(inner).isEmpty() && !meter.at(outer).isEmpty())
            .collect(
                Collectors.groupingBy(meter -> meter.at(inner), TreeMap::new, Collectors.toList()));
    // A node of one meter lies inside anything, and so tells nothing.
    List<List<Placement>> telling =
        nodes.values().stream().filter(node -> node.size() > 1).toList();
    List<List<Placement>> split =
        telling.stream()
            .filter(node -> node.stream().map(meter -> meter.at(outer)).distinct().count() > 1)
            .toList();
    if (split.isEmpty() || mayCross || 2 * split.size() > telling.size()) {
      return split.isEmpty();
    }
    Placement first = split.get(0).get(0);
    Placement other =
        split.get(0).stream()
            .filter(meter -> !meter.at(outer).equals(first.at(outer)))
            .findFirst()
            .orElseThrow();
    throw new InputException(
        Names.printable(inner) + " " + Names.quote(first.at(inner)),
        "it lies under more than one "
            + Names.printable(outer)
            + ": "
            + Names.quote(first.at(outer))
            + " by meter "
            + Names.quote(first.meter())
            + ", and "
            + Names.quote(other.at(outer))
            + " by meter "
            + Names.quote(other.meter()),
        "Correct the attributes; or if the two levels cross, add crossed: ["
            + Names.printable(inner)
            + "] to the target");
  }
}
