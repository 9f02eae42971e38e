package org.loadlab.pipelines.graph;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.OutputFiles;

/**
 * The folder of a run's results. They are written to a draft inside it, so that a failed run
 * changes nothing.
 */
final class RunFolder implements AutoCloseable {
  private static final String MANIFEST = "run.json";

  /** The only names that an earlier manifest can have removed. */
  private static final Pattern RESULT =
      Pattern.compile("[a-z-]+\\.csv|forecasts/[\\w-]+\\.csv\\.gz");

  private final String path;
  private final String draft;
  private final boolean existed;
  private final Thread onInterrupt = new Thread(this::tidy);

  private RunFolder(String path) {
    this.path = path;
    draft = path + "/.draft-" + UUID.randomUUID();
    existed = InputFiles.isRemote(path) || new File(path).exists();
  }

  static RunFolder open(String out) {
    RunFolder folder =
        new RunFolder(
            (InputFiles.isRemote(out) ? out : new File(out).getAbsolutePath())
                .replaceFirst("(?<=.)/+$", ""));
    OutputFiles.requireWritable(folder.path);
    Runtime.getRuntime().addShutdownHook(folder.onInterrupt);
    return folder;
  }

  String draft() {
    return draft;
  }

  /** Moves the draft's files in, the manifest last, and removes what only the earlier run had. */
  void publish(List<String> files, Map<String, Object> manifest) {
    Json.write(draft + "/" + MANIFEST, manifest);
    Set<String> stale = earlierFiles();
    files.forEach(stale::remove);
    files.forEach(name -> OutputFiles.move(draft + "/" + name, path + "/" + name));
    stale.forEach(name -> OutputFiles.delete(path + "/" + name));
    OutputFiles.move(draft + "/" + MANIFEST, path + "/" + MANIFEST);
  }

  private Set<String> earlierFiles() {
    Set<String> names = new HashSet<>();
    try {
      Json.read(path + "/" + MANIFEST, JsonNode.class)
          .path("files")
          .forEach(name -> names.add(name.asText()));
    } catch (UncheckedIOException e) {
      // There was no earlier run, or none that can be read.
    }
    names.removeIf(name -> !RESULT.matcher(name).matches());
    return names;
  }

  private void tidy() {
    if (InputFiles.isRemote(path)) {
      OutputFiles.delete(draft + "/" + WriteResultsFn.SUMMARY);
      return;
    }
    FileUtils.deleteQuietly(new File(draft));
    if (!existed) {
      // This fails, as it should, if results were published.
      OutputFiles.delete(path + "/");
    }
  }

  @Override
  public void close() {
    tidy();
    Runtime.getRuntime().removeShutdownHook(onInterrupt);
  }
}
