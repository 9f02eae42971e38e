package org.loadlab.runners.setup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The settings of the Flink that runs inside this process. */
final class EmbeddedFlink {
  private EmbeddedFlink() {}

  /**
   * Flink reads its settings only from a folder, so they are copied to one that lasts until exit.
   */
  static String settingsFolder() {
    try (InputStream settings =
        requireNonNull(EmbeddedFlink.class.getResourceAsStream("/embedded-flink.yaml"))) {
      Path folder = Files.createTempDirectory("loadlab-flink");
      Path file = folder.resolve("config.yaml");
      folder.toFile().deleteOnExit();
      file.toFile().deleteOnExit();
      Files.copy(settings, file);
      return folder.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write Flink's settings to the temporary folder (" + e.getMessage() + ")", e);
    }
  }
}
