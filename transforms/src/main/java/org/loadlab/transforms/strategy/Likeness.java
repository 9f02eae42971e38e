package org.loadlab.transforms.strategy;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.loadlab.transforms.numerics.Kernels;
import org.loadlab.transforms.technique.ClusterCount;

/** A way of telling how alike two meters are. */
interface Likeness extends Serializable {
  /** What is compared of a meter, given its place and its training values. */
  double[] features(int place, double[] training);

  double distance(double[] a, double[] b);

  /** The most meters that are clustered directly. The others join the nearest cluster. */
  default int mostMeters() {
    return 2000;
  }

  /** Each meter's cluster, numbered anyhow, for each of the counts. */
  default Function<ClusterCount, int[]> partitions(List<double[]> features, long seed) {
    return new Dendrogram(features, this::distance)::cut;
  }

  /** Stand-ins for a cluster: a meter's mean distance to them is its distance to the cluster. */
  default List<double[]> prototypes(List<double[]> members) {
    return List.copyOf(members.subList(0, Math.min(members.size(), 16)));
  }

  static double[] centroid(List<double[]> members) {
    double[] mean = new double[members.get(0).length];
    members.forEach(
        member -> Kernels.FASTEST.addScaled(1.0 / members.size(), member, mean, mean.length));
    return mean;
  }
}
