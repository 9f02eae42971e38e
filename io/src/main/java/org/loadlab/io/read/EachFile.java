package org.loadlab.io.read;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.InputFiles;

/** Looks into many files at once. */
final class EachFile {
  /** A look into a remote file is mostly a wait. */
  private static final int REMOTE_THREADS = 16;

  /** So few are done before other threads would have warmed up. */
  private static final int FEW = 4;

  private EachFile() {}

  /** The results in the files' order. Of several faults, the first file's is thrown. */
  static <T> Map<InputFile, T> map(Collection<InputFile> files, Function<InputFile, T> look) {
    Map<InputFile, T> results = new LinkedHashMap<>();
    if (files.size() <= FEW) {
      files.forEach(file -> results.put(file, look.apply(file)));
      return results;
    }
    ExecutorService threads =
        Executors.newFixedThreadPool(
            files.stream().anyMatch(file -> InputFiles.isRemote(file.path()))
                ? REMOTE_THREADS
                : Runtime.getRuntime().availableProcessors());
    try {
      Map<InputFile, CompletableFuture<T>> begun = new LinkedHashMap<>();
      files.forEach(
          file -> begun.put(file, CompletableFuture.supplyAsync(() -> look.apply(file), threads)));
      begun.forEach((file, result) -> results.put(file, result.join()));
      return results;
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException fault ? fault : e;
    } finally {
      threads.shutdownNow();
    }
  }
}
