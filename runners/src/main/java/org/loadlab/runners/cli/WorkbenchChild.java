package org.loadlab.runners.cli;

import java.io.IOException;
import java.io.OutputStream;

/** Runs a command for the workbench, and ends if the workbench does, even by being killed. */
final class WorkbenchChild {
  private WorkbenchChild() {}

  public static void main(String[] args) {
    Thread watch =
        new Thread(
            () -> {
              try {
                // The workbench holds the other end, and writes nothing to it.
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                // A broken pipe means the same.
              }
              System.exit(1);
            });
    watch.setDaemon(true);
    watch.start();
    Main.main(args);
  }
}
