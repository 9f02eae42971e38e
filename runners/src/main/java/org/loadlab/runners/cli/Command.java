package org.loadlab.runners.cli;

/** One of the commands, with its arguments filled in. */
interface Command {
  void run(Invocation invocation);
}
