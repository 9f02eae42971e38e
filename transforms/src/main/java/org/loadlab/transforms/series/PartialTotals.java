package org.loadlab.transforms.series;

import java.io.Serializable;
import java.util.HashMap;
import java.util.function.Consumer;
import org.apache.beam.sdk.transforms.Combine;
import org.apache.beam.sdk.values.KV;
import org.loadlab.transforms.Internal;

/**
 * Totals that a {@code DoFn} builds up and passes on in place of their terms. Flink writes all the
 * outputs of a stage once for each reader, before any {@code Combine} has made them fewer.
 */
@Internal
public final class PartialTotals<K> implements Serializable {
  /** At 24 bytes each. */
  private static final long MOST_STEPS_HELD = 5_000_000;

  private final HashMap<K, Total> held = new HashMap<>();
  private long steps;

  /** Adds a term, and passes all totals on if they have become too many. */
  public void add(K key, Total.Term term, Consumer<KV<K, Total>> output) {
    steps += held.containsKey(key) ? 0 : term.series().axis().on(term.timeline()).size();
    held.computeIfAbsent(key, unused -> new Total()).add(term);
    if (steps > MOST_STEPS_HELD) {
      passOn(output);
    }
  }

  /** Passes on what is held, as a bundle must before it ends. */
  public void passOn(Consumer<KV<K, Total>> output) {
    held.forEach((key, total) -> output.accept(KV.of(key, total)));
    held.clear();
    steps = 0;
  }

  /** Adds up the totals of each key. */
  public static <K> Combine.PerKey<K, Total, Total> merge() {
    return Combine.perKey((Iterable<Total> totals) -> new Total.Fn().mergeAccumulators(totals));
  }
}
