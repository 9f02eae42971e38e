package org.loadlab.pipelines.inspect;

import java.io.File;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.PCollection;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.file.Storage;
import org.loadlab.io.table.Shards;
import org.loadlab.io.table.Table;
import org.loadlab.pipelines.graph.WriteShards;

/**
 * An export to a folder of Parquet files. Workers write them to a hidden draft, so a read that
 * fails changes nothing. The file {@code _SUCCESS} is missing while they are moved in.
 */
public final class ShardedExport implements AutoCloseable {
  private static final String WHOLE = "/_SUCCESS";

  private final String folder;
  private final String draft;

  ShardedExport(String export) {
    folder = export.substring(0, export.length() - 1);
    draft = folder + "/.draft-" + UUID.randomUUID();
  }

  /** Whether a path asks for one. */
  public static boolean isAskedBy(String export) {
    return export.endsWith(".parquet/");
  }

  /** Adds the stages that write the draft. */
  <T> void write(
      PCollection<T> series,
      SerializableFunction<T, String> name,
      SerializableFunction<List<T>, Table<?>> table) {
    WriteShards.of(
        "Export",
        series,
        draft,
        one -> Shards.USUAL.fileOf(name.apply(one)),
        some -> table.apply(some.stream().sorted(Comparator.comparing(name::apply)).toList()));
  }

  /** Puts the draft's files in the place of an earlier export's. */
  void publish() {
    OutputFiles.delete(folder + WHOLE);
    shardsIn(folder).forEach(name -> OutputFiles.delete(folder + "/" + name));
    shardsIn(draft).forEach(name -> OutputFiles.move(draft + "/" + name, folder + "/" + name));
    OutputFiles.write(folder + WHOLE, out -> {});
  }

  private static List<String> shardsIn(String folder) {
    return Storage.list(folder, "part-").stream()
        .map(file -> new File(file.path()).getName())
        .filter(name -> name.matches(Shards.NAME))
        .toList();
  }

  @Override
  public void close() {
    OutputFiles.deleteFolder(draft);
  }
}
