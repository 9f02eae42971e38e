package org.loadlab.transforms.technique;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.loadlab.transforms.Internal;

/**
 * What people call techniques: the algorithm, and the option of each decision that tells the
 * techniques of a study apart, as in {@code linreg with span 90d and extension direct}.
 */
@Internal
public final class Labels {
  private Labels() {}

  /** The label of each of a study's techniques, by id. */
  public static Map<String, String> of(List<Technique> techniques) {
    List<Decision<?>> varied =
        Decision.all().stream()
            .filter(decision -> !decision.equals(Decision.ALGORITHM))
            .filter(
                decision ->
                    techniques.stream().map(own -> own.option(decision).label()).distinct().count()
                        > 1)
            .toList();
    Map<String, String> labels = new HashMap<>();
    for (Technique technique : techniques) {
      labels.put(
          technique.id(),
          of(
              technique.option(Decision.ALGORITHM).label(),
              varied.stream()
                  .map(decision -> decision.name() + " " + technique.option(decision).label())
                  .toList()));
    }
    return labels;
  }

  /** Of an algorithm and some choices, each a decision's name and its option. */
  public static String of(String algorithm, List<String> choices) {
    int last = choices.size() - 1;
    return last < 0
        ? algorithm
        : algorithm
            + " with "
            + (last == 0 ? "" : String.join(", ", choices.subList(0, last)) + " and ")
            + choices.get(last);
  }
}
