package org.loadlab.transforms.strategy.cluster;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.strategy.sample.Sampler;
import org.loadlab.transforms.technique.ClusterCount;
import org.loadlab.transforms.technique.Decision;

/** Clusters that need no readings: by an attribute, or at random. */
final class BlindClusters {
  private BlindClusters() {}

  /** Even clusters. For {@code auto}, the root of half the number of meters. */
  static int[] random(List<String> meters, ClusterCount count, long seed) {
    int k =
        count instanceof ClusterCount.Exactly exactly
            ? exactly.count()
            : (int) Math.max(1, Math.round(Math.sqrt(meters.size() / 2.0)));
    // Samples are drawn from repeat 1 on, so they owe nothing to this order.
    int[] order = new Sampler(Decision.SampleRule.JACKKNIFE, seed, 0).shuffled(meters);
    int[] clusters = new int[order.length];
    IntStream.range(0, order.length).forEach(i -> clusters[order[i]] = i % k);
    return clusters;
  }

  /**
   * One cluster per value, no value being one too. Under a count, the rarest values share the last.
   */
  static int[] byAttribute(
      List<String> meters, ClusterCount count, String name, Map<String, Attributes> attributes) {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    meters.stream()
        .map(attributes::get)
        .filter(Objects::nonNull)
        .forEach(known -> names.addAll(known.values().keySet()));
    if (!names.contains(name)) {
      throw names.isEmpty()
          ? new InputException(
              "clusterBy names the attribute "
                  + Names.quote(name)
                  + ", but no meter has attributes",
              "Give the source an attributes file that names these meters")
          : Names.unknown("attribute", name, names);
    }
    List<String> values =
        meters.stream()
            .map(
                meter ->
                    attributes.containsKey(meter)
                        ? attributes.get(meter).values().getOrDefault(name, "")
                        : "")
            .toList();
    Map<String, Long> sizes =
        values.stream()
            .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()));
    Map<String, Integer> ranks = new HashMap<>();
    sizes.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .forEachOrdered(entry -> ranks.put(entry.getKey(), ranks.size()));
    int k = count instanceof ClusterCount.Exactly exactly ? exactly.count() : ranks.size();
    if (k > ranks.size()) {
      throw new InputException(
          "clusterCount "
              + k
              + " is more than the "
              + ranks.size()
              + " values of "
              + Names.quote(name),
          "Use auto for one cluster per value");
    }
    return values.stream()
        .mapToInt(value -> Math.min(ranks.getOrDefault(value, 0), k - 1))
        .toArray();
  }
}
