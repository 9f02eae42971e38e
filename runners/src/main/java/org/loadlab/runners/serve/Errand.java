package org.loadlab.runners.serve;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.pipelines.graph.Launcher;
import org.loadlab.pipelines.graph.StudyRun;
import org.loadlab.pipelines.inspect.Preview;
import org.loadlab.pipelines.inspect.StudyInput;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.summary.Summary;
import org.loadlab.transforms.Counters;

/** What the workbench has a child process do that no command of the user's does. */
public enum Errand {
  /** Reads the inputs that have no preview yet, into the temporary folder. */
  PREVIEW,
  /** Plans the fits, and gives their number, a rough time and the notes, as JSON. */
  ESTIMATE;

  /** A run repeats a check's reading, and then scores, ranks and reports. */
  private static final double CHECKS_IN_A_RUN = 3;

  /** A run starts a pipeline, even where its check needs none. */
  private static final double LEAST_SECONDS = 5;

  private record Plan(long fits, double seconds, List<String> notes) {}

  /**
   * Does it, and gives what is to be printed.
   *
   * @param only a file that is previewed alone, or empty
   */
  public String run(Study study, String only, Launcher launcher) {
    if (this == ESTIMATE) {
      return Call.JSON.valueToTree(estimate(study, launcher)).toString();
    }
    for (StudyInput input : Previews.inputs(study, only)) {
      Path file = Previews.file(Path.of(launcher.scratchFolder()), Previews.key(study, input));
      if (!Files.exists(file)) {
        Preview preview = Preview.of(input, launcher);
        OutputFiles.write(file.toString(), out -> out.write(Call.JSON.writeValueAsString(preview)));
      }
    }
    return "";
  }

  private static Plan estimate(Study study, Launcher launcher) {
    long start = System.nanoTime();
    StudyRun check = StudyRun.check(study, launcher);
    double fitting = (double) check.counters().getOrDefault(Counters.WORK_PLANNED, 0L) / 1e6;
    List<Summary.OfSource> sources = check.summary().sources();
    return new Plan(
        check.fits(),
        Math.max(LEAST_SECONDS, CHECKS_IN_A_RUN * (double) (System.nanoTime() - start) / 1e9)
            + fitting / Runtime.getRuntime().availableProcessors(),
        sources.stream().flatMap(source -> source.notes().stream()).toList());
  }
}
