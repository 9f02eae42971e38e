package org.loadlab.pipelines.study;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loadlab.transforms.InputException;

/**
 * A study as it is written. An edit changes only the characters of the value that it is about, so
 * comments, order and all other keys stay. Values are named by their keys from the top.
 *
 * @param file what messages call it
 * @param text its YAML
 */
public record StudyText(String file, String text) {
  /**
   * Its values, with the variables not filled in. Throws {@link InputException} if it is no YAML.
   */
  public JsonNode outline() {
    if (isEmpty()) {
      return JsonNodeFactory.instance.objectNode();
    }
    Node root = StudyParser.parse(file, text, name -> "${" + name + "}");
    requireNonNull(root.entries());
    return root.toJson();
  }

  /** The value at some keys, or a missing node. */
  public JsonNode at(List<String> keys) {
    JsonNode value = outline();
    for (String key : keys) {
      value = value.path(key);
    }
    return value;
  }

  /** With a value, and the mappings that lead to it. A lone path on the way becomes a mapping. */
  public StudyText set(List<String> keys, JsonNode value) {
    return write(keys, FlowYaml.of(value));
  }

  /** Without a key, and without the mappings that held nothing else. */
  public StudyText remove(List<String> keys) {
    if (at(keys).isMissingNode()) {
      return this;
    }
    List<String> above = keys.subList(0, keys.size() - 1);
    YamlSpan map = span(above);
    return map.members().size() == 1 && !above.isEmpty()
        ? remove(above)
        : without(map, map.find(keys.get(above.size())).orElseThrow(this::shared));
  }

  /** With one more item in a list. A lone value becomes a list. */
  public StudyText add(List<String> keys, JsonNode item) {
    if (at(keys).isMissingNode() || at(keys).isNull()) {
      return set(keys, item);
    }
    YamlSpan list = span(keys);
    String written = FlowYaml.of(item);
    return list.isList()
        ? appended(list, (list.isBlock() ? "- " : "") + written)
        : write(keys, "[" + inline(list, at(keys)) + ", " + written + "]");
  }

  /** Without an item of a list, and without its key if that was the last. */
  public StudyText removeItem(List<String> keys, int place) {
    JsonNode items = at(keys);
    if (place < 0 || place >= (items.isArray() ? items.size() : 1)) {
      return this;
    }
    return items.isArray() && items.size() > 1
        ? without(span(keys), span(keys).members().get(place))
        : remove(keys);
  }

  /** With a top key of another study at its end, as that one writes it. */
  public StudyText copy(String key, StudyText other) {
    YamlSpan.Member entry = other.span(List.of()).find(key).orElseThrow();
    return isEmpty() || !span(List.of()).isBlock()
        ? set(List.of(key), other.at(List.of(key)))
        : checked(
            text.stripTrailing()
                + "\n"
                + other.text.substring(entry.start(), other.lineEnd(entry.end()))
                + "\n");
  }

  private boolean isEmpty() {
    return text.lines().allMatch(line -> line.isBlank() || line.strip().startsWith("#"));
  }

  private StudyText write(List<String> keys, String value) {
    if (isEmpty()) {
      return checked(
          (text.isBlank() ? "" : text.stripTrailing() + "\n") + block(keys, value, "") + "\n");
    }
    int known = 0;
    while (known < keys.size() && !at(keys.subList(0, known + 1)).isMissingNode()) {
      known++;
    }
    List<String> there = keys.subList(0, known);
    List<String> rest = keys.subList(known, keys.size());
    if (rest.isEmpty()) {
      return replaced(keys, value);
    }
    YamlSpan map = span(there);
    if (map.isMap()) {
      return appended(map, map.isBlock() ? block(rest, value, map.indent()) : flow(rest, value));
    }
    String lone =
        at(there).isNull() || rest.get(0).equals("path")
            ? ""
            : "path: " + inline(map, at(there)) + ", ";
    return replaced(there, "{" + lone + flow(rest, value) + "}");
  }

