package org.loadlab.runners.setup;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.beam.sdk.options.PipelineOptionsFactory;

/** Flink's jars, which a checkout's launcher leaves off the class path so as to start sooner. */
public final class FlinkJars {
  /** Names a file that holds their class path. */
  private static final String VARIABLE = "LOADLAB_FLINK_JARS";

  private static final String RUNNER = "org/apache/beam/runners/flink/FlinkRunner.class";

  private FlinkJars() {}

  /** Puts them on the class path unless they are there, and says whether Flink can now run. */
  public static boolean load() {
    ClassLoader system = ClassLoader.getSystemClassLoader();
    String list = System.getenv(VARIABLE);
    if (system.getResource(RUNNER) != null || list == null) {
      return system.getResource(RUNNER) != null;
    }
    try {
      // Flink looks for its own classes in the system's loader, so a further one would not do.
      Method append =
          system.getClass().getDeclaredMethod("appendToClassPathForInstrumentation", String.class);
      if (!append.trySetAccessible()) {
        return false;
      }
      for (String jar : Files.readString(Path.of(list)).strip().split(File.pathSeparator, -1)) {
        append.invoke(system, jar);
      }
    } catch (IOException | ReflectiveOperationException e) {
      return false;
    }
    // Beam has listed its runners and their options by now.
    PipelineOptionsFactory.resetCache();
    return true;
  }
}
