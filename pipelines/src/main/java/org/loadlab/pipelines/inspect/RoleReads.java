package org.loadlab.pipelines.inspect;

import static java.util.Comparator.comparing;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.read.FileReport;
import org.loadlab.io.read.FileRoles;
import org.loadlab.io.read.MeterIO;
import org.loadlab.io.source.Source;
import org.loadlab.io.table.DataTables;
import org.loadlab.io.table.Table;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Series;

/** Reads the files of each role, in a pipeline or without one. */
final class RoleReads {
  /**
   * What the files of one role hold, each list in order of name.
   *
   * @param series the meters' readings, which a pipeline gathers only to export them
   */
  record Found(
      List<FileReport> files,
      List<Surveys.Meter> meters,
      List<Series> series,
      List<Covariate> stations) {
    Survey survey(FileRoles.Role role) {
      return switch (role) {
        case LOAD -> Surveys.ofMeters(files, meters);
        case WEATHER -> Surveys.ofStations(files, stations);
        default -> ForecastSurveys.of(files, stations);
      };
    }

    Table<?> table(FileRoles.Role role) {
      return role == FileRoles.Role.LOAD ? DataTables.readings(series) : tableOf(role, stations);
    }
  }

  private final Optional<MeterIO.Read<Series>> load;
  private final Map<FileRoles.Role, MeterIO.Read<Covariate>> others =
      new EnumMap<>(FileRoles.Role.class);

  RoleReads(Function<FileRoles.Role, Optional<Source>> filesOf) {
    load = filesOf.apply(FileRoles.Role.LOAD).map(MeterIO::read);
    filesOf
        .apply(FileRoles.Role.WEATHER)
        .ifPresent(
            own -> others.put(FileRoles.Role.WEATHER, MeterIO.readSeries("temperature", own)));
    FileRoles.FORECASTS.forEach(
        (role, series) ->
            filesOf
                .apply(role)
                .ifPresent(own -> others.put(role, MeterIO.readForecasts(series, own))));
  }

  Map<FileRoles.Role, Found> here() {
    Map<FileRoles.Role, Found> found = new EnumMap<>(FileRoles.Role.class);
    if (load.isPresent()) {
      MeterIO.Contents<Series> read = load.get().here();
      List<Series> series = read.data().stream().sorted(comparing(Series::id)).toList();
      found.put(
          FileRoles.Role.LOAD,
          new Found(
              read.files(), series.stream().map(Surveys.Meter::of).toList(), series, List.of()));
    }
    others.forEach(
        (role, own) -> {
          MeterIO.Contents<Covariate> read = own.here();
          List<Covariate> stations =
              read.data().stream().sorted(comparing(Covariate::station)).toList();
          found.put(role, new Found(read.files(), List.of(), List.of(), stations));
        });
    return found;
  }

  /**
   * Adds the stages that read them.
   *
   * @param withSeries whether the meters' readings are gathered too
   * @param shards where the workers write the first role's data, or null
   */
  Map<FileRoles.Role, Side<Found>> in(
      Pipeline pipeline, boolean withSeries, @Nullable ShardedExport shards) {
    Map<FileRoles.Role, Side<Found>> found = new EnumMap<>(FileRoles.Role.class);
    if (load.isPresent()) {
      MeterIO.Result<Series> read = pipeline.apply("Read", load.get().withReports());
      if (shards != null) {
        shards.write(read.data(), Series::id, DataTables::readings);
      }
      found.put(FileRoles.Role.LOAD, ofMeters(read, withSeries));
    }
    others.forEach(
        (role, own) -> {
          MeterIO.Result<Covariate> read = pipeline.apply("Read" + role, own.withReports());
          if (shards != null && found.isEmpty()) {
            shards.write(read.data(), Covariate::station, some -> tableOf(role, some));
          }
          Side<List<FileReport>> files = files("Files" + role, read);
          Side<List<Covariate>> stations =
              Side.sorted("Stations" + role, read.data(), () -> comparing(Covariate::station));
          found.put(role, in -> new Found(files.read(in), List.of(), List.of(), stations.read(in)));
        });
    return found;
  }

  private static Side<Found> ofMeters(MeterIO.Result<Series> read, boolean withSeries) {
    Side<List<FileReport>> files = files("Files", read);
    Side<List<Surveys.Meter>> meters =
        Side.sorted(
            "Meters",
            read.data().apply("Describe", ParDo.of(new DescribeFn())),
            () -> comparing((Surveys.Meter meter) -> meter.extent().meter()));
    Side<List<Series>> series =
        Side.sorted(
            "Series",
            Optional.of(read.data()).filter(all -> withSeries),
            () -> comparing(Series::id));
    return in -> new Found(files.read(in), meters.read(in), series.read(in), List.of());
  }

  private static Side<List<FileReport>> files(String name, MeterIO.Result<?> read) {
    return Side.sorted(name, read.files(), () -> comparing(FileReport::name));
  }

  private static Table<?> tableOf(FileRoles.Role role, List<Covariate> stations) {
    return role == FileRoles.Role.WEATHER
        ? DataTables.observations(stations)
        : DataTables.forecasts(stations);
  }

  private static final class DescribeFn extends DoFn<Series, Surveys.Meter> {
    @ProcessElement
    public void process(ProcessContext context) {
      context.output(Surveys.Meter.of(context.element()));
    }
  }
}
