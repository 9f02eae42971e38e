package org.loadlab.transforms.beam;

import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;

/**
 * Passes a collection on once a side input is ready. The DirectRunner sets a waiting stage up anew,
 * for each of its bundles, whenever another stage moves. So stages that would wait for about the
 * same moment read this instead, and only one waits.
 */
public final class Await {
  private Await() {}

  /** The same elements, none before the view. */
  public static <T> PCollection<T> view(
      String name, PCollection<T> elements, PCollectionView<?> ready) {
    return elements
        .apply(name, ParDo.of(new PassFn<T>()).withSideInputs(ready))
        .setCoder(elements.getCoder());
  }

  private static final class PassFn<T> extends DoFn<T, T> {
    @ProcessElement
    public void process(ProcessContext context) {
      context.output(context.element());
    }
  }
}
