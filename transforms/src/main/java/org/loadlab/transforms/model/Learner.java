package org.loadlab.transforms.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Step;

/** An algorithm with its settings: one option of the {@code algorithm} decision. */
public final class Learner implements Serializable {
  private final String identity;
  private final Trainer trainer;

  private Learner(String identity, Trainer trainer) {
    this.identity = identity;
    this.trainer = trainer;
  }

  /** A registered algorithm with its default settings. */
  public static Learner of(String algorithm) {
    return of(algorithm, Map.of());
  }

  /** A registered algorithm with settings, each a number, a text or a list. */
  public static Learner of(String algorithm, Map<String, ?> settings) {
    return of(find(algorithm), settings);
  }

  /** Any algorithm, registered or not, with settings. */
  public static Learner of(Algorithm algorithm, Map<String, ?> settings) {
    Settings read = new Settings(settings);
    Trainer trainer = algorithm.configure(read);
    read.requireKnown(algorithm.name());
    return new Learner(
        algorithm.name() + (read.changed().isEmpty() ? "" : read.changed()), trainer);
  }

  /**
   * Picks one of the candidates anew at every fit, by its error on the last fifth of the training
   * steps.
   */
  public static Learner bestOf(List<Learner> candidates) {
    return bestOf(candidates, Validation.PLAIN);
  }

  /** The same, on several folds or within a budget. */
  @Internal
  public static Learner bestOf(List<Learner> candidates, Validation validation) {
    if (validation.budget() > 0 && validation.trials(candidates.size()) > validation.budget()) {
      throw new InputException(
          "its "
              + candidates.size()
              + " candidates take "
              + validation.trials(candidates.size())
              + " trial fits, over the budget of "
              + validation.budget(),
          "Raise the budget, or list fewer values");
    }
    return candidates.size() == 1
        ? candidates.get(0)
        : new Learner("best of " + candidates + validation, Tuned.of(candidates, validation));
  }

  /** Whether its fits say which members or candidates they chose. */
  @Internal
  public boolean chooses() {
    return trainer instanceof Choosing own && own.chooses();
  }

  /** The names of the registered algorithms. */
  public static SortedSet<String> names() {
    return new TreeSet<>(registered().keySet());
  }

  /** The settings of an algorithm whose one value is itself a list. */
  @Internal
  public static Set<String> listSettings(String algorithm) {
    return defaults(algorithm).lists();
  }

  /** The settings that an algorithm has. */
  @Internal
  public static Set<String> settingNames(String algorithm) {
    return defaults(algorithm).known();
  }

  private static Settings defaults(String algorithm) {
    Settings defaults = new Settings(Map.of());
    find(algorithm).configure(defaults);
    return defaults;
  }

  private static Algorithm find(String name) {
    Map<String, Algorithm> all = registered();
    Algorithm algorithm = all.get(name);
    if (algorithm == null) {
      throw Names.unknown("algorithm", name, all.keySet());
    }
    return algorithm;
  }

  private static Map<String, Algorithm> registered() {
    Map<String, Algorithm> all = new TreeMap<>();
    ServiceLoader.load(Algorithm.class)
        .forEach(algorithm -> all.putIfAbsent(algorithm.name(), algorithm));
    return all;
  }

  /** Whether a technique's {@code predictors} and {@code extension} matter to it. */
  @Internal
  public boolean readsPredictors() {
    return !(trainer instanceof SeriesTrainer series) || series.needs().has(Needs.Flag.PREDICTORS);
  }

  /** The same with quantiles of its own, which it must be able to give. It keeps its seeds. */
  @Internal
  public Learner withQuantiles(List<Double> levels) {
    return new Learner(identity, ((Probabilistic) trainer).withQuantiles(levels));
  }

  /**
   * The same for one of so many single meters, which some algorithms learn across. It keeps its
   * seeds.
   */
  @Internal
  public Learner among(int meters, Step step) {
    return trainer instanceof Pooling own ? new Learner(identity, own.among(meters, step)) : this;
  }

  /** The same for a fit on so many steps, on which what it shares with other meters may depend. */
  @Internal
  public Learner onSteps(int steps, Step step) {
    return trainer instanceof Pooling own ? new Learner(identity, own.onSteps(steps, step)) : this;
  }

  /** What fits its engines across meters, if it has any. */
  @Internal
  public Optional<PooledTrainer> pool() {
    return trainer instanceof Pooling own
        ? own.pool()
        : trainer instanceof PooledTrainer all ? Optional.of(all) : Optional.empty();
  }

  /** The same with the parts of its forecasts, if it can give them at a step. */
  @Internal
  public Optional<Learner> withParts(Step step) {
    return trainer instanceof Explaining own
        ? own.withParts(step).map(explaining -> new Learner(identity, explaining))
        : Optional.empty();
  }

  /**
   * The same as it was when another recipe was the latest of {@code auto}, with the name that it
   * had then.
   */
  @Internal
  public Learner asOf(int recipe) {
    return new Learner(
        recipe > 1 ? unnamed(identity, recipe) : identity, Revised.asOf(trainer, recipe));
  }

  /** What seeds its fits. An earlier recipe keeps the seeds that it had when it was the latest. */
  @Internal
  public String seedName() {
    return unnamed(identity.replace("auto{recipe=1}", "auto"), 2);
  }

  /** While a recipe is the latest it is the default, which no name shows. */
  private static String unnamed(String identity, int recipe) {
    return identity
        .replace("auto{recipe=" + recipe + "}", "auto")
        .replace("auto{recipe=" + recipe + ", ", "auto{");
  }

  /** What does the fitting. */
  public Trainer trainer() {
    return trainer;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Learner that && identity.equals(that.identity);
  }

  @Override
  public int hashCode() {
    return identity.hashCode();
  }

  @Override
  public String toString() {
    return identity;
  }
}
