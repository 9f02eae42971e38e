package org.loadlab.io.read;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.format.Formats;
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
    ATTRIBUTES,
    UNKNOWN
  }

  /**
   * A file and what it holds.
   *
   * @param file the file, or the archive that holds it
   * @param role what it holds
   * @param fault why it is neither load nor weather, or null
   */
  public record Sorted(InputFile file, Role role, @Nullable InputException fault) {}

  private FileRoles() {}

  /** An archive takes the role of its first entry. */
  public static List<Sorted> of(Source source) {
    return InputFiles.match(source.paths()).stream().map(file -> sort(file, source)).toList();
  }

  /** The settings less those that can only be meant for the load, such as its columns and unit. */
  public static Source forWeather(Source source) {
    Source general = Source.of(source.paths().toArray(String[]::new));
    for (String setting : List.of("clock", "dateOrder", "decimal", "encoding", "maxRejected")) {
      general =
          source.text(setting).isPresent()
              ? general.with(setting, source.text(setting).orElseThrow())
              : general;
    }
    return general;
  }

  private static Sorted sort(InputFile packed, Source source) {
    Sample sample;
    InputFile file;
    try {
      file = packed.unzip().get(0);
      sample =
          file.guarded(() -> Sample.of(file, source.get("encoding", Charset.class).orElse(null)));
    } catch (InputException e) {
      return new Sorted(packed, Role.UNKNOWN, e);
    }
    Request load = new Request(sample, source, null);
    try {

      Source general = forWeather(source);
      boolean weather = Formats.holdsWeather(new Request(sample, general, null));
      Formats.recognise(weather ? new Request(sample, general, "temperature") : load);
      return new Sorted(packed, weather ? Role.WEATHER : Role.LOAD, null);
    } catch (InputException e) {
      return new Sorted(
          packed,
          SideTables.holdsAttributes(sample) ? Role.ATTRIBUTES : Role.UNKNOWN,
          e.at(file.name()));
    }
  }
}
