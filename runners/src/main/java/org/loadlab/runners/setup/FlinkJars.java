package org.loadlab.runners.setup;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.options.PipelineOptionsFactory;

/** Flink's jars, which a checkout's launcher leaves off the class path so as to start sooner. */
public final class FlinkJars {
  /** Names a file that holds their class path. */
  private static final String VARIABLE = "LOADLAB_FLINK_JARS";

  private static final String RUNNER = "org/apache/beam/runners/flink/FlinkRunner.class";

  private FlinkJars() {}

  /** Lets this thread and those that it starts find Flink, and says whether they now do. */
  public static boolean load() {
    ClassLoader own = FlinkJars.class.getClassLoader();
    String list = System.getenv(VARIABLE);
    if (own.getResource(RUNNER) != null || list == null) {
      return own.getResource(RUNNER) != null;
    }
    try {
      List<URL> jars = new ArrayList<>();
      for (String jar : Files.readString(Path.of(list)).strip().split(File.pathSeparator, -1)) {
        jars.add(Path.of(jar).toUri().toURL());
      }
      Thread.currentThread()
          .setContextClassLoader(new URLClassLoader(jars.toArray(URL[]::new), own));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + list + " (" + e.getMessage() + ")", e);
    }
    // Beam has listed its runners and their options by now.
    PipelineOptionsFactory.resetCache();
    return true;
  }
}
