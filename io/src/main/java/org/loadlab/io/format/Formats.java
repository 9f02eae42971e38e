package org.loadlab.io.format;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.loadlab.io.text.Delimited;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/** Tells which format a file is in. */
public final class Formats {
  private Formats() {}

  /**
   * Those from other jars first, then the built-in ones from the most particular to the most
   * general.
   */
  private static List<Format> all() {
    List<Format> all = new ArrayList<>();
    ServiceLoader.load(Format.class).forEach(all::add);
    all.addAll(
        List.of(new GreenButtonXml(), new MonashTsf(), new Nem12(), new IrishCer(), new IsdLite()));
    all.addAll(TableFormat.BUILT_IN);
    return all;
  }

  /** The names of all the formats. */
  public static List<String> names() {
    return all().stream().map(Format::name).toList();
  }

  /** The name; throws {@link InputException} unless a format has it. */
  public static String known(String name) {
    List<String> names = names();
    if (names.stream().noneMatch(name::equalsIgnoreCase)) {
      throw Names.unknown("format", name, names);
    }
    return name;
  }

  /** Whether a file has a temperature, and no column that is named as load. */
  public static boolean holdsWeather(Request request) {
    return IsdLite.fits(request.sample())
        || request.table().filter(Table::holdsWeather).isPresent();
  }

  /** Throws {@link InputException} if the file is in no format, or not in the one named. */
  public static Layout recognise(Request request) {
    Optional<String> named = request.source().text("format").map(Formats::known);
    for (Format format : all()) {
      Optional<Layout> layout =
          named.isEmpty() || request.names(format.name())
              ? format.recognise(request)
              : Optional.empty();
      if (layout.isPresent()) {
        return layout.get();
      }
    }
    if (named.isPresent()) {
      throw new InputException(
          "it is not in the format " + named.get(),
          "Leave format out, and it is told from the content");
    }
    // A fault that cut the sample short, such as an open quote, is the likelier cause.
    Delimited.read(
        new StringReader(request.sample().text()), request.sample().delimiter(), row -> true);
    throw new InputException(
        "no rows with a date were found; it starts with "
            + Names.quote(request.sample().text().strip().lines().findFirst().orElse("")),
        "If it holds readings, name the column of dates with columns.time; if not, leave it out of the path");
  }
}
