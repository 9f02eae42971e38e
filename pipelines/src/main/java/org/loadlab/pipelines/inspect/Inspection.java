package org.loadlab.pipelines.inspect;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.read.FileRoles;
import org.loadlab.io.source.Source;
import org.loadlab.io.table.DataTables;
import org.loadlab.io.table.Table;
import org.loadlab.pipelines.folder.Json;
import org.loadlab.pipelines.graph.Launcher;
import org.loadlab.transforms.beam.Once;
import org.loadlab.transforms.beam.Side;

/**
 * What some exports hold, found by the same code that a study reads them with.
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

  /**
   * Reads the files whose role is known.
   *
   * @param export where to write the load, or else the weather, or else the forecasts; or null
   */
  public static Inspection of(
      Source source, List<FileRoles.Sorted> files, @Nullable String export, Launcher launcher) {
    RoleReads reads = new RoleReads(role -> only(source, files, role));
    Surveyed surveyed;
    if (export != null && ShardedExport.isAskedBy(export)) {
      try (ShardedExport shards = new ShardedExport(export)) {
        surveyed = onRunner(reads, null, shards, launcher);
        shards.publish();
      }
    } else if (launcher.isLocal()
        && InputFiles.areSmallAndLocal(files.stream().map(FileRoles.Sorted::file).toList())) {
      surveyed = survey(reads.here(), export);
    } else {
      surveyed = onRunner(reads, export, null, launcher);
    }
    return new Inspection(files, surveyed.load(), surveyed.weather(), surveyed.forecasts());
  }

  private static Surveyed onRunner(
      RoleReads reads, @Nullable String export, @Nullable ShardedExport shards, Launcher launcher) {
    return launcher.handOver(
        Surveyed.class,
        path -> {
          Pipeline pipeline = launcher.create();
          Map<FileRoles.Role, Side<RoleReads.Found>> found =
              reads.in(pipeline, export != null, shards);
          Once.run(
              pipeline,
              "Survey",
              in -> {
                Map<FileRoles.Role, RoleReads.Found> all = new EnumMap<>(FileRoles.Role.class);
                found.forEach((role, side) -> all.put(role, side.read(in)));
                Json.write(path, survey(all, export));
              });
          launcher.run(pipeline);
        });
  }

  /** The roles come in their order, and the first is the one to export. */
  private static Surveyed survey(
      Map<FileRoles.Role, RoleReads.Found> found, @Nullable String export) {
    Map<FileRoles.Role, Survey> surveys = new EnumMap<>(FileRoles.Role.class);
    found.forEach((role, own) -> surveys.put(role, own.survey(role)));
    if (export != null) {
      found.entrySet().stream()
          .findFirst()
          .<Table<?>>map(first -> first.getValue().table(first.getKey()))
          .orElse(DataTables.observations(List.of()))
          .write(export);
    }
    return new Surveyed(
        surveys.remove(FileRoles.Role.LOAD), surveys.remove(FileRoles.Role.WEATHER), surveys);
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
}
