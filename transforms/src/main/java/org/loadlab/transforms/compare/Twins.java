package org.loadlab.transforms.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.analyse.Factor;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Labels;

/**
 * Finds the techniques that are the same in effect: they answer the same question from as many
 * meters, and have the same {@linkplain Scoreboard#fingerprint scores}. That is what comes of a
 * decision that an algorithm ignores.
 */
@Internal
public final class Twins {
  /** These say what is forecast and when, so their options stay apart whatever they score. */
  private static final List<Decision<?>> QUESTION =
      Stream.<Decision<?>>concat(
              Stream.of(Decision.TARGET, Decision.STEP, Decision.LOOK_AHEAD, Decision.UPDATE_CYCLE),
              Contest.FACTS.stream())
          .toList();

  private final Scoreboard board;
  private final Map<String, List<Scoreboard.Row>> sets = new HashMap<>();
  private final Map<List<String>, Map<List<String>, List<Scoreboard.Row>>> byOptions =
      new HashMap<>();

  /** Those of a scoreboard. */
  public Twins(Scoreboard board) {
    this.board = board;
    Map<List<?>, List<Scoreboard.Row>> alike = new HashMap<>();
    for (Scoreboard.Row row : board.rows()) {
      List<Scoreboard.Row> set = alike.computeIfAbsent(effect(row), unused -> new ArrayList<>());
      set.add(row);
      sets.put(row.technique(), set);
    }
  }

  private List<?> effect(Scoreboard.Row row) {
    List<Float> scores = board.fingerprint(row);
    return scores.isEmpty()
        ? List.of(row.technique())
        : List.of(
            QUESTION.stream().map(decision -> board.option(row, decision.name())).toList(),
            row.points(),
            row.meters(),
            row.sawFuture(),
            scores);
  }

  /** A technique and its twins, in the study's order. */
  public List<Scoreboard.Row> of(String technique) {
    return Collections.unmodifiableList(sets.getOrDefault(technique, List.of()));
  }

  /** The id that a technique and its twins go by: that of the one listed first. */
  public String key(String technique) {
    return of(technique).stream().map(Scoreboard.Row::technique).findFirst().orElse(technique);
  }

  /** Some items, without those whose technique is a twin of an earlier one's. */
  public <T> List<T> distinct(List<T> items, Function<T, String> technique) {
    Set<String> seen = new HashSet<>();
    return items.stream().filter(item -> seen.add(key(technique.apply(item)))).toList();
  }

  /** The {@linkplain #name(Scoreboard.Row) name} of an id; the id itself if it did not run. */
  public String name(String technique) {
    return of(technique).stream()
        .filter(row -> row.technique().equals(technique))
        .findFirst()
        .map(this::name)
        .orElse(technique);
  }

  /** A technique's label, without the decisions that make no difference to it. */
  public String name(Scoreboard.Row row) {
    return name(row, List.of());
  }

  /** The same, also without some other decisions. */
  public String name(Scoreboard.Row row, List<Decision<?>> unsaid) {
    return Labels.of(
        board.option(row, Decision.ALGORITHM.name()),
        telling(row).stream()
            .filter(name -> unsaid.stream().noneMatch(decision -> decision.name().equals(name)))
            .map(name -> name + " " + board.option(row, name))
            .toList());
  }

  /** The decisions beside the algorithm that tell a technique and its twins from all others. */
  public List<String> telling(Scoreboard.Row row) {
    List<String> kept =
        board.decisions().stream()
            .map(Factor::name)
            .filter(name -> !name.equals(Decision.ALGORITHM.name()))
            .toList();
    if (of(row.technique()).size() == 1) {
      return kept;
    }
    for (String decision : List.copyOf(kept)) {
      List<String> fewer = kept.stream().filter(name -> !name.equals(decision)).toList();
      List<Scoreboard.Row> meant = sharing(row, fewer);
      if (meant.size() > sharing(row, kept).size()
          && meant.stream()
              .allMatch(other -> key(other.technique()).equals(key(row.technique())))) {
        kept = fewer;
      }
    }
    return kept;
  }

  /** The techniques that have a row's algorithm, and its options of some decisions. */
  private List<Scoreboard.Row> sharing(Scoreboard.Row row, List<String> decisions) {
    Function<Scoreboard.Row, List<String>> options =
        own ->
            Stream.concat(Stream.of(Decision.ALGORITHM.name()), decisions.stream())
                .map(name -> board.option(own, name))
                .toList();
    return requireNonNull(
        byOptions
            .computeIfAbsent(
                decisions, unused -> board.rows().stream().collect(Collectors.groupingBy(options)))
            .get(options.apply(row)));
  }
}
