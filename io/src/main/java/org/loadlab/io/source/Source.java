package org.loadlab.io.source;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Share;

/**
 * Some files of readings, and the settings that decide what detection cannot tell. Settings are
 * named and written as in a study file, and checked when set.
 *
 * <pre>{@code
 * Source.of("exports/*.csv").with("clock", "Europe/Dublin").with("columns.value", "kwh")
 * }</pre>
 */
public final class Source implements Serializable {
  private static final Map<String, Function<String, ?>> PARSERS = parsers();

  /** Which end of its interval a stamp marks. */
  @Internal
  public enum Stamp {
    START,
    END
  }

  /** The mark between a number's whole part and its fraction. */
  @Internal
  public enum Decimal {
    POINT,
    COMMA
  }

  /** Which registers make the load. */
  @Internal
  public enum Flow {
    NET,
    IMPORT,
    EXPORT
  }

  /** What names a meter that its file does not name. */
  @Internal
  public enum Naming {
    FILE,
    FOLDER
  }

  /** What the values of a table are. */
  @Internal
  public enum Values {
    INTERVALS,
    TOTALS,
    LOG
  }

  /** The settings that take several names. They are kept a name to a line. */
  @Internal public static final Set<String> LISTS = Set.of("add", "subtract", "ignore");

  private final List<String> paths;
  private final Map<String, String> settings;

  private Source(List<String> paths, Map<String, String> settings) {
    this.paths = List.copyOf(paths);
    this.settings = Map.copyOf(settings);
  }

  private static Map<String, Function<String, ?>> parsers() {
    Map<String, Function<String, ?>> parsers = new LinkedHashMap<>();
    for (String name :
        List.of(
            "format",
            "columns.meter",
            "columns.time",
            "columns.value",
            "columns.timeOfDay",
            "columns.channel",
            "columns.issued",
            "columns.lead",
            "total",
            "add",
            "subtract",
            "ignore",
            "sheet",
            "layout",
            "query",
            "splitBy")) {
      parsers.put(name, text -> text);
    }
    parsers.put("clock", Source::zone);
    parsers.put("parts", Source::parts);
    parsers.put("unit", Unit::parse);
    parsers.put("stamp", text -> Names.parse(Stamp.class, text));
    parsers.put("dateOrder", DateOrder::parse);
    parsers.put("decimal", text -> Names.parse(Decimal.class, text));
    parsers.put("encoding", Source::charset);
    parsers.put("channel", text -> Names.parse(Flow.class, text));
    parsers.put("meter", text -> Names.parse(Naming.class, text));
    parsers.put("values", text -> Names.parse(Values.class, text));
    parsers.put("maxRejected", Share::parse);
    parsers.put("maxLost", Share::parse);
    parsers.put("issued.at", IssueSettings::time);
    parsers.put("issued.daysBefore", IssueSettings::days);
    parsers.put("issued.lead", IssueSettings::duration);
    return parsers;
  }

  /**
   * Files, folders or globs, on any of Beam's file systems; or JDBC URLs, with the setting {@code
   * query}.
   */
  public static Source of(String... paths) {
    if (paths.length == 0) {
      throw new InputException("there is no path", "Name a file, a folder or a glob");
    }
    return new Source(List.of(paths), Map.of());
  }

  /** The names of the settings. */
  public static Set<String> settingNames() {
    return Collections.unmodifiableSet(PARSERS.keySet());
  }

  /** With one setting. */
  public Source with(String setting, String value) {
    Function<String, ?> parser = PARSERS.get(setting);
    if (parser == null) {
      throw Names.unknown("setting", setting, PARSERS.keySet());
    }
    requireNonNull(parser.apply(value));
    Map<String, String> more = new HashMap<>(settings);
    more.put(setting, value);
    return new Source(paths, more);
  }

  /**
   * With one of the settings that take several names: {@code add}, {@code subtract}, {@code
   * ignore}.
   */
  public Source withNames(String setting, List<String> names) {
    if (!LISTS.contains(setting)) {
      throw Names.unknown("setting of several names", setting, new TreeSet<>(LISTS));
    }
    return with(
        setting,
        String.join("\n", names.stream().map(name -> name.replaceAll("\\R", " ")).toList()));
  }

  /** The names that such a setting has. */
  public List<String> names(String setting) {
    return text(setting).stream().flatMap(String::lines).toList();
  }

  /** With a setting, unless it has been set. */
  public Source withDefault(String setting, String value) {
    return settings.containsKey(setting) ? this : with(setting, value);
  }

  /** The same settings for other files. */
  public Source at(List<String> otherPaths) {
    return new Source(of(otherPaths.toArray(String[]::new)).paths, settings);
  }

  /** Its files, folders or globs. */
  public List<String> paths() {
    return paths;
  }

  /** A setting as it was written. */
  public Optional<String> text(String setting) {
    return Optional.ofNullable(settings.get(setting));
  }

  /** A setting as its value. */
  @Internal
  public <T> Optional<T> get(String setting, Class<T> type) {
    return text(setting).map(text -> type.cast(requireNonNull(PARSERS.get(setting)).apply(text)));
  }

  /** Reads a zone such as {@code Europe/London}, {@code UTC} or {@code +10:00}. */
  @Internal
  public static ZoneId zone(String text) {
    try {
      return ZoneId.of(text);
    } catch (DateTimeException e) {
      String near = Names.suggest(text, new TreeSet<>(ZoneId.getAvailableZoneIds()));
      throw new InputException(
          "unknown time zone " + Names.quote(text),
          near.endsWith("?") ? near : "Write one such as Europe/London, UTC or +10:00");
    }
  }

  private static Integer parts(String text) {
    if (!text.matches("[1-9]\\d{0,2}|1000")) {
      throw new InputException(
          Names.quote(text) + " is not a whole number from 1 to 1000", "Write one");
    }
    return Integer.valueOf(text);
  }

  private static Charset charset(String text) {
    try {
      return Charset.forName(text);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "unknown encoding " + Names.quote(text),
          "Write one such as UTF-8, UTF-16LE or windows-1251");
    }
  }

  @Override
  public String toString() {
    return String.join(", ", paths);
  }
}
