package org.loadlab.runners.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/**
 * Run folders as earlier releases wrote them, each with its study. They are never written again.
 */
final class StoredRuns {
  private StoredRuns() {}

  static Path copy(String release, Path to) throws IOException {
    FileUtils.copyDirectory(new File("src/test/stored/" + release), to.toFile());
    return to;
  }
}
