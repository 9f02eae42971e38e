package org.loadlab.pipelines.graph;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.report.Report;
import org.loadlab.io.stored.StoredRun;

/**
 * The folder of a run's results. They are written to a draft inside it, so that a failed run
 * changes nothing.
 */
final class RunFolder implements AutoCloseable {
  private static final String MANIFEST = StoredRun.MANIFEST;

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
  void publish(ObjectNode manifest, Report report) {
    Json.write(draft + "/" + MANIFEST, manifest);
    List<String> files = new StoredRun(draft, manifest).files();
    Set<String> stale = earlierFiles();
    stale.addAll(earlierTables(report));
    files.forEach(stale::remove);
    replace(files, stale);
    replace(List.of(MANIFEST), Set.of());
  }

  /** Moves a report in, and leaves a run's own files as they are. */
  void publish(Report report) {
    replace(report.files(), earlierTables(report));
  }

  boolean holdsARun() {
    return OutputFiles.exists(path + "/" + MANIFEST);
  }

  boolean is(String folder) {
    try {
      return InputFiles.isRemote(path)
          ? path.equals(folder.replaceFirst("/+$", ""))
          : Files.isSameFile(Path.of(path), Path.of(folder));
    } catch (IOException e) {
      return false;
    }
  }

  private void replace(List<String> files, Collection<String> stale) {
    files.forEach(name -> OutputFiles.move(draft + "/" + name, path + "/" + name));
    stale.forEach(name -> OutputFiles.delete(path + "/" + name));
  }

  /** The tables that an earlier report may have left, and that this one has no rows for. */
  private List<String> earlierTables(Report report) {
    return OutputFiles.exists(path + "/" + Report.PAGE) ? report.unneeded() : List.of();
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
      OutputFiles.delete(draft + "/" + ReportStages.OUTCOME);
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
