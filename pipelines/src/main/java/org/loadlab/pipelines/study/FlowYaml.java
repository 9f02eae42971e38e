package org.loadlab.pipelines.study;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;

/** Writes values as YAML on one line, in quotes only where they need them. */
final class FlowYaml {
  private static final Pattern PLAIN = Pattern.compile("(?!(?i:null|true|false)$)\\w[\\w./%+-]*");

  private FlowYaml() {}

  static String of(JsonNode value) {
    if (value.isObject()) {
      return value.properties().stream()
          .map(entry -> text(entry.getKey()) + ": " + of(entry.getValue()))
          .collect(joining(", ", "{", "}"));
    }
    if (value.isArray()) {
      return StreamSupport.stream(value.spliterator(), false)
          .map(FlowYaml::of)
          .collect(joining(", ", "[", "]"));
    }
    return value.isTextual() ? text(value.asText()) : value.toString();
  }

  /** The escapes keep a name from being read as a variable, or as several lines. */
  static String text(String text) {
    return PLAIN.matcher(text).matches()
        ? text
        : Pattern.compile("\\$(?=\\{)|[\\p{Cc}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF}]")
            .matcher(JsonNodeFactory.instance.textNode(text).toString())
            .replaceAll(
                found -> String.format(Locale.ROOT, "\\\\u%04x", (int) found.group().charAt(0)));
  }
}
