package org.loadlab.pipelines.study;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.series.TimeRange;

/** A value in a study file, which knows where it stands so that every fault can say so. */
final class Node {
  private final String place;
  private final String key;
  private final @Nullable Map<String, Node> entries;
  private final @Nullable List<Node> items;
  private @Nullable String text;

  private Node(
      String place,
      String key,
      @Nullable Map<String, Node> entries,
      @Nullable List<Node> items,
      @Nullable String text) {
    this.place = place;
    this.key = key;
    this.entries = entries;
    this.items = items;
    this.text = text;
  }

  static Node map(String place, String key, Map<String, Node> entries) {
    return new Node(place, key, entries, null, null);
  }

  static Node list(String place, String key, List<Node> items) {
    return new Node(place, key, null, items, null);
  }

  /** With null, a key that has no value. */
  static Node scalar(String place, String key, @Nullable String text) {
    return new Node(place, key, null, null, text);
  }

  boolean isMap() {
    return entries != null;
  }

  boolean isList() {
    return items != null;
  }

  InputException fault(String cause, String cure) {
    return locate(new InputException(cause, cure));
  }

  InputException locate(InputException fault) {
    return fault.at(key.isEmpty() ? place : place + ", " + key);
  }

  /** Runs something that checks this value, and puts its place on any fault. */
  <T> T check(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw locate(e);
    }
  }

  String text() {
    if (text == null || text.isBlank()) {
      throw isMap() || isList()
          ? fault(
              "one value is wanted here, not a " + (isMap() ? "mapping" : "list"),
              "Write a single value")
          : fault("it has no value", "Give one, or remove the key");
    }
    return text;
  }

  <T> T as(Function<String, T> parser) {
    String written = text();
    return check(() -> parser.apply(written));
  }

  long whole(long least, long most) {
    if (!text().matches("-?\\d{1,18}")
        || Long.parseLong(text()) < least
        || Long.parseLong(text()) > most) {
      throw fault(
          Names.quote(text())
              + " is not a whole number"
              + (least == Long.MIN_VALUE ? "" : " from " + least + " to " + most),
          "Write one");
    }
    return Long.parseLong(text());
  }

  /** A key's whole number, or a default. */
  int whole(String name, int least, int most, int fallback) {
    return find(name).map(node -> (int) node.whole(least, most)).orElse(fallback);
  }

  /** A count, or the largest there is for {@code all}. */
  int countOrAll(int least) {
    return text().equals("all") ? Integer.MAX_VALUE : (int) whole(least, Integer.MAX_VALUE);
  }

  /** A number of zero or more. */
  double amount() {
    if (!text().matches("(\\d{1,12}\\.?\\d*|\\.\\d+)([eE]-\\d{1,2})?")) {
      throw fault(Names.quote(text()) + " is not a number of 0 or more", "Write one, with no unit");
    }
    return Double.parseDouble(text());
  }

  /** One that may be negative. */
  double number() {
    if (!text().matches("[-+]?(\\d{1,12}\\.?\\d*|\\.\\d+)([eE]-\\d{1,2})?")) {
      throw fault(Names.quote(text()) + " is not a number", "Write one such as -2.5, with no unit");
    }
    return Double.parseDouble(text());
  }

  double amount(String name, double fallback) {
    return find(name).map(Node::amount).orElse(fallback);
  }

  double share() {
    return as(Share::parse).fraction().doubleValue();
  }

  double share(String name, double fallback) {
    return find(name).map(Node::share).orElse(fallback);
  }

  boolean flag() {
    return oneOf("true", "false").equals("true");
  }

  String oneOf(String... options) {
    String chosen = text().toLowerCase(Locale.ROOT);
    if (!List.of(options).contains(chosen)) {
      throw locate(Names.unknown("option", text(), List.of(options)));
    }
    return chosen;
  }

  /** Changes the value that the resolved study will show. */
  void resolve(String resolved) {
    text = resolved;
  }

  /** The items of a list, or a lone value as a list of one. */
  List<Node> items() {
    if (items != null && items.isEmpty()) {
      throw fault("the list is empty", "Add a value, or remove the key");
    }
    return items == null ? List.of(this) : items;
  }

  Map<String, Node> entries() {
    if (entries == null) {
      throw fault(
          "keys and values are wanted here",
          "Write them as {key: value}, or indented on the lines below");
    }
    return entries;
  }

  /** This mapping, once it is known to have no other keys. */
  Node withKeys(Collection<String> known) {
    entries()
        .forEach(
            (name, value) -> {
              if (!known.contains(name)) {
                throw value.locate(Names.unknown("key", name, known));
              }
            });
    return this;
  }

  Node withKeys(String... known) {
    return withKeys(List.of(known));
  }

  Optional<Node> find(String name) {
    return Optional.ofNullable(entries().get(name));
  }

  Node get(String name) {
    return find(name).orElseThrow(() -> fault("the key " + name + " is missing", "Add it"));
  }

  /** Reads {@code {from, to}}. */
  TimeRange range() {
    withKeys("from", "to");
    String from = find("from").map(Node::text).orElse("");
    String to = find("to").map(Node::text).orElse("");
    return check(() -> new TimeRange(from, to));
  }

  /** On one line, as YAML would write it in braces. */
  String inline() {
    if (entries != null) {
      return entries.entrySet().stream()
          .map(entry -> entry.getKey() + ": " + entry.getValue().inline())
          .collect(joining(", ", "{", "}"));
    }
    return items != null
        ? items.stream().map(Node::inline).collect(joining(", ", "[", "]"))
        : text();
  }

  int size() {
    return 1
        + (entries != null ? entries.values() : items != null ? items : List.<Node>of())
            .stream().mapToInt(Node::size).sum();
  }

  /** Scalars stay text, but for whole numbers, so that they read back as they were written. */
  JsonNode toJson() {
    JsonNodeFactory json = JsonNodeFactory.instance;
    if (entries != null) {
      ObjectNode object = json.objectNode();
      entries.forEach((name, value) -> object.set(name, value.toJson()));
      return object;
    }
    if (items != null) {
      ArrayNode array = json.arrayNode();
      items.forEach(item -> array.add(item.toJson()));
      return array;
    }
    return text != null && text.matches("0|-?[1-9]\\d{0,14}")
        ? json.numberNode(Long.parseLong(text))
        : json.textNode(text);
  }
}
