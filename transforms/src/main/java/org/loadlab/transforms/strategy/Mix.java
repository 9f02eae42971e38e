package org.loadlab.transforms.strategy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.numerics.Means;

/**
 * How the meters add up to the series that are modelled.
 *
 * @param key the same for mixes that give the same series and scales
 * @param parts each meter's part
 * @param weights each meter's weight within its part; 0 if it is not read
 * @param scales what each part's forecast is multiplied by
 * @param metersRead how many have a weight
 */
record Mix(String key, int[] parts, double[] weights, double[] scales, int metersRead)
    implements Serializable {
  /** Everyone, once, in one part. */
  static Mix total(int meters) {
    double[] ones = new double[meters];
    Arrays.fill(ones, 1);
    return of(new int[meters], ones, false);
  }

  /**
   * Numbers the parts that have a meter in order of their first one.
   *
   * @param scaleAfter whether each part's mean weight is taken out of its series and put on its
   *     forecast
   */
  static Mix of(int[] clusters, double[] fullWeights, boolean scaleAfter) {
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    IntStream.range(0, clusters.length)
        .filter(i -> fullWeights[i] > 0)
        .forEach(i -> members.computeIfAbsent(clusters[i], cluster -> new ArrayList<>()).add(i));
    int[] parts = new int[clusters.length];
    double[] weights = new double[clusters.length];
    double[] scales = new double[members.size()];
    int part = 0;
    for (List<Integer> meters : members.values()) {
      scales[part] = scaleAfter ? Means.of(meters.stream().mapToDouble(i -> fullWeights[i])) : 1;
      for (int meter : meters) {
        parts[meter] = part;
        weights[meter] = fullWeights[meter] / scales[part];
      }
      part++;
    }
    return new Mix(
        Long.toHexString(
            Hashes.of(Arrays.toString(parts), Arrays.toString(weights), Arrays.toString(scales))),
        parts,
        weights,
        scales,
        (int) Arrays.stream(weights).filter(weight -> weight > 0).count());
  }
}
