package org.loadlab.transforms.strategy.cluster;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.strategy.sample.Magnification;
import org.loadlab.transforms.strategy.sample.Population;
import org.loadlab.transforms.strategy.sample.Sampler;
import org.loadlab.transforms.technique.ClusterBy;
import org.loadlab.transforms.technique.ClusterCount;
import org.loadlab.transforms.technique.Decision;

/**
 * The questions that share a basis, and how they will be answered.
 *
 * @param basis what is clustered
 * @param counts the counts asked for
 * @param meterDistance null if the clusters need no readings
 * @param core the places of the meters that are clustered directly, in a random order
 */
record ClusteringPlan(
    ClusterRequest.Basis basis,
    List<ClusterCount> counts,
    @Nullable MeterDistance meterDistance,
    List<Integer> core)
    implements Serializable {
  /**
   * A clustering, before every meter has been placed.
   *
   * @param clusteringPlan the clustering plan's number
   * @param count what was asked
   * @param known the clusters of the meters that were clustered directly, by place
   * @param prototypes what the other meters are compared with, by cluster
   * @param joins the dendrogram that it was cut from, if any
   * @param refusal why there is no clustering, or null
   */
  record Partition(
      int clusteringPlan,
      ClusterCount count,
      Map<Integer, Integer> known,
      List<List<double[]>> prototypes,
      List<Join> joins,
      @Nullable InputException refusal)
      implements Serializable {
    String name() {
      return clusteringPlan + "/" + count + "/";
    }

    static Partition refused(int clusteringPlan, ClusterCount count, InputException reason) {
      return new Partition(clusteringPlan, count, Map.of(), List.of(), List.of(), reason);
    }

    static Partition of(
        int clusteringPlan,
        ClusterCount count,
        List<Integer> places,
        int[] clusters,
        List<List<double[]>> prototypes,
        List<Join> joins) {
      Map<Integer, Integer> known = new HashMap<>();
      IntStream.range(0, clusters.length).forEach(i -> known.put(places.get(i), clusters[i]));
      return new Partition(
          clusteringPlan,
          count,
          known,
          prototypes,
          joins.stream().map(join -> join.among(places)).toList(),
          null);
    }
  }

  /** All the inquiries about a population, numbered by their place in the list. */
  record All(Population population, List<ClusteringPlan> inquiries) implements Serializable {}

  /** Throws {@link InputException} if the measure cannot be taken. */
  static ClusteringPlan of(
      ClusterRequest.Basis basis,
      List<ClusterCount> counts,
      Population population,
      Map<String, Attributes> attributes,
      long seed) {
    MeterDistance meterDistance =
        !(basis.by() instanceof ClusterBy.Measure measure)
            ? null
            : switch (measure) {
              case CORRELATION -> new Correlation();
              case COHERENCE -> Coherence.over((int) basis.training().positions().count());
              case PROFILE -> Profile.over(basis.axis(), basis.training());
              case LOCATION -> Location.of(population, basis.members(), attributes);
              case RANDOM -> null;
            };
    List<Integer> members = basis.members().stream().boxed().toList();
    int[] order =
        new Sampler(Decision.SampleRule.JACKKNIFE, seed, 0)
            .shuffled(members.stream().map(population.ids()::get).toList());
    return new ClusteringPlan(
        basis,
        counts,
        meterDistance,
        Arrays.stream(order)
            .limit(meterDistance == null ? 0 : meterDistance.mostMeters())
            .mapToObj(members::get)
            .toList());
  }

  /** The values that a meter is clustered on. */
  double[] training(Series meter) {
    Series series = Magnification.onto(basis.axis(), meter);
    return basis.training().positions().mapToDouble(series::value).toArray();
  }

  /** The partitions that need no readings. */
  List<Partition> label(
      int number, Population population, Map<String, Attributes> attributes, long seed) {
    List<Integer> places = basis.members().stream().boxed().toList();
    List<String> meters = places.stream().map(population.ids()::get).toList();
    return forEachCount(
        number,
        count ->
            Partition.of(
                number,
                count,
                places,
                basis.by() instanceof ClusterBy.Attribute attribute
                    ? BlindClusters.byAttribute(meters, count, attribute.name(), attributes)
                    : BlindClusters.random(meters, count, seed),
                List.of(),
                List.of()));
  }

  /** The partitions of the core, from its features by place. */
  List<Partition> learn(int number, Map<Integer, double[]> byPlace, long seed) {
    MeterDistance measure = requireNonNull(meterDistance);
    List<double[]> features = core.stream().map(byPlace::get).toList();
    MeterDistance.Partitions partitions = measure.partitions(features, seed);
    return forEachCount(
        number,
        count -> {
          if (count instanceof ClusterCount.Exactly exactly && exactly.count() > core.size()) {
            throw new InputException(
                "clusterCount " + count + " is over the limit of " + core.size(),
                "Use fewer clusters, or each");
          }
          int[] found = partitions.cut(count);
          List<Integer> labels = Arrays.stream(found).distinct().boxed().toList();
          int[] clusters = Arrays.stream(found).map(labels::indexOf).toArray();
          List<List<double[]>> prototypes =
              IntStream.range(0, core.size() < basis.members().cardinality() ? labels.size() : 0)
                  .mapToObj(
                      c ->
                          measure.prototypes(
                              IntStream.range(0, clusters.length)
                                  .filter(i -> clusters[i] == c)
                                  .mapToObj(features::get)
                                  .toList()))
                  .toList();
          return Partition.of(number, count, core, clusters, prototypes, partitions.joins());
        });
  }

  private List<Partition> forEachCount(int number, Function<ClusterCount, Partition> maker) {
    List<Partition> partitions = new ArrayList<>();
    for (ClusterCount count : counts) {
      try {
        partitions.add(maker.apply(count));
      } catch (InputException e) {
        partitions.add(Partition.refused(number, count, e));
      }
    }
    return partitions;
  }

  /** The cluster of any member. */
  int place(Partition partition, int place, double[] training) {
    Integer known = partition.known().get(place);
    if (known != null) {
      return known;
    }
    MeterDistance measure = requireNonNull(meterDistance);
    double[] own = measure.features(place, training);
    return new ArrayRealVector(
            partition.prototypes().stream()
                .mapToDouble(
                    some ->
                        some.stream()
                            .mapToDouble(other -> measure.distance(own, other))
                            .average()
                            .orElseThrow())
                .toArray())
        .getMinIndex();
  }
}
