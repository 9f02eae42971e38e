package org.loadlab.runners.cli;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.stored.StoredRun;
import org.loadlab.io.table.PurchaseColumn;
import org.loadlab.pipelines.graph.ForecastCopies;
import org.loadlab.pipelines.graph.ForecastOrder;
import org.loadlab.pipelines.graph.ForecastRun;
import org.loadlab.pipelines.study.Study;
import org.loadlab.runners.setup.Gauge;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.backtest.plan.Extras;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.stacking.QuantileForecast;
import picocli.CommandLine;

/**
 * {@code loadlab forecast}. Off a terminal it prints nothing but warnings, to suit a nightly job.
 */
@CommandLine.Command(
    name = "forecast",
    description = "Forecasts past the end of a study's data, with a technique of one of its runs.")
final class ForecastCommand implements Command {
  private static final String USUAL_LEVELS = "2.5%,10%,50%,90%,97.5%";

  @CommandLine.Parameters(paramLabel = "STUDY", description = "The study's YAML or JSON file.")
  private String file = "";

  @CommandLine.Option(
      names = "--from",
      paramLabel = "DIR",
      description = "The run's folder (default: results/ and the study file's name).")
  private @Nullable String from;

  @CommandLine.Option(
      names = "--technique",
      paramLabel = "NAME",
      description =
          "The label or id of a technique of that run, or stacking (default: the recommended one).")
  private @Nullable String technique;

  @CommandLine.Option(
      names = "--quantiles",
      paramLabel = "LEVELS",
      description =
          "Levels with commas between, or none (default: the study's, else 2.5%%,10%%,50%%,90%%,97.5%%).")
  private @Nullable String quantiles;

  @CommandLine.Option(
      names = "--at",
      paramLabel = "TIME",
      description =
          "Issues as of this time, from what was available then (default: the latest issue time).")
  private @Nullable String at;

  @CommandLine.Option(
      names = "--explain",
      description =
          "Adds what each forecast of auto is made of: the usual load, weather, calendar and recent level.")
  private boolean explain;

  @CommandLine.Option(
      names = "--purchase",
      description = "Adds how much to buy for the least expected cost at the study's prices.")
  private boolean purchase;

  @CommandLine.Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The CSV or .parquet file to write; or a JDBC URL, with #TABLE after it.")
  private String out = "";

  @CommandLine.Option(
      names = "--ledger",
      paramLabel = "DIR",
      description = "Also records the issue there, for loadlab score.")
  private @Nullable String ledger;

  @CommandLine.Option(
      names = "--page",
      paramLabel = "FILE",
      description = "Also writes an HTML page with a fan chart of each series.")
  private @Nullable String page;

  @CommandLine.Option(
      names = "--models",
      paramLabel = "DIR",
      description =
          "Keeps fitted models and past errors there, and fits again only when retrain is due.")
  private @Nullable String models;

  @CommandLine.Mixin private RunnerOption runner = new RunnerOption();

  @Override
  public void run(Invocation invocation) {
    List<Double> asked = levels(quantiles == null ? USUAL_LEVELS : quantiles);
    Study study = Study.readInService(file, System.getenv());
    List<Double> levels =
        quantiles == null && !study.quantiles().isEmpty() ? study.quantiles() : asked;
    StoredRun run = StoredRun.open(from != null ? from : RunCommand.defaultFolder(file));
    ForecastRun.Receipt receipt =
        ForecastRun.run(
            study,
            run,
            new ForecastOrder(
                technique,
                at,
                new Extras(levels, explain),
                purchase ? PurchaseColumn.of(study.prices(), levels) : null,
                models,
                out,
                ForecastCopies.to(ledger, page)),
            runner.launcher(invocation, study, Gauge.NONE));
    Console console = invocation.console();
    if (console.columns() > 0) {
      receipt.lines().forEach(console::say);
      console.say("The forecast is in " + out);
    }
    receipt.warnings().forEach(console::warning);
  }

  private static List<Double> levels(String quantiles) {
    try {
      return quantiles.equals("none")
          ? List.of()
          : QuantileForecast.checked(
              Stream.of(quantiles.split(",", -1))
                  .map(level -> Share.parse(level).fraction().doubleValue())
                  .distinct()
                  .sorted()
                  .toList());
    } catch (InputException e) {
      throw e.at("--quantiles");
    }
  }
}
