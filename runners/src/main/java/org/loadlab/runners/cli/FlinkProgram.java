package org.loadlab.runners.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import org.loadlab.transforms.Internal;

/**
 * Where {@code flink run} enters the job jar. It takes the arguments of the {@code loadlab}
 * command.
 */
@Internal
public final class FlinkProgram {
  private FlinkProgram() {}

  /** Runs one command on the cluster that Flink's own flags name. */
  public static void main(String[] args) {
    int status =
        Main.run(new Console(new PrintWriter(System.out, true, UTF_8), System.err, 0), true, args);
    if (status != 0) {
      System.exit(status);
    }
  }
}
