package org.loadlab.transforms.analyse;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.technique.Decision;

/**
 * A decision that has several options.
 *
 * @param name the decision's
 * @param options as the user wrote them; by size if they have one, else as listed
 * @param ordered whether they are amounts, over which scores can rise or fall
 */
@Internal
public record Factor(String name, List<String> options, boolean ordered) implements Serializable {
  private static final Set<String> ENDLESS = Set.of("all", "each", "never", "expanding");
  private static final int MEAN_MONTH = 2_629_746;

  private record Amount(String unit, double size) {}

  static Factor of(String name, List<String> listed) {
    Map<String, Amount> amounts = new HashMap<>();
    listed.forEach(option -> amount(option).ifPresent(amount -> amounts.put(option, amount)));
    if (amounts.size() < listed.size()
        || name.equals(Decision.ALGORITHM.name())
        || name.equals(Decision.PREDICTORS.name())) {
      return new Factor(name, listed, false);
    }
    // Counts beside shares or durations cannot be sorted here, so the user's order stands.
    boolean oneUnit =
        amounts.values().stream()
                .map(Amount::unit)
                .filter(unit -> !unit.isEmpty())
                .distinct()
                .count()
            <= 1;
    return new Factor(
        name,
        oneUnit
            ? listed.stream()
                .sorted(
                    Comparator.comparingDouble(
                        option -> requireNonNull(amounts.get(option)).size()))
                .toList()
            : listed,
        true);
  }

  /** A count, a share or a duration in seconds; NaN for any other option. */
  static double sizeOf(String option) {
    return amount(option).map(Amount::size).orElse(Double.NaN);
  }

  private static Optional<Amount> amount(String option) {
    if (ENDLESS.contains(option)) {
      return Optional.of(new Amount("", Double.POSITIVE_INFINITY));
    }
    try {
      if (Share.matches(option)) {
        return Optional.of(new Amount("share", Share.parse(option).of(1_000_000) / 1e6));
      }
      Length length = Length.parse(option);
      return Optional.of(
          length.unit() == Length.Unit.STEPS
              ? new Amount("count", (double) length.amount())
              : new Amount(
                  "time",
                  (double) length.amount()
                      * (length.unit() == Length.Unit.MONTHS ? MEAN_MONTH : 1)));
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
