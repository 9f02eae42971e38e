package org.loadlab.transforms.technique;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.loadlab.transforms.Inline;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Level;
import org.loadlab.transforms.series.Step;

/**
 * The option of {@link Decision#TARGET} that forecasts every node of a network. The total is always
 * on top.
 *
 * @param names attributes, or {@link #METER}
 * @param crossed those of the names that need not nest in the others
 * @param measured the attribute in which a parent's own meter names its level; empty if none does
 * @param steps longer steps at which every node is forecast too, rising
 */
@Internal
public record NetworkLevels(
    List<String> names, List<String> crossed, String measured, List<Step> steps)
    implements Detailed<Decision.Target> {
  /** The level of single meters. */
  public static final String METER = "meter";

  /** The keys of the option. */
  public static final List<String> KEYS = List.of("levels", "crossed", "measured", "steps");

  /** Names match in any case, as attributes do. */
  public NetworkLevels {
    names = lowered(names);
    crossed = lowered(crossed);
    measured = measured.toLowerCase(Locale.ROOT);
    steps = steps.stream().sorted().toList();
    if (names.isEmpty() && steps.isEmpty()) {
      throw new InputException(
          "the target has neither levels nor steps",
          "Write {levels: [feeder, meter]} or {steps: [1d]}");
    }
    if (names.contains(Level.TOTAL) || Set.copyOf(names).size() < names.size()) {
      throw new InputException(
          "a level is listed twice",
          "List each once, and leave out the total, which is always on top");
    }
    for (String name : crossed) {
      if (!names.contains(name)) {
        throw Names.unknown("level", name, names);
      }
    }
    for (int i = 1; i < steps.size(); i++) {
      requireNested(steps.get(i - 1), steps.get(i));
    }
  }

  /** From {@code {levels: [feeder, meter], steps: [1d]}}. */
  static NetworkLevels parse(String text) {
    Map<String, String> given = Inline.entries(text);
    for (String key : given.keySet()) {
      if (!KEYS.contains(key)) {
        throw Names.unknown("key", key, KEYS);
      }
    }
    return new NetworkLevels(
        Inline.items(given.getOrDefault("levels", "[]")),
        Inline.items(given.getOrDefault("crossed", "[]")),
        given.getOrDefault("measured", ""),
        Inline.items(given.getOrDefault("steps", "[]")).stream().map(Step::parse).toList());
  }

  /** Throws {@link InputException} unless the longer step is several of the shorter. */
  public static void requireNested(Step shorter, Step longer) {
    if (shorter.equals(longer) || !shorter.divides(longer)) {
      throw new InputException(
          "a step of " + longer + " is not made of several of " + shorter,
          "List steps that are each a multiple of the one before, and of the decision step");
    }
  }

  private static List<String> lowered(List<String> names) {
    return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
  }

  @Override
  public Decision.Target plain() {
    return Decision.Target.LEVELS;
  }

  /** Technique ids are made from it. */
  @Override
  public String toString() {
    return "levels " + names + " crossed " + crossed + " measured " + measured + " steps " + steps;
  }
}
