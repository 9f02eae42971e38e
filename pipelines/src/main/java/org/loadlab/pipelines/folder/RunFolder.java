package org.loadlab.pipelines.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.Outage;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.file.Storage;
import org.loadlab.io.report.Report;
import org.loadlab.io.stored.StoredRun;
import org.loadlab.io.table.Shards;

/**
 * The folder of a run's results. They are written to a draft inside it, so that a failed run
 * changes nothing. What a killed run left is cleared or completed. On a local or mounted disk a
 * lock keeps a second writer out.
 */
public final class RunFolder implements AutoCloseable {
  /** The files of the draft in which workers leave the summary, and what the report wrote. */
  public static final String SUMMARY = "summary.json";

  public static final String OUTCOME = "report.json";

  private static final String MANIFEST = StoredRun.MANIFEST;
  private static final String DRAFT = ".draft-";

  /** Without a lock, a draft may be that of a run that still goes on, until it is this old. */
  private static final Duration ABANDONED = Duration.ofDays(7);

  /** The only names that a manifest can have moved or removed. */
  private static final Pattern RESULT =
      Pattern.compile(
          "[a-z-]+\\.(csv|html)|forecasts/[\\w-]+\\.csv\\.gz|[a-z-]+/[\\w-]+/" + Shards.NAME);

  private final String path;
  private final String draft;
  private final boolean existed;
  private final @Nullable FolderLock lock;
  private final OnInterrupt onInterrupt;

  /** A move that fails half way leaves its draft, from which the next run completes it. */
  private boolean movingIn;

  private RunFolder(String path) {
    this.path = path;
    draft = path + "/" + DRAFT + UUID.randomUUID();
    existed = InputFiles.isRemote(path) || new File(path).exists();
    OutputFiles.requireWritable(path);
    lock = InputFiles.isRemote(path) ? null : FolderLock.take(Path.of(path));
    onInterrupt = new OnInterrupt(this::tidy);
  }

  public static RunFolder open(String out) {
    RunFolder folder =
        new RunFolder(
            (InputFiles.isRemote(out) ? out : new File(out).getAbsolutePath())
                .replaceFirst("(?<=.)/+$", ""));
    try {
      folder.finishOrClearDrafts();
    } catch (RuntimeException e) {
      folder.close();
      throw e;
    }
    return folder;
  }

  private void finishOrClearDrafts() {
    Map<String, Long> lastWritten = new TreeMap<>();
    for (Storage.Listed file : Storage.list(path, DRAFT)) {
      lastWritten.merge(
          path
              + "/"
              + file.path().substring(file.path().lastIndexOf(DRAFT)).replaceFirst("/.*", ""),
          file.written(),
          Math::max);
    }
    // A draft on a disk may be a folder with no file yet.
    Stream.ofNullable(new File(path).list((parent, name) -> name.startsWith(DRAFT)))
        .flatMap(Arrays::stream)
        .forEach(name -> lastWritten.putIfAbsent(path + "/" + name, 0L));
    long longAgo = Instant.now().minus(ABANDONED).toEpochMilli();
    lastWritten.forEach(
        (left, written) -> {
          // A draft with a manifest was whole, and its run was killed while moving it in.
          boolean whole = OutputFiles.exists(left + "/" + MANIFEST);
          if (whole) {
            moveIn(left, List.of());
          }
          if (whole || lock != null || (written > 0 && written < longAgo)) {
            OutputFiles.deleteFolder(left);
          }
        });
  }

  public String path() {
    return path;
  }

  public String draft() {
    return draft;
  }

  /** Moves the draft's files in, the manifest last, and removes what only the earlier run had. */
  public synchronized void publish(ObjectNode manifest, Report report) {
    Json.write(draft + "/" + MANIFEST, manifest);
    movingIn = true;
    moveIn(draft, earlierTables(report));
    movingIn = false;
  }

  /** Moves a report in, and leaves a run's own files as they are. */
  public synchronized void publish(Report report) {
    earlierTables(report).forEach(name -> OutputFiles.delete(path + "/" + name));
    report.files().forEach(name -> OutputFiles.move(draft + "/" + name, path + "/" + name));
  }

  public boolean holdsARun() {
    return OutputFiles.exists(path + "/" + MANIFEST);
  }

  public boolean is(String folder) {
    try {
      return InputFiles.isRemote(path)
          ? path.equals(folder.replaceFirst("/+$", ""))
          : Files.isSameFile(Path.of(path), Path.of(folder));
    } catch (IOException e) {
      return false;
    }
  }

  private void moveIn(String from, List<String> unneeded) {
    Set<String> files = filesOf(from);
    Stream.concat(filesOf(path).stream(), unneeded.stream())
        .filter(name -> !files.contains(name))
        .forEach(this::remove);
    Stream.concat(
            files.stream().filter(name -> OutputFiles.exists(from + "/" + name)),
            Stream.of(MANIFEST))
        .forEach(name -> OutputFiles.move(from + "/" + name, path + "/" + name));
  }

  /** On a disk the folders around a file go with it, if they are then empty. */
  private void remove(String name) {
    OutputFiles.delete(path + "/" + name);
    for (int end = name.lastIndexOf('/');
        lock != null && end > 0;
        end = name.lastIndexOf('/', end - 1)) {
      OutputFiles.delete(path + "/" + name.substring(0, end + 1));
    }
  }

  /** The tables that an earlier report may have left, and that this one has no rows for. */
  private List<String> earlierTables(Report report) {
    return OutputFiles.exists(path + "/" + Report.PAGE) ? report.unneeded() : List.of();
  }

  private static Set<String> filesOf(String folder) {
    Set<String> names = new HashSet<>();
    try {
      Json.read(folder + "/" + MANIFEST, JsonNode.class)
          .path("files")
          .forEach(name -> names.add(name.asText()));
    } catch (UncheckedIOException e) {
      Outage.passOn(e);
      // There was no earlier run, or none that can be read.
    }
    names.removeIf(name -> !RESULT.matcher(name).matches());
    return names;
  }

  private synchronized void tidy() {
    if (!movingIn) {
      OutputFiles.deleteFolder(draft);
    }
    if (lock == null) {
      return;
    }
    lock.close();
    if (!existed) {
      // This fails, as it should, if results or fits were kept.
      OutputFiles.delete(path + "/");
    }
  }

  @Override
  public void close() {
    tidy();
    onInterrupt.close();
  }
}
