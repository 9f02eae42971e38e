package org.loadlab.pipelines.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.transforms.WithKeys;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.loadlab.io.table.Table;
import org.loadlab.transforms.beam.Side;

/** The stages that deal a collection to files, each of which some worker writes as a table. */
public final class WriteShards {
  private WriteShards() {}

  /**
   * Gives the files' names, once all are written.
   *
   * @param file the name of an element's file within the folder
   * @param table of the elements of one file, which come in any order
   */
  public static <T> Side<List<String>> of(
      String name,
      PCollection<T> elements,
      String folder,
      SerializableFunction<T, String> file,
      SerializableFunction<List<T>, Table<?>> table) {
    return keyed(
        name,
        elements
            .apply(name + ".Deal", WithKeys.of(file))
            .setCoder(KvCoder.of(StringUtf8Coder.of(), elements.getCoder())),
        folder,
        table);
  }

  /** The same for elements whose keys name their files. */
  static <T> Side<List<String>> keyed(
      String name,
      PCollection<KV<String, T>> elements,
      String folder,
      SerializableFunction<List<T>, Table<?>> table) {
    PCollection<String> written =
        elements
            .apply(name + ".Gather", GroupByKey.create())
            .apply(name + ".Write", ParDo.of(new WriteFn<>(folder, table)));
    return Side.sorted(name + ".Files", written, Comparator::<String>naturalOrder);
  }

  private static final class WriteFn<T> extends DoFn<KV<String, Iterable<T>>, String> {
    private final String folder;
    private final SerializableFunction<List<T>, Table<?>> table;

    WriteFn(String folder, SerializableFunction<List<T>, Table<?>> table) {
      this.folder = folder;
      this.table = table;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      List<T> elements = new ArrayList<>();
      context.element().getValue().forEach(elements::add);
      table.apply(elements).write(folder + "/" + context.element().getKey());
      context.output(context.element().getKey());
    }
  }
}
