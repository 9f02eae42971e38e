package org.loadlab.transforms.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Level;
import org.loadlab.transforms.technique.NetworkLevels;

/**
 * Makes a {@link Hierarchy} from where its meters lie. The bottom level is the one that lies inside
 * all others, or else their combinations. A parent with a meter of its own is that meter, and what
 * the meter has beyond the nodes under it becomes one more bottom node.
 */
final class HierarchyBuilder {
  /** Reconciling solves a dense system with a row for each. */
  private static final int MOST_SUMS = 5000;

  private record Key(String level, String name) {}

  /** A bottom node, and the sums above it. */
  private record Bottom(List<Key> above, String name, List<String> identity) {}

  private static final Key TOP = new Key(Level.TOTAL, Level.TOTAL);

  private final List<Placement> meters;
  private final Nesting nesting;
  private final List<String> names;
  private final Optional<String> finest;
  private final List<String> upper;
  private final Map<Key, Placement> measured = new HashMap<>();
  private final Map<Key, Placement> examples = new HashMap<>();

  HierarchyBuilder(NetworkLevels levels, List<Placement> meters) {
    this.meters = meters;
    names = levels.names();
    nesting = new Nesting(levels, meters);
    finest =
        names.isEmpty()
            ? Optional.of(Level.TOTAL)
            : names.stream()
                .filter(inner -> names.stream().allMatch(outer -> nesting.within(inner, outer)))
                .findFirst();
    upper =
        Stream.concat(Stream.of(Level.TOTAL), names.stream())
            .filter(level -> !finest.equals(Optional.of(level)))
            .toList();
    for (Placement meter : meters) {
      String measures = meter.measures();
      if (measures == null) {
        names.forEach(level -> examples.putIfAbsent(key(level, meter), meter));
        continue;
      }
      Placement other = measured.put(key(measures, meter), meter);
      if (other != null) {
        throw new InputException(
            Names.printable(measures) + " " + Names.quote(key(measures, meter).name()),
            "both "
                + Names.quote(other.meter())
                + " and "
                + Names.quote(meter.meter())
                + " are its own meter",
            "Add the two up into one meter, or mark only one");
      }
    }
  }

  Hierarchy build() {
    Map<String, Map<Bottom, Integer>> terms = new TreeMap<>();
    for (Placement meter : meters) {
      Map<Bottom, Integer> own = new HashMap<>(Map.of(bottomOf(meter), 1));
      measuredParent(meter).ifPresent(parent -> own.merge(bottomOf(parent), -1, Integer::sum));
      terms.put(meter.meter(), own);
    }
    // Neighbours get near numbers, so that a block of bottom nodes lies under few sums.
    List<Bottom> bottoms =
        terms.values().stream()
            .flatMap(own -> own.keySet().stream())
            .distinct()
            .map(bottom -> Map.entry(bottom.above() + "/" + bottom.identity(), bottom))
            .sorted(Map.Entry.comparingByKey())
            .map(Map.Entry::getValue)
            .toList();
    List<Key> sums =
        bottoms.stream()
            .flatMap(bottom -> bottom.above().stream())
            .distinct()
            .sorted(
                Comparator.<Key>comparingInt(sum -> upper.indexOf(sum.level()))
                    .thenComparing(Key::name))
            .toList();
    if (sums.size() > MOST_SUMS) {
      throw new InputException(
          "the levels above the bottom have "
              + sums.size()
              + " nodes, over the limit of "
              + MOST_SUMS,
          "Leave a level out, or make each part of the network a source");
    }
    Map<Object, Integer> numbers = new HashMap<>();
    Stream.concat(sums.stream(), bottoms.stream())
        .forEach(node -> numbers.put(node, numbers.size()));
    Function<Object, Integer> number = node -> requireNonNull(numbers.get(node));
    int[] read = new int[numbers.size()];
    Map<String, Map<Integer, Integer>> shares = new HashMap<>();
    terms.forEach(
        (meter, own) -> {
          Map<Integer, Integer> counts = new TreeMap<>();
          own.forEach(
              (bottom, sign) ->
                  Stream.concat(Stream.of(bottom), bottom.above().stream())
                      .forEach(node -> counts.merge(number.apply(node), sign, Integer::sum)));
          counts.values().removeIf(count -> count == 0);
          counts.keySet().forEach(node -> read[node]++);
          shares.put(meter, counts);
        });
    int[] held = new int[sums.size()];
    bottoms.forEach(bottom -> bottom.above().forEach(sum -> held[number.apply(sum)]++));
    List<Hierarchy.Entry> nodes = new ArrayList<>();
    sums.forEach(
        sum ->
            nodes.add(
                new Hierarchy.Entry(
                    upper.indexOf(sum.level()),
                    sum.name(),
                    held[nodes.size()],
                    List.of(),
                    read[nodes.size()])));
    bottoms.forEach(
        bottom ->
            nodes.add(
                new Hierarchy.Entry(
                    upper.size(),
                    bottom.name(),
                    1,
                    bottom.above().stream().map(number).toList(),
                    read[nodes.size()])));
    requireOwnNames(bottoms);
    return new Hierarchy(levels(nodes), nodes, sums.size(), shares);
  }

