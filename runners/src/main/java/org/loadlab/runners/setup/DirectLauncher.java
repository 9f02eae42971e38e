package org.loadlab.runners.setup;

import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.loadlab.pipelines.graph.Launcher;

/** The DirectRunner, without the checks that copy every element. */
public record DirectLauncher(BeamFlags flags, Gauge gauge) implements Launcher {
  /** It keeps each reading several times over: as it was read, gathered and repaired. */
  private static final int BYTES_TO_A_READING = 20;

  /** About how many readings it can take in a heap of some bytes. */
  public static long mostReadings(long heap) {
    return heap / BYTES_TO_A_READING;
  }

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
    DirectInternals.trim(result);
    try (Polling polling = new Polling(gauge, () -> Optional.of(Launcher.counters(result)))) {
      // The runner announces the end before it records it, so a busy machine can wake up too soon.
      while (!result.waitUntilFinish().isTerminal()) {
        Thread.onSpinWait();
      }
    }
    return result;
  }
}
