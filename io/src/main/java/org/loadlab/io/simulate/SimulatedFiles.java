package org.loadlab.io.simulate;

import java.io.File;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.table.CsvTable;
import org.loadlab.io.table.ReadingsParquet;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Version;

/**
 * Writes a simulation as the exports that a utility would have. Every file's name says that it is
 * simulated.
 */
@Internal
public final class SimulatedFiles {
  private static final String PREFIX = "simulated-";
  private static final String FORECASTS = "weather-forecasts.csv.gz";
  private static final int METERS_PER_FILE = 25;
  private static final int METERS_PER_PARQUET_FILE = 500;
  private static final int HOMES_WITH_APPLIANCES = 10;

  private SimulatedFiles() {}

  /**
   * Replaces any earlier simulation in the folder, and returns the path of a study of the new one.
   */
  public static String write(Simulation simulation, String folder) {
    return write(simulation, folder, false, false);
  }

  /**
   * The same, with or without forecasts of the weather, and with the readings as Parquet or CSV.
   */
  public static String write(
      Simulation simulation, String folder, boolean forecasts, boolean parquet) {
    OutputFiles.requireWritable(folder);
    Town town = Town.of(simulation);
    Axis axis = town.axis();
    List<String> times =
        IntStream.range(0, axis.size())
            .mapToObj(i -> Instant.ofEpochSecond(axis.start(i)).toString())
            .toList();
    Set<String> written = ConcurrentHashMap.newKeySet();
    BinaryOperator<String> path =
        (within, name) -> {
          written.add(PREFIX + name);
          return folder + within + "/" + PREFIX + name;
        };
    CsvTable.write(
        path.apply("", "weather.csv"),
        List.of("time", "temperature_c"),
        table ->
            IntStream.range(0, axis.size())
                .forEach(i -> table.row(times.get(i), town.temperature()[i])));
    if (forecasts) {
      writeForecasts(simulation, path.apply("", FORECASTS));
    }
    writeAttributes(town, simulation.meterCount(), path.apply("", "attributes.csv"));
    int perFile = parquet ? METERS_PER_PARQUET_FILE : METERS_PER_FILE;
    IntStream.rangeClosed(0, (simulation.meterCount() - 1) / perFile)
        .parallel()
        .forEach(
            block -> {
              String file =
                  path.apply(
                      "/readings",
                      String.format(
                          Locale.ROOT, "block-%05d.%s", block, parquet ? "parquet" : "csv.gz"));
              Stream<Household.Life> lives =
                  IntStream.rangeClosed(
                          block * perFile + 1,
                          Math.min((block + 1) * perFile, simulation.meterCount()))
                      .mapToObj(number -> new Household(town, number).live());
              if (parquet) {
                ReadingsParquet.write(file, lives.map(Household.Life::load));
              } else {
                CsvTable.write(
                    file,
                    List.of("meter", "time", "kwh"),
                    table -> lives.forEach(life -> writeLife(table, life, 0, town, times)));
              }
            });
    for (int number = 1;
        number <= Math.min(HOMES_WITH_APPLIANCES, simulation.meterCount());
        number++) {
      Household.Life life = new Household(town, number).live();
      CsvTable.write(
          path.apply("/appliances", life.load().id().substring(PREFIX.length()) + ".csv.gz"),
          Stream.concat(Stream.of("meter", "time", "total_kwh"), Household.APPLIANCES.stream())
              .toList(),
          table -> writeLife(table, life, Household.APPLIANCES.size(), town, times));
    }
    String study = path.apply("", "study.yaml");
    OutputFiles.write(study, out -> out.write(study(simulation, forecasts)));
    InputFiles.match(
            List.of(
                folder + "/readings", folder + "/appliances", folder + "/" + PREFIX + "weather*"))
        .forEach(
            file -> {
              String name = new File(file.path()).getName();
              if ((name.matches(PREFIX + "(block-)?\\d+\\.(csv\\.gz|parquet)")
                      || name.equals(PREFIX + FORECASTS))
                  && !written.contains(name)) {
                OutputFiles.delete(file.path());
              }
            });
    return study;
  }

  private static void writeForecasts(Simulation simulation, String path) {
    CsvTable.write(
        path,
        List.of("issued", "time", "temperature_c"),
        table -> {
          for (Version run : WeatherRuns.of(simulation)) {
            for (int i = 0; i < run.times().length; i++) {
              table.row(
                  Instant.ofEpochSecond(run.issued()[i]).toString(),
                  Instant.ofEpochSecond(run.times()[i]).toString(),
                  run.values()[i]);
            }
          }
        });
  }

  private static void writeAttributes(Town town, int meters, String path) {
    Set<String> names = new Household(town, 1).attributes().values().keySet();
    CsvTable.write(
        path,
        Stream.concat(Stream.of("meter"), names.stream()).toList(),
        table ->
            IntStream.rangeClosed(1, meters)
                .mapToObj(number -> new Household(town, number).attributes())
                .forEach(known -> table.row(known.meter(), known.values().values())));
  }

  private static void writeLife(
      CsvTable table, Household.Life life, int appliances, Town town, List<String> times) {
    Series load = life.load();
    for (int i = 0; i < load.size(); i++) {
      int step = (int) (load.axis().first() - town.axis().first()) + i;
      if (!Double.isNaN(load.value(i))) {
        table.row(
            load.id(),
            times.get(step),
            load.value(i),
            Arrays.stream(life.appliances(), 0, appliances).map(used -> used[step]).toList());
      }
    }
  }

  private static String study(Simulation simulation, boolean forecasts) {
    return """
        # All the data in this folder is simulated (seed %d). No meter in it is real.
        name: Simulated households
        sources:
          simulated:
            load: {path: readings}
            calendar: %s
            holidays: %s
            attributes: {path: simulated-attributes.csv}
            series:
              temperature: {path: simulated-weather.csv%s}
        decisions:
          step: 1h
          %s
          algorithm: [naive, seasonal-naive, linreg%s]
        """
        .replace("%d", Long.toString(simulation.seed()))
        .formatted(
            Simulation.ZONE,
            Simulation.HOLIDAYS,
            forecasts ? ", forecasts: " + PREFIX + FORECASTS : "",
            forecasts ? "issue: {at: \"10:00\", covers: next-day}" : "updateCycle: 1d",
            forecasts ? ", auto" : "");
  }
}
