package org.loadlab.transforms.beam;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.coders.ByteArrayCoder;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.SnappyCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.transforms.windowing.BoundedWindow;
import org.apache.beam.sdk.transforms.windowing.GlobalWindow;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.jspecify.annotations.Nullable;

/**
 * A side input of something per meter or technique. The DirectRunner copies all that a key has
 * received whenever another bundle arrives, so the elements travel to their one key as a few blocks
 * of bytes.
 */
public final class Gather {
  private static final int BLOCK_BYTES = 1 << 20;

  /** Java describes its classes anew in every element, which is most of a small one. */
  private static final Coder<byte[]> COMPRESSED = SnappyCoder.of(ByteArrayCoder.of());

  /** Under a key of its own: the name of a collection, and some of its elements, encoded. */
  static final Coder<KV<Integer, KV<String, byte[]>>> KEYED_BLOCK =
      KvCoder.of(VarIntCoder.of(), KvCoder.of(StringUtf8Coder.of(), ByteArrayCoder.of()));

  /**
   * All of a collection, left in blocks. {@link Once} is handed them as its input. Any other stage
   * names {@link #view} as its side input.
   */
  public static final class Blocks<T> implements Side<List<T>> {
    private final String name;
    private final Coder<T> coder;
    private final transient PCollection<KV<Integer, KV<String, byte[]>>> packed;
    private @Nullable PCollectionView<Iterable<KV<Integer, KV<String, byte[]>>>> view;
    private transient @Nullable List<byte[]> handed;

    Blocks(String name, Coder<T> coder, PCollection<KV<Integer, KV<String, byte[]>>> packed) {
      this.name = name;
      this.coder = coder;
      this.packed = packed;
    }

    /** Made on demand, since a view costs a runner several stages. */
    public PCollectionView<?> view() {
      if (view == null) {
        view = packed.apply(name.substring(name.lastIndexOf('/') + 1), View.asIterable());
      }
      return view;
    }

    /** The elements, in no fixed order. */
    @Override
    public List<T> read(DoFn<?, ?>.ProcessContext context) {
      List<T> all = new ArrayList<>();
      if (handed != null) {
        handed.forEach(block -> all.addAll(unpack(block, coder)));
      } else {
        context
            .sideInput(requireNonNull(view, name))
            .forEach(block -> all.addAll(unpack(block.getValue().getValue(), coder)));
      }
      return all;
    }

    String name() {
      return name;
    }

    PCollection<KV<Integer, KV<String, byte[]>>> packed() {
      return packed;
    }

    void takeFrom(Map<String, List<byte[]>> byName) {
      handed = byName.getOrDefault(name, List.of());
    }
  }

  private Gather() {}

  /** All of a collection, left in blocks. */
  public static <T> Blocks<T> blocks(String name, PCollection<T> elements) {
    String unique = elements.getName() + "/" + name;
    return new Blocks<>(
        unique,
        elements.getCoder(),
        elements
            .apply(name + "Pack", ParDo.of(new PackFn<>(unique, elements.getCoder())))
            .setCoder(KEYED_BLOCK));
  }

  /** As {@code View.asIterable()}. */
  public static <T> PCollectionView<Iterable<T>> view(String name, PCollection<T> elements) {
    return blocks(name, elements)
        .packed()
        .apply(name + "Gather", GroupByKey.create())
        .apply(name + "Unpack", ParDo.of(new UnpackFn<>(elements.getCoder())))
        .setCoder(elements.getCoder())
        .apply(name, View.asIterable());
  }

  static KV<Integer, KV<String, byte[]>> keyed(String name, byte[] block) {
    return KV.of(name.hashCode(), KV.of(name, pack(block, COMPRESSED)));
  }

  static <T> byte[] pack(T element, Coder<T> coder) {
    ByteArrayOutputStream block = new ByteArrayOutputStream();
    try {
      coder.encode(element, block);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return block.toByteArray();
  }

  private static <T> List<T> unpack(byte[] block, Coder<T> coder) {
    List<T> elements = new ArrayList<>();
    try (InputStream in =
        new ByteArrayInputStream(COMPRESSED.decode(new ByteArrayInputStream(block)))) {
      while (in.available() > 0) {
        elements.add(coder.decode(in));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return elements;
  }

  private static final class PackFn<T> extends DoFn<T, KV<Integer, KV<String, byte[]>>> {
    private final String name;
    private final Coder<T> coder;
    private transient @Nullable ByteArrayOutputStream block;

    PackFn(String name, Coder<T> coder) {
      this.name = name;
      this.coder = coder;
    }

    @ProcessElement
    public void process(ProcessContext context) throws IOException {
      if (block == null) {
        block = new ByteArrayOutputStream();
      }
      coder.encode(context.element(), block);
      if (block.size() >= BLOCK_BYTES) {
        context.output(keyed(name, block.toByteArray()));
        block = null;
      }
    }

    @FinishBundle
    public void finish(FinishBundleContext context) {
      if (block != null) {
        context.output(
            keyed(name, block.toByteArray()),
            BoundedWindow.TIMESTAMP_MIN_VALUE,
            GlobalWindow.INSTANCE);
        block = null;
      }
    }
  }

  private static final class UnpackFn<T>
      extends DoFn<KV<Integer, Iterable<KV<String, byte[]>>>, T> {
    private final Coder<T> coder;

    UnpackFn(Coder<T> coder) {
      this.coder = coder;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      context
          .element()
          .getValue()
          .forEach(block -> unpack(block.getValue(), coder).forEach(context::output));
    }
  }
}
