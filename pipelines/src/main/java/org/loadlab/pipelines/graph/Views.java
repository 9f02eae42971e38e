package org.loadlab.pipelines.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;

/** Small collections as side inputs, read back in a fixed order. */
public final class Views {
  private Views() {}

  /** All of a collection. */
  public static <T> PCollectionView<Iterable<T>> of(String name, PCollection<T> collection) {
    return collection.apply(name, View.asIterable());
  }

  /** The elements of some views. */
  public static <T> List<T> sorted(
      DoFn<?, ?>.ProcessContext context,
      List<PCollectionView<Iterable<T>>> views,
      Comparator<? super T> order) {
    List<T> all = new ArrayList<>();
    views.forEach(view -> context.sideInput(view).forEach(all::add));
    all.sort(order);
    return all;
  }
}
