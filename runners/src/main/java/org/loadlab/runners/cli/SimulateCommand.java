package org.loadlab.runners.cli;

import org.loadlab.io.simulate.SimulatedFiles;
import org.loadlab.io.simulate.Simulation;
import org.loadlab.pipelines.summary.DataNotes;
import picocli.CommandLine;

/** {@code loadlab simulate}. */
@CommandLine.Command(
    name = "simulate",
    description =
        "Writes simulated households, weather, attributes and appliances, and a study of them.")
final class SimulateCommand implements Command {
  @CommandLine.Option(
      names = "--meters",
      paramLabel = "N",
      description = "How many households (default: 100).")
  private int meters = 100;

  @CommandLine.Option(
      names = "--days",
      paramLabel = "D",
      description = "For how many days (default: 365).")
  private int days = 365;

  @CommandLine.Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "The same seed gives the same files (default: 1).")
  private long seed = 1;

  @CommandLine.Option(
      names = "--weather-forecasts",
      description = "Also writes forecasts of the weather, issued twice a day.")
  private boolean forecasts;

  @CommandLine.Option(
      names = "--parquet",
      description = "Writes the readings as Parquet, which suits many meters.")
  private boolean parquet;

  @CommandLine.Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Where the files go.")
  private String out = "";

  @Override
  public void run(Invocation invocation) {
    String study =
        SimulatedFiles.write(Simulation.of(meters, days).withSeed(seed), out, forecasts, parquet);
    invocation
        .console()
        .say(
            "Wrote "
                + DataNotes.count(meters, "simulated household")
                + " for "
                + DataNotes.count(days, "day")
                + ". Try: loadlab run "
                + study);
  }
}
