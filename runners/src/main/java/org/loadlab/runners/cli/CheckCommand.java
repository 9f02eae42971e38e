package org.loadlab.runners.cli;

import org.loadlab.pipelines.graph.StudyRun;
import org.loadlab.pipelines.study.Study;
import org.loadlab.runners.setup.Gauge;
import picocli.CommandLine;

/** {@code loadlab check}. */
@CommandLine.Command(
    name = "check",
    description =
        "Checks a study against its data, and counts its techniques and fits without fitting.")
final class CheckCommand implements Command {
  @CommandLine.Parameters(paramLabel = "STUDY", description = "The study's YAML or JSON file.")
  private String file = "";

  @CommandLine.Mixin private RunnerOption runner = new RunnerOption();

  @Override
  public void run(Invocation invocation) {
    Study study = Study.read(file, System.getenv());
    StudyRun check = StudyRun.check(study, runner.launcher(invocation, study, Gauge.NONE));
    StudyPrinter.printCheck(study, check, invocation.console());
  }
}
