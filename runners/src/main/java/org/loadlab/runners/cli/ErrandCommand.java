package org.loadlab.runners.cli;

import org.loadlab.pipelines.graph.Launcher;
import org.loadlab.pipelines.study.Study;
import org.loadlab.runners.serve.Errand;
import picocli.CommandLine;

/** What the workbench asks of a child process. It is no command for users, and may change. */
@CommandLine.Command(name = "errand", hidden = true)
final class ErrandCommand implements Command {
  @CommandLine.Parameters(index = "0")
  private Errand errand = Errand.PREVIEW;

  @CommandLine.Parameters(index = "1")
  private String study = "";

  @CommandLine.Parameters(index = "2")
  private String only = "";

  @Override
  public void run(Invocation invocation) {
    Launcher launcher = new RunnerOption().launcher(invocation);
    invocation
        .console()
        .out()
        .println(errand.run(Study.read(study, System.getenv()), only, launcher));
  }
}
