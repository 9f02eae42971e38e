package org.loadlab.io.format;

import java.io.Serializable;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.preprocess.Clock;

/**
 * How a file is read, in words.
 *
 * @param format the format's name
 * @param details such as its columns, unit and clock
 * @param assumptions what the file does not say, each with the setting that decides it
 * @param suggestions settings of a source that suit the format, such as its calendar
 * @param doubts the choice that settles an assumption, for those that have one
 */
public record Description(
    String format,
    Map<String, String> details,
    List<String> assumptions,
    Map<String, String> suggestions,
    Map<String, Doubt> doubts)
    implements Serializable {
  /** What is assumed of local stamps whose zone nobody named. */
  public static final String NO_ZONE =
      "the stamps name no zone, and are taken as UTC; set clock if they are local time";

  /** With details given as a name, its text, a name, and so on. */
  public static Description of(String format, String... details) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (int i = 0; i < details.length; i += 2) {
      pairs.put(details[i], details[i + 1]);
    }
    return new Description(format, pairs, List.of(), Map.of(), Map.of());
  }

  /** With one more detail. */
  public Description with(String name, String text) {
    Map<String, String> more = new LinkedHashMap<>(details);
    more.put(name, text);
    return new Description(format, more, assumptions, suggestions, doubts);
  }

  /** With one more assumption. */
  public Description assuming(String assumption) {
    return new Description(
        format,
        details,
        Stream.concat(assumptions.stream(), Stream.of(assumption)).toList(),
        suggestions,
        doubts);
  }

  /** With these suggestions. */
  public Description suggesting(Map<String, String> settings) {
    return new Description(format, details, assumptions, settings, doubts);
  }

  /** With the choices that settle some of its assumptions. */
  public Description doubting(Map<String, Doubt> choices) {
    Map<String, Doubt> more = new HashMap<>(doubts);
    more.putAll(choices);
    return new Description(format, details, assumptions, suggestions, more);
  }

  /** With what a clock says, and the assumption if nobody named its zone. */
  public Description with(Clock clock) {
    Description more =
        with(
            "clock",
            (clock.kind() == Clock.Kind.INSTANT
                    ? "stated by the file"
                    : clock.zone().equals(ZoneOffset.UTC) ? "UTC" : clock.zone().getId())
                + ", stamps at the interval's "
                + (clock.atEnd() ? "end" : "start"));
    return clock.kind() == Clock.Kind.UNNAMED
        ? more.assuming(NO_ZONE).doubting(Map.of(NO_ZONE, Doubt.of("clock", "UTC")))
        : more;
  }
}
