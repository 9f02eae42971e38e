package org.loadlab.transforms.beam;

import java.util.function.Supplier;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.values.PCollectionView;
import org.jspecify.annotations.Nullable;

/** A side input of one element, decoded once per {@code DoFn}. */
public final class SingletonView<T> implements Side<T> {
  private final Side<? extends Iterable<T>> elements;
  private final transient Supplier<PCollectionView<?>> view;
  private transient @Nullable T value;

  /** Of a view that has exactly one. */
  public SingletonView(PCollectionView<Iterable<T>> view) {
    this.elements = (Side<Iterable<T>>) in -> in.sideInput(view);
    this.view = () -> view;
  }

  SingletonView(Gather.Blocks<T> blocks) {
    this.elements = blocks;
    this.view = blocks::view;
  }

  /** For a {@code ParDo} to name as its side input. */
  public PCollectionView<?> view() {
    return view.get();
  }

  @Override
  public T read(DoFn<?, ?>.ProcessContext context) {
    if (value == null) {
      value = elements.read(context).iterator().next();
    }
    return value;
  }
}
