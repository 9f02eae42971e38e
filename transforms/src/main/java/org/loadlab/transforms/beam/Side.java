package org.loadlab.transforms.beam;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.util.SerializableSupplier;
import org.apache.beam.sdk.values.PCollection;

/**
 * A value that a worker reads or computes from side inputs. A lambda that reads other sides is one
 * too, and {@link Once} runs it.
 */
@FunctionalInterface
public interface Side<T> extends Serializable {
  /** The value. */
  T read(DoFn<?, ?>.ProcessContext in);

  /** All of a collection, in order. A supplier gives that, as few comparators are serializable. */
  static <T> Side<List<T>> sorted(
      String name, PCollection<T> elements, SerializableSupplier<Comparator<? super T>> order) {
    Side<List<T>> all = Gather.blocks(name, elements);
    return in -> all.read(in).stream().sorted(order.get()).toList();
  }

  /** The same, and nothing if there is no such collection. */
  static <T> Side<List<T>> sorted(
      String name,
      Optional<PCollection<T>> elements,
      SerializableSupplier<Comparator<? super T>> order) {
    return elements.isPresent() ? sorted(name, elements.get(), order) : in -> List.of();
  }

  /** All of a collection in no fixed order, and nothing if there is no such collection. */
  static <T> Side<List<T>> all(String name, Optional<PCollection<T>> elements) {
    return elements.isPresent() ? Gather.blocks(name, elements.get()) : in -> List.of();
  }

  /** The element of a collection that has exactly one. */
  static <T> SingletonView<T> only(String name, PCollection<T> element) {
    return new SingletonView<>(Gather.blocks(name, element));
  }
}