  private StudyText replaced(List<String> keys, String value) {
    YamlSpan.Member entry =
        span(keys.subList(0, keys.size() - 1))
            .find(keys.get(keys.size() - 1))
            .orElseThrow(this::shared);
    YamlSpan old = unshared(entry.value());
    return old.isBlock() || old.written().isEmpty()
        ? spliced(requireNonNull(entry.key()).end(), old.end(), ": " + value)
        : spliced(old.start(), old.end(), value);
  }

  private StudyText appended(YamlSpan all, String member) {
    List<YamlSpan.Member> members = all.members();
    if (members.isEmpty()) {
      return spliced(all.start() + 1, all.start() + 1, member);
    }
    YamlSpan.Member last = members.get(members.size() - 1);
    if (last.value().isShared() && last.key() != null) {
      // An alias has no place of its own, so the new key goes first.
      int start = members.get(0).start();
      return spliced(start, start, member + (all.isBlock() ? "\n" + all.indent() : ", "));
    }
    int end = unshared(last.value()).end();
    return all.isBlock()
        ? spliced(lineEnd(end), lineEnd(end), "\n" + all.indent() + member)
        : spliced(end, end, ", " + member);
  }

  private StudyText without(YamlSpan all, YamlSpan.Member member) {
    int start = member.start();
    int end = unshared(member.value()).end();
    if (all.isBlock()) {
      return spliced(
          text.lastIndexOf('\n', start) + 1, Math.min(text.length(), lineEnd(end) + 1), "");
    }
    Matcher after = Pattern.compile("\\s*, *").matcher(text).region(end, text.length());
    Matcher before = Pattern.compile(", *$").matcher(text).region(0, start);
    return after.lookingAt()
        ? spliced(start, after.end(), "")
        : spliced(before.find() ? before.start() : start, end, "");
  }

  private YamlSpan span(List<String> keys) {
    requireNonNull(outline());
    YamlSpan span = YamlSpan.of(text);
    for (String key : keys) {
      span = span.find(key).orElseThrow(this::shared).value();
      if (span.node().getAnchor() != null) {
        throw shared();
      }
    }
    return span;
  }

  private YamlSpan unshared(YamlSpan value) {
    if (value.isShared()) {
      throw shared();
    }
    return value;
  }

  private InputException shared() {
    return new InputException(
        file,
        "the value is shared by an anchor, so a change would reach others",
        "Change it in the YAML");
  }

  /** A value as it can stand within brackets. Its variables stay variables. */
  private String inline(YamlSpan span, JsonNode value) {
    String written = unshared(span).written();
    return !span.isBlock() && written.matches("[\\[{\"'].*|[^,\\[\\]\\n]*")
        ? written
        : FlowYaml.of(value).replace("\\u0024{", "${");
  }

  private static String block(List<String> keys, String value, String indent) {
    return FlowYaml.text(keys.get(0))
        + (keys.size() == 1
            ? ": " + value
            : ":\n  " + indent + block(keys.subList(1, keys.size()), value, indent + "  "));
  }

  private static String flow(List<String> keys, String value) {
    return FlowYaml.text(keys.get(0))
        + ": "
        + (keys.size() == 1 ? value : "{" + flow(keys.subList(1, keys.size()), value) + "}");
  }

  private int lineEnd(int position) {
    int end = text.indexOf('\n', position);
    return end < 0 ? text.length() : end;
  }

  private StudyText spliced(int from, int to, String middle) {
    return checked(text.substring(0, from) + middle + text.substring(to));
  }

  private StudyText checked(String changed) {
    StudyText study = new StudyText(file, changed);
    try {
      requireNonNull(study.outline());
      return study;
    } catch (InputException e) {
      throw new InputException(
          file,
          "the change does not fit the way in which the study is written",
          "Make it in the YAML");
    }
  }
}
