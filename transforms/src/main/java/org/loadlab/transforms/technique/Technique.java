package org.loadlab.transforms.technique;

import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.Needs;
import org.loadlab.transforms.model.SeriesTrainer;
import org.loadlab.transforms.model.Validation;

/**
 * One option for every decision. A decision that was not made has its default.
 *
 * <pre>{@code
 * Technique.of("linreg").with("step", "1h").with("lookAhead", "1d")
 * }</pre>
 */
public final class Technique implements Serializable {
  private static final Technique DEFAULTS = new Technique(Map.of());

  private final Map<String, Option> chosen;
  private @Nullable String id;

  /** Takes the place of the algorithm of an {@link #external} technique. */
  private record MadeElsewhere(String model) implements Serializable {}

  private Technique(Map<String, Option> chosen) {
    this.chosen = chosen;
  }

  /** Every decision at its default. */
  public static Technique defaults() {
    return DEFAULTS;
  }

  /** An algorithm with its default settings, and every other decision at its default. */
  public static Technique of(String algorithm) {
    return DEFAULTS.with("algorithm", algorithm);
  }

  /**
   * Stands for a model whose forecasts were made elsewhere, so that they can be compared. Its id is
   * the model's name. It cannot be fitted.
   */
  public static Technique external(String model) {
    return DEFAULTS.with(Decision.ALGORITHM, new Option(model, new MadeElsewhere(model)));
  }

  /** Whether it is {@link #external}. */
  @Internal
  public boolean isExternal() {
    return option(Decision.ALGORITHM).value().orElse(null) instanceof MadeElsewhere;
  }

  /** With an option written as in a study file. */
  public Technique with(String decision, String option) {
    Decision<?> named = Decision.named(decision);
    return with(named, named.option(option));
  }

  /** With an option given as a value. */
  public <T extends Serializable> Technique withValue(Decision<T> decision, T value) {
    return with(
        decision,
        decision.option(
            value instanceof Enum<?> constant ? Names.of(constant) : value.toString(), value));
  }

  /** With an option that the decision made. */
  public Technique with(Decision<?> decision, Option option) {
    Map<String, Option> more = new HashMap<>(chosen);
    more.put(decision.name(), option);
    return new Technique(Map.copyOf(more));
  }

  /** With these decisions as they are, and the others at their defaults. */
  public Technique only(Collection<Decision<?>> decisions) {
    Map<String, Option> fewer = new HashMap<>(chosen);
    fewer.keySet().retainAll(decisions.stream().map(Decision::name).toList());
    return new Technique(Map.copyOf(fewer));
  }

  /** What was chosen for a decision. */
  public Option option(Decision<?> decision) {
    return chosen.getOrDefault(decision.name(), decision.fallback());
  }

  /** The value of a decision, unless it is unset. */
  public <T extends Serializable> Optional<T> find(Decision<T> decision) {
    if (decision.equals(Decision.ALGORITHM) && isExternal()) {
      throw new InputException(
          "the model " + Names.quote(id()) + " is external, and has no algorithm to fit",
          "Leave it out here, and bring its forecasts in with ToForecasts");
    }
    return decision.valueOf(option(decision));
  }

  /** The value of a decision that always has one. */
  public <T extends Serializable> T get(Decision<T> decision) {
    return find(decision).orElseThrow();
  }

  /** How its algorithm's candidates are tried, if it is tuned. */
  @Internal
  public Optional<Validation> validation() {
    return option(Decision.TUNING).value().orElse(null) instanceof Search search
        ? Optional.of(search.validation())
        : Optional.of(Validation.PLAIN)
            .filter(unused -> get(Decision.TUNING) == Decision.Tuning.DYNAMIC);
  }

  /** Whether it reads a predictor series, if the source has it. */
  @Internal
  public boolean reads(String series) {
    boolean listed =
        find(Decision.PREDICTORS).stream()
            .flatMap(set -> set.predictors().stream())
            .anyMatch(own -> own.series().equals(series));
    return learners()
        .anyMatch(
            learner ->
                (listed && learner.readsPredictors())
                    || (learner.trainer() instanceof SeriesTrainer own
                        && (own.needs().has(Needs.Flag.ANY_SERIES)
                            || own.needs().series().contains(series))));
  }

  /** The levels of its target, if that is a network. */
  @Internal
  public Optional<NetworkLevels> levels() {
    return option(Decision.TARGET)
        .value()
        .filter(NetworkLevels.class::isInstance)
        .map(NetworkLevels.class::cast);
  }

  /**
   * The same as it was when another recipe was the latest of {@code auto}. It has the id that it
   * had then.
   */
  @Internal
  public Technique asOf(int recipe) {
    Technique then = withValue(Decision.ALGORITHM, get(Decision.ALGORITHM).asOf(recipe));
    return find(Decision.SEPARATE)
        .flatMap(apart -> apart.algorithm().map(own -> apart.withAlgorithm(own.asOf(recipe))))
        .map(apart -> then.withValue(Decision.SEPARATE, apart))
        .orElse(then);
  }

  /** Its algorithm and, if that is another, its appliance's. */
  @Internal
  public Stream<Learner> learners() {
    return Stream.concat(
            Stream.of(get(Decision.ALGORITHM)),
            find(Decision.SEPARATE).flatMap(Separation::algorithm).stream())
        .distinct();
  }

  /**
   * An id that depends only on what the options mean. Defaults are left out of it, so that it stays
   * the same when a release adds a decision.
   */
  public String id() {
    if (id == null && isExternal()) {
      id = option(Decision.ALGORITHM).label();
    } else if (id == null) {
      SortedMap<String, String> meanings = new TreeMap<>();
      chosen.forEach(
          (name, option) -> {
            if (!option.means(Decision.named(name).fallback())) {
              meanings.put(name, option.meaning());
            }
          });
      // The letter keeps a spreadsheet from reading an id such as 12e345 as a number.
      id = "t" + HexFormat.of().toHexDigits(Hashes.of(meanings)).substring(0, 13);
    }
    return id;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Technique that && id().equals(that.id());
  }

  @Override
  public int hashCode() {
    return id().hashCode();
  }

  @Override
  public String toString() {
    return new TreeMap<>(chosen).toString();
  }
}
