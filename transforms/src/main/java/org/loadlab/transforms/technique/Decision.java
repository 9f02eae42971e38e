package org.loadlab.transforms.technique;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.loadlab.transforms.Inline;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.series.Step;

/**
 * One choice in the forecasting process, after Huntsinger's three tiers. {@code docs/study.md} says
 * what each option means.
 *
 * @param <T> the type of its options
 */
public final class Decision<T extends Serializable> {
  private static final Map<String, Decision<?>> ALL = new LinkedHashMap<>();

  /** The total of all meters, each on its own, or every node of a network. */
  public static final Decision<Target> TARGET =
      required("target", "total", Target.class, Decision::target);

  /** The step at which forecasts are scored; unset, the data's. */
  public static final Decision<Step> STEP = optional("step", "data", Step.class, Step::parse);

  /** How far after the origin a forecast starts. */
  public static final Decision<Length> LOOK_AHEAD =
      required("lookAhead", "1", Length.class, Length::parsePositive);

  /** How far apart origins are. */
  public static final Decision<Length> UPDATE_CYCLE =
      required("updateCycle", "1", Length.class, Length::parsePositive);

  /** The part of the data that is used; unset, all. */
  public static final Decision<Span> SPAN =
      optional("span", "all", Span.class, text -> new Span.Recent(Length.parsePositive(text)));

  /** How many meters are read; unset, all. */
  public static final Decision<SampleSize> SAMPLE_SIZE =
      optional("sampleSize", "all", SampleSize.class, SampleSize::parse);

  /** How they are drawn. */
  public static final Decision<SampleRule> SAMPLE_RULE = choice("sampleRule", SampleRule.JACKKNIFE);

  /** What they are drawn from. */
  public static final Decision<SampleFrom> SAMPLE_FROM =
      choice("sampleFrom", SampleFrom.POPULATION);

  /** When a sample is scaled up to the population. */
  public static final Decision<Rescale> RESCALE = choice("rescale", Rescale.AFTER);

  /** How many clusters there are. */
  public static final Decision<ClusterCount> CLUSTER_COUNT =
      required("clusterCount", "1", ClusterCount.class, ClusterCount::parse);

  /** What makes meters alike. */
  public static final Decision<ClusterBy> CLUSTER_BY =
      required("clusterBy", "correlation", ClusterBy.class, ClusterBy::parse);

  /** Whether clusters are added up after forecasting or before. */
  public static final Decision<Combination> COMBINE = choice("combine", Combination.FORECASTS);

  /** The step at which models work; unset, {@link #STEP}. */
  public static final Decision<Step> MODEL_STEP =
      optional("modelStep", "step", Step.class, Step::parse);

  /** The appliance that is forecast apart from the rest of its home; unset, none. */
  public static final Decision<Separation> SEPARATE =
      optional("separate", "none", Separation.class, Separation::of);

  /** What learns. */
  public static final Decision<Learner> ALGORITHM =
      required("algorithm", "seasonal-naive", Learner.class, Learner::of);

  /** What it learns from; unset, {@link PredictorSet#defaultAt}. */
  public static final Decision<PredictorSet> PREDICTORS =
      optional(
          "predictors",
          "default",
          PredictorSet.class,
          text -> {
            throw Names.unknown("predictor set", text, List.of("default"));
          });

  /** What is done to the load before it is modelled. */
  public static final Decision<Transform> TRANSFORM = choice("transform", Transform.NONE);

  /** How forecasts of several steps are made. */
  public static final Decision<Extension> EXTENSION = choice("extension", Extension.DIRECT);

  /** Says whether the algorithm is a {@linkplain Learner#bestOf choice among candidates}. */
  public static final Decision<Tuning> TUNING = choice("tuning", Tuning.STATIC);

  /** How often models are fitted again; unset, never. */
  public static final Decision<Length> RETRAIN =
      optional("retrain", "never", Length.class, Length::parsePositive);

  /** How much of the past a fit sees; unset, all. */
  public static final Decision<Length> WINDOW =
      optional("window", "expanding", Length.class, Length::parsePositive);

  /** Where the test steps lie. */
  public static final Decision<HoldoutRule> HOLDOUT_RULE =
      required("holdoutRule", "last", HoldoutRule.class, HoldoutRule::parse);

  /** How many steps are kept from training. */
  public static final Decision<Holdout> HOLDOUT =
      required("holdout", "30%", Holdout.class, Holdout::parse);

  /** The share of the holdout, at its end, that is not scored. */
  public static final Decision<Share> CLIP = required("clip", "0%", Share.class, Decision::clip);

  /** Whether the held-out steps are scored, or the training steps. */
  public static final Decision<TestOn> TEST_ON = choice("testOn", TestOn.OUT_OF_SAMPLE);

  /** Which readings that cannot be load are taken as gaps. Give it to {@code Repair.withScreen}. */
  public static final Decision<Screening> SCREEN = choice("screen", Screening.DEFAULT);

  /** When forecasts are due and what they cover; unset, {@link #LOOK_AHEAD} and the cycle say. */
  public static final Decision<Issue> ISSUE = optional("issue", "none", Issue.class, Issue::parse);

  /** How long after its end a step of load is available. */
  public static final Decision<Length> DELAY = required("delay", "0h", Length.class, Length::parse);

  /** What a predictor series shows of the time after an issue. */
  public static final Decision<Foresight> FORESIGHT = choice("foresight", Foresight.ISSUED);

  /** Where quantiles come from, if any are asked for. */
  public static final Decision<Intervals> INTERVALS = choice("intervals", Intervals.AUTO);

