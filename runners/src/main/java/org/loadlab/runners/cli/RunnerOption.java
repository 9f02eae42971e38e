package org.loadlab.runners.cli;

import java.io.File;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.pipelines.graph.Launcher;
import org.loadlab.pipelines.study.Study;
import org.loadlab.runners.setup.BeamFlags;
import org.loadlab.runners.setup.DirectLauncher;
import org.loadlab.runners.setup.FlinkJars;
import org.loadlab.runners.setup.FlinkLauncher;
import org.loadlab.runners.setup.Gauge;
import org.loadlab.runners.setup.Runner;
import org.loadlab.transforms.InputException;
import picocli.CommandLine;

/** The flags that say where a graph runs. */
final class RunnerOption {
  @CommandLine.Option(
      names = "--runner",
      paramLabel = "direct|flink",
      description =
          "Beam's runner (default: direct). Flink alone is embedded. Beam's own --option=value flags go after --.")
  private @Nullable Runner runner;

  @CommandLine.Option(
      names = "--flink-master",
      paramLabel = "HOST:PORT",
      description = "Runs on this Flink cluster, whose workers must see the same files.")
  private @Nullable String master;

  Launcher launcher(Invocation invocation) {
    return launcher(invocation, Gauge.NONE);
  }

  /** Unless a runner is named, readings that would not fit the heap go to embedded Flink. */
  Launcher launcher(Invocation invocation, Study study, Gauge gauge) {
    if (runner == null && master == null && !invocation.underFlink()) {
      long heap = Runtime.getRuntime().maxMemory();
      long most = DirectLauncher.mostReadings(heap);
      long readings =
          study.sources().stream()
              .mapToLong(source -> source.roughReadings(most / study.sources().size()))
              .sum();
      if (readings > most && FlinkJars.load()) {
        invocation
            .console()
            .note(
                String.format(
                    Locale.ROOT,
                    "about %,d million readings would not fit the heap of %,d MB, so this runs on embedded Flink, which keeps them in the temporary folder. To stay in memory, give Java more, as in JAVA_OPTS=-Xmx%dg",
                    Math.round(readings / 1e6),
                    heap >> 20,
                    1 + (long) (1.25 * heap * readings / most) / (1L << 30)));
        runner = Runner.FLINK;
      }
    }
    return launcher(invocation, gauge);
  }

  private Launcher launcher(Invocation invocation, Gauge gauge) {
    requireTemporaryRoom();
    BeamFlags flags = new BeamFlags(invocation.beamFlags());
    if (runner == Runner.DIRECT && master != null) {
      throw new InputException(
          "--flink-master",
          "it names a cluster, and the runner is direct",
          "Leave one of the two flags out");
    }
    if (invocation.underFlink() && runner != Runner.DIRECT) {
      return FlinkLauncher.submitted(flags);
    }
    return master != null
        ? FlinkLauncher.at(master, flags, gauge)
        : runner == Runner.FLINK
            ? FlinkLauncher.embedded(flags, gauge)
            : new DirectLauncher(flags, gauge);
  }

  /** Beam unpacks a native library there, and on a full disk fails without saying why. */
  private static void requireTemporaryRoom() {
    String probe =
        new File(System.getProperty("java.io.tmpdir"), "loadlab-" + UUID.randomUUID())
            .getAbsolutePath();
    OutputFiles.writeBytes(probe, out -> out.write(new byte[512 << 10]));
    OutputFiles.delete(probe);
  }
}
