package org.loadlab.runners.cli;

import org.jspecify.annotations.Nullable;
import org.loadlab.pipelines.graph.StudyRun;
import org.loadlab.pipelines.study.Study;
import picocli.CommandLine;

/** {@code loadlab run}. */
@CommandLine.Command(
    name = "run",
    description = "Backtests every technique of a study, and prints the leaders.")
final class RunCommand implements Command {
  @CommandLine.Parameters(paramLabel = "STUDY", description = "The study's YAML or JSON file.")
  private String file = "";

  @CommandLine.Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the results go (default: results/ and the study file's name).")
  private @Nullable String out;

  @CommandLine.Option(
      names = "--no-resume",
      description = "Neither reads nor keeps the finished fits in the results' folder.")
  private boolean afresh;

  @CommandLine.Mixin private RunnerOption runner = new RunnerOption();

  static String defaultFolder(String study) {
    return "results/" + Study.stem(study);
  }

  @Override
  public void run(Invocation invocation) {
    Console console = invocation.console();

    Study study = Study.read(file, System.getenv());
    String folder = out != null ? out : defaultFolder(file);
    StudyRun run;
    try (ProgressDisplay progress = new ProgressDisplay(console)) {
      run =
          StudyRun.run(
              study, folder, !afresh, runner.launcher(invocation, study, progress.gauge()));
    }
    StudyPrinter.print(study, run, console);
    StudyPrinter.printPage(folder, console);
    console.say("Results are in " + folder);
  }
}
