package org.loadlab.transforms.beam;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.VoidCoder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionView;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plain function once, on one worker, when the collections that it reads are complete. It
 * reads those of the {@link Side}s that it holds, so none has to be listed.
 *
 * <p>They reach it through a {@code GroupByKey}. As side inputs they would go to every worker of a
 * cluster, and the DirectRunner would set the waiting stage up anew whenever another stage moved.
 *
 * <pre>{@code
 * Side<List<Score>> scores = Gather.blocks("Scores", scored);
 * Side<Integer> count = Once.share(pipeline, "Count", in -> scores.read(in).size());
 * Once.run(pipeline, "Write", in -> Json.write(path, count.read(in)));
 * }</pre>
 */
public final class Once {
  /** Work that gives nothing back to the graph. */
  @FunctionalInterface
  public interface Effect extends Serializable {
    /** Does it. */
    void run(DoFn<?, ?>.ProcessContext in);
  }

  private Once() {}

  /** Runs a function for what it writes. */
  public static void run(Pipeline pipeline, String name, Effect effect) {
    emit(
        pipeline,
        name,
        VoidCoder.of(),
        in -> {
          effect.run(in);
          return List.of();
        });
  }

  /** Computes a serializable value in a stage of its own, for other stages to read. */
  @SuppressWarnings("unchecked")
  public static <T> SingletonView<T> share(Pipeline pipeline, String name, Side<T> value) {
    Coder<T> coder = (Coder<T>) SerializableCoder.of(Serializable.class);
    // The value leaves as a block, which spares a stage that would pack it.
    String unique = UUID.randomUUID() + "/" + name + "View";
    PCollection<KV<Integer, KV<String, byte[]>>> packed =
        emit(
            pipeline,
            name,
            Gather.KEYED_BLOCK,
            in -> List.of(Gather.keyed(unique, Gather.pack(value.read(in), coder))));
    return new SingletonView<>(new Gather.Blocks<>(unique, coder, packed));
  }

  /** Makes a collection of what a function gives. */
  public static <T> PCollection<T> emit(
      Pipeline pipeline, String name, Coder<T> coder, Side<List<T>> elements) {
    Set<Gather.Blocks<?>> gathered = new LinkedHashSet<>();
    Set<PCollectionView<?>> views = new LinkedHashSet<>();
    findSides(elements, gathered, views);
    // An empty block is always there, since a key without elements would not run.
    PCollection<KV<Integer, KV<String, byte[]>>> start =
        pipeline
            .apply(name + "Once", Impulse.create())
            .apply(
                name + "Start",
                ParDo.of(
                    new StartFn(gathered.stream().findFirst().map(Gather.Blocks::name).orElse(""))))
            .setCoder(Gather.KEYED_BLOCK);
    PCollection<KV<Integer, Iterable<KV<String, byte[]>>>> met =
        PCollectionList.of(start)
            .and(gathered.stream().map(Gather.Blocks::packed).toList())
            .apply(name + "Sides", Flatten.pCollections())
            .apply(name + "Gather", GroupByKey.create());
    if (gathered.size() > 1) {
      // Each side is gathered by itself first, so that the large ones are copied less often.
      met =
          met.apply(name + "Join", ParDo.of(new JoinFn()))
              .setCoder(Gather.KEYED_BLOCK)
              .apply(name + "Meet", GroupByKey.create());
    }
    return met.apply(
            name, ParDo.of(new EmitFn<>(elements, List.copyOf(gathered))).withSideInputs(views))
        .setCoder(coder);
  }

  /** Serialization visits all that a function holds, and so finds all that it can read. */
  private static void findSides(
      Side<?> function, Set<Gather.Blocks<?>> gathered, Set<PCollectionView<?>> views) {
    try (ObjectOutputStream walk =
        new ObjectOutputStream(OutputStream.nullOutputStream()) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected @Nullable Object replaceObject(Object held) {
            if (held instanceof Gather.Blocks<?> blocks) {
              gathered.add(blocks);
              return null;
            }
            if (held instanceof PCollectionView<?> view) {
              views.add(view);
              return null;
            }
            return held;
          }
        }) {
      walk.writeObject(function);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "A function holds what cannot go to a worker: " + e.getMessage(), e);
    }
  }

  private static final class StartFn extends DoFn<byte[], KV<Integer, KV<String, byte[]>>> {
    private final String side;

    StartFn(String side) {
      this.side = side;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      context.output(Gather.keyed(side, new byte[0]));
    }
  }

  private static final class JoinFn
      extends DoFn<KV<Integer, Iterable<KV<String, byte[]>>>, KV<Integer, KV<String, byte[]>>> {
    @ProcessElement
    public void process(ProcessContext context) {
      context.element().getValue().forEach(block -> context.output(KV.of(0, block)));
    }
  }

  private static final class EmitFn<T> extends DoFn<KV<Integer, Iterable<KV<String, byte[]>>>, T> {
    private final Side<List<T>> elements;

    /** The very objects that the function holds, as both are serialized together. */
    private final List<Gather.Blocks<?>> sides;

    EmitFn(Side<List<T>> elements, List<Gather.Blocks<?>> sides) {
      this.elements = elements;
      this.sides = sides;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Map<String, List<byte[]>> byName = new HashMap<>();
      for (KV<String, byte[]> block : context.element().getValue()) {
        byName.computeIfAbsent(block.getKey(), unused -> new ArrayList<>()).add(block.getValue());
      }
      sides.forEach(side -> side.takeFrom(byName));
      elements.read(context).forEach(context::output);
      sides.forEach(side -> side.takeFrom(Map.of()));
    }
  }
}
