package org.loadlab.pipelines.inspect;

import static java.util.Comparator.comparing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.read.FileReport;
import org.loadlab.io.read.FileRoles;
import org.loadlab.io.read.MeterIO;
import org.loadlab.io.source.Source;
import org.loadlab.io.table.DataTables;
import org.loadlab.pipelines.folder.Json;
import org.loadlab.pipelines.graph.Launcher;
import org.loadlab.transforms.beam.Once;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Series;

/**
 * What some exports hold, found by the same transforms that a study reads them with.
 *
 * @param files each file and its role
 * @param load the survey of the load, or null if there is none
 * @param weather the survey of the weather, or null
 * @param forecasts the surveys of the forecasts, by their role
 */
public record Inspection(
    List<FileRoles.Sorted> files,
    @Nullable Survey load,
    @Nullable Survey weather,
    Map<FileRoles.Role, Survey> forecasts) {
  record Surveyed(
      @Nullable Survey load, @Nullable Survey weather, Map<FileRoles.Role, Survey> forecasts) {}

  /** The stages that read the forecasts of one role. */
  private record Issued(
      FileRoles.Role role, Side<List<FileReport>> files, Side<List<Covariate>> stations)
      implements Serializable {
    static Issued of(FileRoles.Role role, MeterIO.Result<Covariate> read) {
      return new Issued(
          role,
          Side.sorted("Files" + role, read.files(), () -> comparing(FileReport::name)),
          Side.sorted("Stations" + role, read.data(), () -> comparing(Covariate::station)));
    }
  }

  /**
   * Reads the files whose role is known.
   *
   * @param export where to write the load, or else the weather, or else the forecasts; or null
   */
  public static Inspection of(
      Source source, List<FileRoles.Sorted> files, @Nullable String export, Launcher launcher) {
    if (export == null || !ShardedExport.isAskedBy(export)) {
      return of(source, files, export, null, launcher);
    }
    try (ShardedExport shards = new ShardedExport(export)) {
      Inspection inspection = of(source, files, null, shards, launcher);
      shards.publish();
      return inspection;
    }
  }

  private static Inspection of(
      Source source,
      List<FileRoles.Sorted> files,
      @Nullable String export,
      @Nullable ShardedExport shards,
      Launcher launcher) {
    Surveyed surveyed =
        launcher.handOver(
            Surveyed.class,
            path -> {
              Pipeline pipeline = launcher.create();
              survey(
                  pipeline,
                  only(source, files, FileRoles.Role.LOAD),
                  only(source, files, FileRoles.Role.WEATHER),
                  role -> only(source, files, role),
                  export,
                  shards,
                  path);
              launcher.run(pipeline);
            });
    return new Inspection(files, surveyed.load(), surveyed.weather(), surveyed.forecasts());
  }

  /** The surveys of the load, the weather and the forecasts, as far as there are any. */
  public List<Survey> surveys() {
    return Stream.of(
            Stream.ofNullable(load),
            Stream.ofNullable(weather),
            new TreeMap<>(forecasts).values().stream())
        .flatMap(some -> some)
        .toList();
  }

  private static void survey(
      Pipeline pipeline,
      Optional<Source> load,
      Optional<Source> weather,
      Function<FileRoles.Role, Optional<Source>> forecastsOf,
      @Nullable String export,
      @Nullable ShardedExport shards,
      String path) {
    List<MeterIO.Result<Covariate>> reads = new ArrayList<>();
    List<Issued> forecasts = new ArrayList<>();
    FileRoles.FORECASTS.forEach(
        (role, series) ->
            forecastsOf
                .apply(role)
                .ifPresent(
                    own -> {
                      MeterIO.Result<Covariate> read =
                          pipeline.apply(
                              "Read" + role, MeterIO.readForecasts(series, own).withReports());
                      reads.add(read);
                      forecasts.add(Issued.of(role, read));
                    }));
    Optional<MeterIO.Result<Series>> read =
        load.map(files -> pipeline.apply("Read", MeterIO.read(files).withReports()));
    Optional<MeterIO.Result<Covariate>> observed =
        weather.map(
            files ->
                pipeline.apply(
                    "ReadWeather", MeterIO.readSeries("temperature", files).withReports()));
    Side<List<FileReport>> loadFiles =
        Side.sorted("Files", read.map(MeterIO.Result::files), () -> comparing(FileReport::name));
    Side<List<FileReport>> weatherFiles =
        Side.sorted(
            "WeatherFiles", observed.map(MeterIO.Result::files), () -> comparing(FileReport::name));
    Side<List<Surveys.Meter>> meters =
        Side.sorted(
            "Meters",
            read.map(all -> all.data().apply("Describe", ParDo.of(new DescribeFn()))),
            () -> comparing((Surveys.Meter meter) -> meter.extent().meter()));
    Side<List<Series>> series =
        Side.sorted(
            "Series",
            read.filter(all -> export != null).map(MeterIO.Result::data),
            () -> comparing(Series::id));
    Side<List<Covariate>> stations =
        Side.sorted(
            "Stations", observed.map(MeterIO.Result::data), () -> comparing(Covariate::station));
    if (shards != null && read.isPresent()) {
      shards.write(read.get().data(), Series::id, DataTables::readings);
    } else if (shards != null && observed.isPresent()) {
      shards.write(observed.get().data(), Covariate::station, DataTables::observations);
    } else if (shards != null && !reads.isEmpty()) {
      shards.write(reads.get(0).data(), Covariate::station, DataTables::forecasts);
    }
    boolean hasLoad = load.isPresent();
    boolean hasWeather = weather.isPresent();
    Once.run(
        pipeline,
        "Survey",
        in -> {
          Json.write(
              path,
              new Surveyed(
                  hasLoad ? Surveys.ofMeters(loadFiles.read(in), meters.read(in)) : null,
                  hasWeather ? Surveys.ofStations(weatherFiles.read(in), stations.read(in)) : null,
                  forecasts.stream()
                      .collect(
                          Collectors.toMap(
                              Issued::role,
                              own ->
                                  ForecastSurveys.of(
                                      own.files().read(in), own.stations().read(in))))));
          if (export != null) {
            (hasLoad
                    ? DataTables.readings(series.read(in))
                    : hasWeather || forecasts.isEmpty()
                        ? DataTables.observations(stations.read(in))
                        : DataTables.forecasts(forecasts.get(0).stations().read(in)))
                .write(export);
          }
        });
  }

  /** The paths of the files in a role. */
  public List<String> paths(FileRoles.Role role) {
    return paths(files, role);
  }

  private static List<String> paths(List<FileRoles.Sorted> files, FileRoles.Role role) {
    return files.stream()
        .filter(file -> file.role() == role)
        .map(file -> file.file().path())
        .toList();
  }

  private static Optional<Source> only(
      Source source, List<FileRoles.Sorted> files, FileRoles.Role role) {
    boolean besideLoad =
        role != FileRoles.Role.LOAD && !paths(files, FileRoles.Role.LOAD).isEmpty();
    return Optional.of(paths(files, role))
        .filter(paths -> !paths.isEmpty())
        .map(
            paths ->
                besideLoad ? FileRoles.forSeries(source, files, role).at(paths) : source.at(paths));
  }

  private static final class DescribeFn extends DoFn<Series, Surveys.Meter> {
    @ProcessElement
    public void process(ProcessContext context) {
      context.output(Surveys.Meter.of(context.element()));
    }
  }
}
