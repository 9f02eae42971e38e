package org.loadlab.runners.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.ledger.IssuedFile;
import org.loadlab.io.ledger.Ledger;
import org.loadlab.io.report.LivePage;
import org.loadlab.pipelines.graph.ScoreRun;
import org.loadlab.pipelines.study.Study;
import org.loadlab.runners.setup.Gauge;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Share;
import picocli.CommandLine;

/** {@code loadlab score}. */
@CommandLine.Command(
    name = "score",
    description =
        "Scores forecasts that were issued against the study's readings, and names the series that have drifted.")
final class ScoreCommand implements Command {
  private static final int ALERT = 3;

  @CommandLine.Parameters(paramLabel = "STUDY", description = "The study's YAML or JSON file.")
  private String file = "";

  @CommandLine.Option(
      names = "--ledger",
      paramLabel = "DIR",
      description = "The folder that forecast --ledger writes to.")
  private @Nullable String ledger;

  @CommandLine.Option(
      names = "--forecasts",
      paramLabel = "CSV",
      description =
          "A table of forecasts that another system issued, or a folder of them. It may be repeated.")
  private List<String> forecasts = new ArrayList<>();

  @CommandLine.Option(
      names = "--alert",
      description = "Exits with 3 if a series has drifted, or the forecasts have stopped.")
  private boolean alert;

  @CommandLine.Option(
      names = "--tolerate",
      paramLabel = "SHARE",
      description = "The share of the series that may drift without an alert (default: 0%%).")
  private @Nullable String tolerate;

  @CommandLine.Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Where the tables and the page go.")
  private String out = "";

  @CommandLine.Mixin private RunnerOption runner = new RunnerOption();

  private boolean raised;

  @Override
  public void run(Invocation invocation) {
    if (ledger == null && forecasts.isEmpty()) {
      throw new InputException(
          "there are no forecasts to score", "Give --ledger DIR or --forecasts CSV");
    }
    Share tolerated = tolerated();
    Study study = Study.read(file, System.getenv());
    ScoreRun.Verdict verdict =
        ScoreRun.run(
            study,
            ledger == null ? null : Ledger.open(ledger),
            IssuedFile.match(forecasts),
            out,
            runner.launcher(invocation, study, Gauge.NONE));
    verdict.lines().forEach(invocation.console()::say);
    verdict.warnings().forEach(invocation.console()::warning);
    invocation.console().say("The page is " + out.replaceFirst("/+$", "") + "/" + LivePage.FILE);
    raised =
        alert
            && (verdict.silent()
                || (verdict.drifted() > 0
                    && tolerated.compareWith(verdict.drifted(), verdict.tested()) > 0));
  }

  @Override
  public int status() {
    return raised ? ALERT : 0;
  }

  private Share tolerated() {
    if (tolerate != null && !alert) {
      throw new InputException("--tolerate", "it only limits an alert", "Add --alert");
    }
    try {
      return Share.parse(tolerate == null ? "0%" : tolerate);
    } catch (InputException e) {
      throw e.at("--tolerate");
    }
  }
}
