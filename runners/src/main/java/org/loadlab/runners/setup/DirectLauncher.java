package org.loadlab.runners.setup;

import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.loadlab.pipelines.graph.Launcher;

/** The DirectRunner, without the checks that copy every element. */
public record DirectLauncher(BeamFlags flags, Gauge gauge) implements Launcher {
  @Override
  public String name() {
    return "direct";
  }

  @Override
  public boolean isLocal() {
    return flags.given().isEmpty();
  }

  @Override
  public Pipeline create() {
    return flags.pipeline(
        List.of(
            "runner=DirectRunner",
            "enforceImmutability=false",
            "enforceEncodability=false",
            "blockOnRun=false",
            "targetParallelism=" + BeamFlags.cores()));
  }

  @Override
  @SuppressWarnings("try")
  public PipelineResult execute(Pipeline pipeline) {
    PipelineResult result = pipeline.run();
    try (Polling polling = new Polling(gauge, () -> Optional.of(Launcher.counters(result)))) {
      result.waitUntilFinish();
    }
    return result;
  }
}
