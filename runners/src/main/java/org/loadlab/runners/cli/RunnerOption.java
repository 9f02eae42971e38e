package org.loadlab.runners.cli;

import org.loadlab.pipelines.graph.Engine;
import org.loadlab.runners.setup.Runner;
import picocli.CommandLine;

/** The {@code --runner} flag. */
final class RunnerOption {
  @CommandLine.Option(
      names = "--runner",
      paramLabel = "direct|flink",
      description =
          "Beam's runner (default: direct). Flink is embedded. Beam's own --option=value flags go after --.")
  private Runner runner = Runner.DIRECT;

  Engine engine(Invocation invocation) {
    return runner.engine(invocation.beamFlags());
  }
}
