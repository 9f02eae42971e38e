package org.loadlab.pipelines.graph;

import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.loadlab.transforms.InputException;

/** Makes and runs pipelines on some runner. */
public interface Engine {
  /** An empty pipeline. */
  Pipeline create();

  /** What {@code run.json} calls the runner. */
  String name();

  /**
   * Runs a pipeline to its end. A fault of the user's is thrown as itself, however the runner
   * wrapped it.
   */
  default PipelineResult run(Pipeline pipeline) {
    try {
      PipelineResult result = pipeline.run();
      PipelineResult.State state = result.waitUntilFinish();
      if (state != PipelineResult.State.DONE) {
        throw new IllegalStateException("The pipeline ended as " + state);
      }
      return result;
    } catch (RuntimeException e) {
      throw Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
          .limit(100)
          .filter(cause -> cause instanceof InputException || cause instanceof UncheckedIOException)
          .map(RuntimeException.class::cast)
          .findFirst()
          .orElse(e);
    }
  }
}
