package org.loadlab.transforms.describe;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.beam.sdk.transforms.Combine;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Total;

/**
 * Some meters on one timeline: their sum, and a few of them whole. The hash of a meter's name deals
 * it to a tier, each about an eighth of the last, so random groups of falling size come from one
 * pass over meters that nobody has counted.
 */
@Internal
public final class MeterGroup implements Serializable {
  private static final int MOST_KEPT = 3;
  private static final int BITS_A_TIER = 3;

  private final Total total = new Total();
  private final List<Series> kept = new ArrayList<>();
  private int size;
  private long from = Long.MIN_VALUE;
  private long to = Long.MAX_VALUE;

  /** From 0, which has most meters. */
  public static int tierOf(Series meter) {
    return Long.numberOfLeadingZeros(Hashes.of(meter.id())) / BITS_A_TIER;
  }

  /**
   * Of the tiers of one timeline, in any order: all the meters, then all less the first tier, and
   * so on.
   */
  public static List<MeterGroup> nested(List<MeterGroup> tiers) {
    List<MeterGroup> rising =
        tiers.stream().sorted(Comparator.comparingInt(tier -> tierOf(tier.kept.get(0)))).toList();
    return IntStream.range(0, rising.size())
        .mapToObj(first -> new Fn().mergeAccumulators(rising.subList(first, rising.size())))
        .toList();
  }

  /** How many meters it has. */
  public int size() {
    return size;
  }

  /** The sum of their loads. */
  public Series sum() {
    return total.sum("");
  }

  /** The mean of their loads, over the steps that all of them span; empty if there are none. */
  public Optional<Series> mean() {
    return from < to ? Optional.of(total.mean("").on(from, (int) (to - from))) : Optional.empty();
  }

  /** Up to three of the meters, which are among the last to leave a nested group. */
  public List<Series> examples() {
    return List.copyOf(kept);
  }

  private MeterGroup with(List<Series> examples, int meters, long first, long end) {
    size += meters;
    from = Math.max(from, first);
    to = Math.min(to, end);
    kept.addAll(examples);
    kept.sort(Comparator.comparing(meter -> Hashes.of(meter.id()), Long::compareUnsigned));
    kept.subList(Math.min(kept.size(), MOST_KEPT), kept.size()).clear();
    return this;
  }

  /** Makes groups with Beam's {@code Combine}. */
  public static final class Fn extends Combine.CombineFn<Series, MeterGroup, MeterGroup> {
    @Override
    public MeterGroup createAccumulator() {
      return new MeterGroup();
    }

    @Override
    public MeterGroup addInput(MeterGroup group, Series meter) {
      Axis axis = meter.axis();
      group.total.add(new Total.Term(meter, axis.timeline(), 1));
      return group.with(List.of(meter), 1, axis.first(), axis.first() + axis.size());
    }

    @Override
    public MeterGroup mergeAccumulators(Iterable<MeterGroup> groups) {
      MeterGroup merged = new MeterGroup();
      for (MeterGroup group : groups) {
        merged.total.add(group.total);
        merged.with(group.kept, group.size, group.from, group.to);
      }
      return merged;
    }

    @Override
    public MeterGroup extractOutput(MeterGroup group) {
      return group;
    }
  }
}