  private List<Level> levels(List<Hierarchy.Entry> nodes) {
    int[] counts = new int[upper.size() + 1];
    nodes.forEach(node -> counts[node.level()]++);
    return IntStream.range(0, counts.length)
        .mapToObj(
            place ->
                new Level(
                    place < upper.size()
                        ? upper.get(place)
                        : finest.orElse(String.join("/", names)),
                    place,
                    counts[place],
                    false))
        .toList();
  }

  private static void requireOwnNames(List<Bottom> bottoms) {
    Set<String> seen = new HashSet<>();
    for (Bottom bottom : bottoms) {
      if (!seen.add(bottom.name())) {
        throw new InputException(
            "two nodes of the lowest level would be named " + Names.quote(bottom.name()),
            "Rename one of them in the attributes");
      }
    }
  }

  private static Key key(String level, Placement meter) {
    return level.equals(Level.TOTAL) ? TOP : new Key(level, meter.at(level));
  }

  /** The node that an ordinary meter is added to, or the remainder of a parent's own. */
  private Bottom bottomOf(Placement meter) {
    String measures = meter.measures();
    List<Key> above = nodesOf(meter, upper);
    if (measures != null && !finest.equals(Optional.of(measures))) {
      Key parent = key(measures, meter);
      String name =
          parent.equals(TOP) ? "remainder" : "remainder of " + measures + " " + parent.name();
      return new Bottom(above, name, List.of("", measures, parent.name()));
    }
    List<String> cell =
        finest.map(List::of).orElse(names).stream().map(level -> key(level, meter).name()).toList();
    return new Bottom(above, String.join("/", cell), cell);
  }

  /** Those of some levels that a meter lies under or measures. */
  private List<Key> nodesOf(Placement meter, List<String> levels) {
    String measures = meter.measures();
    if (measures == null) {
      return levels.stream().map(level -> key(level, meter)).toList();
    }
    // The meters under a parent say where it lies, and Nesting has checked that its own agrees.
    Placement placed = examples.getOrDefault(key(measures, meter), meter);
    List<Key> nodes =
        levels.stream()
            .filter(level -> nesting.within(measures, level))
            .map(level -> key(level, placed))
            .toList();
    for (Key node : nodes) {
      if (node.name().isEmpty()) {
        throw new InputException(
            "meter " + Names.quote(meter.meter()),
            "it has no " + Names.quote(node.level()),
            "Fill its cell in the source's attributes");
      }
    }
    return nodes;
  }

  /** The meter of the nearest parent that has one. */
  private Optional<Placement> measuredParent(Placement meter) {
    List<Key> parents =
        nodesOf(meter, Stream.concat(Stream.of(Level.TOTAL), names.stream()).toList()).stream()
            .filter(node -> measured.containsKey(node) && !node.level().equals(meter.measures()))
            .toList();
    for (Key parent : parents) {
      if (parents.stream()
          .anyMatch(
              other ->
                  !nesting.within(parent.level(), other.level())
                      && !nesting.within(other.level(), parent.level()))) {
        throw new InputException(
            "meter " + Names.quote(meter.meter()),
            "it lies under measured parents of levels that cross",
            "Keep the parents' own meters to levels that nest");
      }
    }
    return parents.stream()
        .filter(
            nearest ->
                parents.stream().allMatch(other -> nesting.within(nearest.level(), other.level())))
        .findFirst()
        .map(measured::get);
  }
}
