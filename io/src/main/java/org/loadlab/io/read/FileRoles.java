package org.loadlab.io.read;

import java.io.File;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.container.Containers;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.format.Layout;
import org.loadlab.io.format.Request;
import org.loadlab.io.format.SideTables;
import org.loadlab.io.source.Source;
import org.loadlab.io.text.Sample;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;

/** Sorts the files that a user points at by what they hold, from their first lines. */
@Internal
public final class FileRoles {
  /** What a file holds. */
  public enum Role {
    LOAD,
    WEATHER,
    /** Forecasts of the weather, with when they were issued. */
    WEATHER_FORECASTS,
    /** Forecasts of anything else, such as a vendor's of the load. */
    OTHER_FORECASTS,
    ATTRIBUTES,
    /** A part of a data set that has no rows, and is passed over. */
    EMPTY,
    UNKNOWN
  }

  /**
   * A file and what it holds.
   *
   * @param file the file, or the archive that holds it
   * @param role what it holds
   * @param suggestions what its format suggests for a study
   * @param fault why it is neither load nor weather, or null
   */
  public record Sorted(
      InputFile file, Role role, Map<String, String> suggestions, @Nullable InputException fault) {}

  /** The roles of forecasts, each with the name of the series that they are read as. */
  public static final Map<Role, String> FORECASTS =
      Collections.unmodifiableMap(
          new EnumMap<>(
              Map.of(Role.WEATHER_FORECASTS, "temperature", Role.OTHER_FORECASTS, "forecast")));

  private FileRoles() {}

  /** An archive takes the role of its first entry. */
  public static List<Sorted> of(Source source) {
    return InputFiles.matchTables(source.paths()).stream()
        .map(file -> sortWithAnySheet(file, source))
        .toList();
  }

  /**
   * The settings for a series that lies beside load. Stamps that name no zone are in the
   * households' if their column says that they are local, else in the one that the user gave.
   */
  public static Source forSeries(Source source, List<Sorted> files, Role role) {
    Source weather = withClock(source, files, role);
    return source
        .text("sheet")
        .filter(sheet -> needsSheet(source, files, role))
        .map(sheet -> weather.with("sheet", sheet))
        .orElse(weather);
  }

  /** Whether some file is weather only by the sheet that the user picked. */
  private static boolean needsSheet(Source source, List<Sorted> files, Role role) {
    return files.stream()
        .filter(file -> file.role() == role)
        .anyMatch(file -> sort(file.file(), general(source)).role() != role);
  }

  private static Source withClock(Source source, List<Sorted> files, Role role) {
    Set<String> clocks = suggested(files, role, "clock").collect(Collectors.toSet());
    if (clocks.contains("")) {
      return general(source);
    }
    Optional<String> calendar =
        suggested(files, Role.LOAD, "calendar")
            .filter(zone -> !zone.isEmpty() && clocks.equals(Set.of("local")))
            .findFirst();
    return calendar
        .or(() -> source.text("clock"))
        .map(zone -> general(source).with("clock", zone))
        .orElse(general(source));
  }

  private static Stream<String> suggested(List<Sorted> files, Role role, String key) {
    return files.stream()
        .filter(file -> file.role() == role)
        .map(file -> file.suggestions().getOrDefault(key, ""));
  }

  /** The settings less those that may be meant for the load alone, such as its columns and unit. */
  private static Source general(Source source) {
    Source general = Source.of(source.paths().toArray(String[]::new));
    for (String setting :
        List.of("dateOrder", "decimal", "encoding", "maxRejected", "layout", "query")) {
      general =
          source.text(setting).isPresent()
              ? general.with(setting, source.text(setting).orElseThrow())
              : general;
    }
    return general;
  }

  /** The sheet may be meant for the load alone, and a workbook of weather need not have it. */
  private static Sorted sortWithAnySheet(InputFile packed, Source source) {
    Sorted sorted = sort(packed, source);
    if (sorted.role() != Role.UNKNOWN || source.text("sheet").isEmpty()) {
      return sorted;
    }
    Sorted unpicked = sort(packed, general(source));
    return (unpicked.role() == Role.WEATHER || FORECASTS.containsKey(unpicked.role()))
            && InputFiles.matchTables(source.paths()).size() > 1
        ? unpicked
        : sorted;
  }

  private static Sorted sort(InputFile packed, Source source) {
    Sample sample;
    InputFile file;
    try {
      Optional<InputFile> first = Containers.first(packed, source);
      if (first.isEmpty()) {
        return new Sorted(packed, Role.EMPTY, Map.of(), null);
      }
      file = first.get();
      sample =
          file.guarded(() -> Sample.of(file, source.get("encoding", Charset.class).orElse(null)));
    } catch (InputException e) {
      return new Sorted(packed, Role.UNKNOWN, Map.of(), e);
    }
    Request load = new Request(sample, source, null);
    try {

      boolean weather = Formats.holdsWeather(new Request(sample, general(source), null));
      if (Formats.holdsForecasts(new Request(sample, general(source), null))) {
        Role role = weather ? Role.WEATHER_FORECASTS : Role.OTHER_FORECASTS;
        Source settings =
            source
                .text("clock")
                .map(zone -> general(source).with("clock", zone))
                .orElse(general(source));
        // The settings are those of the load, unless they were given for this file alone.
        Source own =
            source.paths().size() == 1
                    && packed.path().endsWith(new File(source.paths().get(0)).getName())
                ? source
                : settings;
        return new Sorted(
            packed,
            role,
            Formats.recognise(new Request(sample, own, FORECASTS.get(role), true))
                .describe()
                .suggestions(),
            null);
      }
      Layout layout =
          Formats.recognise(weather ? new Request(sample, general(source), "temperature") : load);
      return new Sorted(
          packed, weather ? Role.WEATHER : Role.LOAD, layout.describe().suggestions(), null);
    } catch (InputException e) {
      return new Sorted(
          packed,
          SideTables.holdsAttributes(sample) ? Role.ATTRIBUTES : Role.UNKNOWN,
          Map.of(),
          e.at(file.name()));
    }
  }
}
