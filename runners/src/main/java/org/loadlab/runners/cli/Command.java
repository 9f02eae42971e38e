package org.loadlab.runners.cli;

/** One of the commands, with its arguments filled in. */
interface Command {
  void run(Invocation invocation);

  /** If not, it is spared the time that Beam's file systems take to start. */
  default boolean usesFiles() {
    return true;
  }

  /** The exit status, once it has run to its end. */
  default int status() {
    return 0;
  }
}