  /** How the forecasts of a network's nodes are made to add up. */
  public static final Decision<Reconciliation> RECONCILE = choice("reconcile", Reconciliation.NONE);

  /** Options of {@link #TARGET}. */
  public enum Target {
    TOTAL,
    EACH,
    /** Written with its levels, as in <code>{levels: [feeder, meter]}</code>. */
    LEVELS
  }

  /** Options of {@link #RECONCILE}. */
  public enum Reconciliation {
    NONE,
    BOTTOM_UP,
    TOP_DOWN,
    OLS,
    STRUCTURAL,
    VARIANCE,
    MINT;

    /** Whether it needs past forecasts, and what came of them. */
    @Internal
    public boolean learns() {
      return this == TOP_DOWN || this == VARIANCE || this == MINT;
    }
  }

  /** Options of {@link #SAMPLE_RULE}. */
  public enum SampleRule {
    JACKKNIFE,
    BOOTSTRAP1,
    BOOTSTRAP2,
    BOOTSTRAP3
  }

  /** Options of {@link #SAMPLE_FROM}. */
  public enum SampleFrom {
    POPULATION,
    CLUSTERS,
    EACH_CLUSTER
  }

  /** Options of {@link #RESCALE}. */
  public enum Rescale {
    AFTER,
    BEFORE
  }

  /** Options of {@link #COMBINE}. */
  public enum Combination {
    FORECASTS,
    SERIES
  }

  /** Options of {@link #TRANSFORM}. */
  public enum Transform {
    NONE,
    LOG,
    DIFFERENCE,
    SEASONAL_DIFFERENCE
  }

  /** Options of {@link #EXTENSION}. */
  public enum Extension {
    DIRECT,
    RECURSIVE,
    DIRREC
  }

  /** Options of {@link #TUNING}. */
  public enum Tuning {
    STATIC,
    DYNAMIC
  }

  /** Options of {@link #TEST_ON}. */
  public enum TestOn {
    OUT_OF_SAMPLE,
    IN_SAMPLE
  }

  /** Options of {@link #SCREEN}. Each takes all that the one before it does. */
  public enum Screening {
    NONE,
    DEFAULT,
    STRICT
  }

  /** Options of {@link #FORESIGHT}. */
  public enum Foresight {
    NONE,
    ISSUED,
    PERFECT
  }

  /** Options of {@link #INTERVALS}. */
  public enum Intervals {
    AUTO,
    CONFORMAL,
    MODEL
  }

  private final String name;
  private final Class<T> type;
  private final Function<String, ? extends Serializable> parser;
  private final Option fallback;

  private Decision(
      String name,
      Class<T> type,
      Function<String, ? extends Serializable> parser,
      Option fallback) {
    this.name = name;
    this.type = type;
    this.parser = parser;
    this.fallback = fallback;
  }

  private static <T extends Serializable> Decision<T> register(Decision<T> decision) {
    ALL.put(decision.name, decision);
    return decision;
  }

  private static <T extends Serializable> Decision<T> optional(
      String name, String unset, Class<T> type, Function<String, T> parser) {
    return register(new Decision<>(name, type, parser, new Option(unset, null)));
  }

  private static <T extends Serializable> Decision<T> required(
      String name,
      String fallback,
      Class<T> type,
      Function<String, ? extends Serializable> parser) {
    return register(
        new Decision<>(name, type, parser, new Option(fallback, parser.apply(fallback))));
  }

  private static <E extends Enum<E>> Decision<E> choice(String name, E fallback) {
    Class<E> type = fallback.getDeclaringClass();
    return required(name, Names.of(fallback), type, text -> Names.parse(type, text));
  }

  private static Serializable target(String text) {
    if (Inline.isMap(text)) {
      return NetworkLevels.parse(text);
    }
    Target word = Names.parse(Target.class, text);
    if (word == Target.LEVELS) {
      throw new InputException(
          "the levels are not named", "Write them, as in {levels: [feeder, meter]}");
    }
    return word;
  }

  private static Share clip(String text) {
    Share share = Share.parse(text);
    if (share.compareWith(1, 1) == 0) {
      throw new InputException("a clip of 100% leaves nothing to score", "Use a smaller share");
    }
    return share;
  }

  /** Every decision, in the order of the output columns. */
  public static List<Decision<?>> all() {
    return List.copyOf(ALL.values());
  }

  /** The decision that a study spells so. */
  public static Decision<?> named(String name) {
    Decision<?> decision = ALL.get(name);
    if (decision == null) {
      throw Names.unknown("decision", name, ALL.keySet());
    }
    return decision;
  }

  /** Its key in a study, and its column in the outputs. */
  public String name() {
    return name;
  }

  /** The option that a study writes as this text. */
  public Option option(String text) {
    return text.equals(fallback.label()) ? fallback : new Option(text, parser.apply(text));
  }

  /** An option, with the label that the outputs show for it. */
  public Option option(String label, T value) {
    return new Option(label, value);
  }

  /** An option that says more than its word. */
  @Internal
  public Option detailed(String label, Detailed<T> value) {
    return new Option(label, value);
  }

  /** Its options, if they are a few fixed words; else none. */
  @Internal
  public List<String> words() {
    return Stream.ofNullable(type.getEnumConstants())
        .flatMap(Arrays::stream)
        .filter(constant -> constant != Target.LEVELS)
        .map(constant -> Names.of((Enum<?>) constant))
        .toList();
  }

  Option fallback() {
    return fallback;
  }

  Optional<T> valueOf(Option option) {
    return option
        .value()
        .map(value -> type.cast(value instanceof Detailed<?> more ? more.plain() : value));
  }

  @Override
  public String toString() {
    return name;
  }
}
