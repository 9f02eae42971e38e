package org.loadlab.transforms.beam;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.SerializableBiFunction;
import org.apache.beam.sdk.transforms.windowing.BoundedWindow;
import org.apache.beam.sdk.transforms.windowing.GlobalWindow;
import org.apache.beam.sdk.values.PCollection;

/**
 * A side input of summaries that are merged by name, first within each bundle and then by the
 * reader. Unlike {@code Combine.perKey}, it costs the DirectRunner no bundle for each name.
 */
public final class Merged {

  /** Says what an element adds. Each worker has a copy of its own. */
  @FunctionalInterface
  public interface Summariser<T, V> extends Serializable {
    /** Passes on any number of summaries, each under a name. */
    void summarise(T element, BiConsumer<String, V> output);
  }

  private Merged() {}

  /** The merge must not depend on the order, and the summaries must be serializable. */
  public static <T, V> Side<Map<String, V>> byName(
      String name,
      PCollection<T> elements,
      Summariser<T, V> summariser,
      SerializableBiFunction<V, V, V> merge) {
    Side<List<Encoded<Map<String, V>>>> parts =
        Gather.blocks(
            name,
            elements
                .apply(name + "Merge", ParDo.of(new MergeFn<>(summariser, merge)))
                .setCoder(Encoded.coder()));
    return in -> {
      Map<String, V> all = new HashMap<>();
      parts
          .read(in)
          .forEach(part -> part.open().forEach((key, value) -> all.merge(key, value, merge)));
      return all;
    };
  }

  private static final class MergeFn<T, V> extends DoFn<T, Encoded<Map<String, V>>> {
    private final Summariser<T, V> summariser;
    private final SerializableBiFunction<V, V, V> merge;
    private final HashMap<String, V> held = new HashMap<>();

    MergeFn(Summariser<T, V> summariser, SerializableBiFunction<V, V, V> merge) {
      this.summariser = summariser;
      this.merge = merge;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      summariser.summarise(context.element(), (key, value) -> held.merge(key, value, merge));
    }

    @FinishBundle
    public void finish(FinishBundleContext context) {
      if (!held.isEmpty()) {
        context.output(
            new Encoded<>(held), BoundedWindow.TIMESTAMP_MIN_VALUE, GlobalWindow.INSTANCE);
        held.clear();
      }
    }
  }
}
