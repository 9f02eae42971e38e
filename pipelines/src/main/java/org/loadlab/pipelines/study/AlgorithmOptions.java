package org.loadlab.pipelines.study;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.Validation;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Option;

/** Reads one entry of the {@code algorithm} decision, whose settings may be lists. */
final class AlgorithmOptions {
  private static final int MOST_COMBINATIONS = 10_000;

  private AlgorithmOptions() {}

  /**
   * One option for each combination of settings; or, if they are tuned, one that chooses among
   * them.
   */
  static List<Option> read(Node node, @Nullable Validation tuned) {
    if (!node.isMap()) {
      return List.of(node.<Option>as(Decision.ALGORITHM::option));
    }
    String algorithm = node.get("class").text();
    Set<String> lists = node.get("class").as(Learner::listSettings);
    Map<String, Node> settings = new LinkedHashMap<>(node.entries());
    settings.keySet().removeAll(Set.of("class", "name"));
    List<Map<String, String>> combinations = List.of(Map.of());
    SettingRanges ranges = SettingRanges.of(settings, tuned);
    Set<String> varied = new HashSet<>();
    for (Map.Entry<String, Node> setting : settings.entrySet()) {
      Node given = setting.getValue();
      if (SettingRanges.isRange(given)) {
        continue;
      }
      List<Node> values =
          lists.contains(setting.getKey()) && !given.items().get(0).isList()
              ? List.of(given)
              : given.items();
      if ((long) combinations.size() * values.size() > MOST_COMBINATIONS) {
        throw node.fault(
            "its settings make over " + MOST_COMBINATIONS + " combinations", "List fewer values");
      }
      if (values.size() > 1) {
        varied.add(setting.getKey());
      }
      combinations =
          combinations.stream()
              .flatMap(
                  before ->
                      values.stream().map(value -> with(before, setting.getKey(), value.inline())))
              .toList();
    }
    Optional<String> name = node.find("name").map(Node::text);
    Function<Map<String, String>, Learner> learner =
        combination -> node.check(() -> Learner.of(algorithm, combination));
    if (tuned != null) {
      Map<String, String> written = new LinkedHashMap<>();
      settings.forEach((key, value) -> written.put(key, value.inline()));
      List<Learner> candidates = ranges.fill(combinations, tuned).stream().map(learner).toList();
      return List.of(
          Decision.ALGORITHM.option(
              name.orElse(label(algorithm, written, key -> true)),
              node.check(() -> Learner.bestOf(candidates, tuned))));
    }
    return combinations.stream()
        .map(
            combination ->
                Decision.ALGORITHM.option(
                    label(
                        name.orElse(algorithm),
                        combination,
                        key -> name.isEmpty() || varied.contains(key)),
                    learner.apply(combination)))
        .toList();
  }

  private static Map<String, String> with(Map<String, String> before, String key, String value) {
    Map<String, String> more = new LinkedHashMap<>(before);
    more.put(key, value);
    return more;
  }

  private static String label(String name, Map<String, String> settings, Predicate<String> shown) {
    String details =
        settings.entrySet().stream()
            .filter(entry -> shown.test(entry.getKey()))
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .collect(joining(", "));
    return details.isEmpty() ? name : name + "(" + details + ")";
  }
}
