package org.loadlab.pipelines.graph;

import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.metrics.MetricResult;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.pipelines.folder.Json;
import org.loadlab.transforms.InputException;

/** Makes and runs pipelines on some runner. */
public interface Launcher {
  /** An empty pipeline. */
  Pipeline create();

  /** What {@code run.json} calls the runner. */
  String name();

  /** Whether it runs in this process by default, so that small work may do without it. */
  default boolean isLocal() {
    return false;
  }

  /** A folder that both the workers and this process can write to. */
  default String scratchFolder() {
    return System.getProperty("java.io.tmpdir");
  }

  /** Runs something whose workers write a value to a scratch file, and returns that value. */
  default <T> T handOver(Class<T> type, Consumer<String> writer) {
    String path = scratchFolder() + "/.loadlab-" + UUID.randomUUID() + ".json";
    try {
      writer.accept(path);
      return Json.read(path, type);
    } finally {
      OutputFiles.delete(path);
    }
  }

  /** Runs a pipeline until it ends, well or not. */
  PipelineResult execute(Pipeline pipeline);

  /**
   * Runs a pipeline, and gives its counters. A fault of the user's is thrown as itself, however the
   * runner wrapped it.
   */
  default Map<String, Long> run(Pipeline pipeline) {
    try {
      PipelineResult result = execute(pipeline);
      if (result.getState() != PipelineResult.State.DONE) {
        throw new IllegalStateException("The pipeline ended as " + result.getState());
      }
      return counters(result);
    } catch (RuntimeException e) {
      throw Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
          .limit(100)
          .filter(cause -> cause instanceof InputException || cause instanceof UncheckedIOException)
          .map(RuntimeException.class::cast)
          .findFirst()
          .orElse(e);
    }
  }

  /** Loadlab's counters so far, each added up over all stages. */
  static Map<String, Long> counters(PipelineResult result) {
    Map<String, Long> sums = new TreeMap<>();
    for (MetricResult<Long> counter : result.metrics().allMetrics().getCounters()) {
      if (counter.getName().getNamespace().startsWith("org.loadlab.")) {
        sums.merge(counter.getName().getName(), counter.getAttempted(), Long::sum);
      }
    }
    return sums;
  }
}
