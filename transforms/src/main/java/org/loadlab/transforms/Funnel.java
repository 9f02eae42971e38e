package org.loadlab.transforms;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.beam.sdk.coders.Coder;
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
 * A side input of something per meter. The DirectRunner copies all that a key has received whenever
 * another bundle arrives, so the elements travel to their one key as a few blocks of bytes.
 */
@Internal
public final class Funnel {
  private static final int BLOCK_BYTES = 1 << 20;

  private Funnel() {}

  /** As {@code View.asIterable()}. */
  public static <T> PCollectionView<Iterable<T>> view(String name, PCollection<T> elements) {
    Coder<T> coder = elements.getCoder();
    return elements
        .apply(name + "Pack", ParDo.of(new PackFn<>(coder)))
        .apply(name + "Gather", GroupByKey.create())
        .apply(name + "Unpack", ParDo.of(new UnpackFn<>(coder)))
        .setCoder(coder)
        .apply(name, View.asIterable());
  }

  private static final class PackFn<T> extends DoFn<T, KV<Integer, byte[]>> {
    private final Coder<T> coder;
    private transient @Nullable ByteArrayOutputStream block;

    PackFn(Coder<T> coder) {
      this.coder = coder;
    }

    @ProcessElement
    public void process(ProcessContext context) throws IOException {
      if (block == null) {
        block = new ByteArrayOutputStream();
      }
      coder.encode(context.element(), block);
      if (block.size() >= BLOCK_BYTES) {
        context.output(KV.of(0, block.toByteArray()));
        block = null;
      }
    }

    @FinishBundle
    public void finish(FinishBundleContext context) {
      if (block != null) {
        context.output(
            KV.of(0, block.toByteArray()),
            BoundedWindow.TIMESTAMP_MIN_VALUE,
            GlobalWindow.INSTANCE);
        block = null;
      }
    }
  }

  private static final class UnpackFn<T> extends DoFn<KV<Integer, Iterable<byte[]>>, T> {
    private final Coder<T> coder;

    UnpackFn(Coder<T> coder) {
      this.coder = coder;
    }

    @ProcessElement
    public void process(ProcessContext context) throws IOException {
      for (byte[] block : context.element().getValue()) {
        for (InputStream in = new ByteArrayInputStream(block); in.available() > 0; ) {
          context.output(coder.decode(in));
        }
      }
    }
  }
}
