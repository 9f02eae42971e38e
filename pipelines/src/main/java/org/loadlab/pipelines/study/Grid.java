package org.loadlab.pipelines.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.model.Validation;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Cadence;
import org.loadlab.transforms.technique.ClusterBy;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Holdout;
import org.loadlab.transforms.technique.HoldoutRule;
import org.loadlab.transforms.technique.NetworkLevels;
import org.loadlab.transforms.technique.Option;
import org.loadlab.transforms.technique.PredictorSet;
import org.loadlab.transforms.technique.Search;
import org.loadlab.transforms.technique.Span;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/** Reads a study's {@code decisions}, and crosses their options. */
final class Grid {
  private static final int MOST_TECHNIQUES = 100_000;
  private static final int MOST_TRIALS = 1_000_000;
  private static final List<String> USUAL_ALGORITHMS = List.of("seasonal-naive", "linreg");

  private static final List<Decision<?>> BY_STEPS =
      List.of(Decision.LOOK_AHEAD, Decision.UPDATE_CYCLE);

  private final Node decisions;
  private final Map<String, PredictorSet> predictorSets;

  private final Supplier<Set<String>> appliances;

  Grid(Optional<Node> decisions, PredictorSets.Named named) {
    this.decisions =
        decisions
            .orElse(Node.map("", "", Map.of()))
            .withKeys(Decision.all().stream().map(Decision::name).toList());
    predictorSets = named.sets();
    appliances = named.appliances();
  }

  /** Every combination, the options of later decisions changing fastest. */
  List<Technique> techniques(int repeats) {
    List<List<UnaryOperator<Technique>>> axes = new ArrayList<>();
    for (Decision<?> decision : Decision.all()) {
      if (decision.equals(Decision.ALGORITHM)) {
        axes.add(algorithmsAndTunings());
      } else if (!decision.equals(Decision.TUNING) && decisions.find(decision.name()).isPresent()) {
        axes.add(
            options(decision).stream()
                .<UnaryOperator<Technique>>map(
                    option -> technique -> technique.with(decision, option))
                .toList());
      }
    }
    BigInteger count =
        axes.stream()
            .map(axis -> BigInteger.valueOf(axis.size()))
            .reduce(BigInteger.ONE, BigInteger::multiply);
    if (count.compareTo(BigInteger.valueOf(MOST_TECHNIQUES)) > 0) {
      throw decisions.fault(
          "the options make " + count + " techniques, over the limit of " + MOST_TECHNIQUES,
          "Lock some decisions in, or split the study");
    }
    Stream<Technique> all = Stream.of(Technique.defaults());
    for (List<UnaryOperator<Technique>> axis : axes) {
      all = all.flatMap(technique -> axis.stream().map(choice -> choice.apply(technique)));
    }
    List<Technique> techniques = all.map(this::withImpliedCount).toList();
    if (techniques.stream().mapToLong(technique -> Strategy.draws(technique, repeats)).sum()
        > MOST_TRIALS) {
      throw decisions.fault(
          "with their repeats the techniques are over the limit of " + MOST_TRIALS,
          "Use fewer repeats");
    }
    requireWholeSteps(techniques);
    requireOneCadence(techniques);
    return techniques;
  }

  /**
   * Whether the study chose its techniques. The stack reads the screen too, so that is no choice.
   */
  boolean isOwn(List<Technique> techniques) {
    return decisions.find(Decision.ALGORITHM.name()).isPresent()
        || !techniques.stream()
            .map(own -> own.withValue(Decision.SCREEN, Decision.Screening.DEFAULT))
            .allMatch(USUAL_ALGORITHMS.stream().map(Technique::of).toList()::contains);
  }

  /** What stands for each decision that the study leaves out. */
  Map<String, JsonNode> defaults() {
    Map<String, JsonNode> defaults = new LinkedHashMap<>();
    Decision.all()
        .forEach(
            decision ->
                defaults.put(
                    decision.name(),
                    Node.scalar("", "", Technique.defaults().option(decision).label()).toJson()));
    ArrayNode algorithms = JsonNodeFactory.instance.arrayNode();
    USUAL_ALGORITHMS.forEach(algorithms::add);
    defaults.put(Decision.ALGORITHM.name(), algorithms);
    // Their defaults depend on other keys, and are found again when the resolved study is read.
    defaults.remove(Decision.CLUSTER_COUNT.name());
    if (decisions
        .find(Decision.ISSUE.name())
        .filter(issue -> !issue.inline().equals("none"))
        .isPresent()) {
      BY_STEPS.forEach(other -> defaults.remove(other.name()));
    }
    if (predictorSets.containsKey("default")) {
      defaults.remove(Decision.PREDICTORS.name());
    }
    return defaults;
  }

  /** An issue says all about when forecasts are made. */
  private void requireOneCadence(List<Technique> techniques) {
    if (techniques.stream().allMatch(technique -> technique.find(Decision.ISSUE).isEmpty())) {
      return;
    }
    for (Decision<?> other : BY_STEPS) {
      Optional<Node> given = decisions.find(other.name());
      if (given.isPresent()) {
        throw given.get().locate(Cadence.besideIssue(other.name()));
      }
    }
  }

  /** Clustering by an attribute, with no count, means one cluster per value. */
  private Technique withImpliedCount(Technique technique) {
    boolean implied =
        technique.get(Decision.CLUSTER_BY) instanceof ClusterBy.Attribute
            && decisions.find(Decision.CLUSTER_COUNT.name()).isEmpty();
    return implied ? technique.with(Decision.CLUSTER_COUNT.name(), "auto") : technique;
  }

  private List<UnaryOperator<Technique>> algorithmsAndTunings() {
    List<Option> tunings =
        decisions.find(Decision.TUNING.name()).isPresent()
            ? options(Decision.TUNING)
            : List.of(Decision.TUNING.option("static"));
    List<UnaryOperator<Technique>> choices = new ArrayList<>();
    for (Option tuning : tunings) {
      Validation tuned =
          Technique.defaults().with(Decision.TUNING, tuning).validation().orElse(null);
      List<Option> algorithms =
          decisions
              .find(Decision.ALGORITHM.name())
              .map(node -> distinct(node, item -> AlgorithmOptions.read(item, tuned)))
              .orElseGet(() -> USUAL_ALGORITHMS.stream().map(Decision.ALGORITHM::option).toList());
      algorithms.forEach(
          algorithm ->
              choices.add(
                  technique ->
                      technique.with(Decision.TUNING, tuning).with(Decision.ALGORITHM, algorithm)));
    }
    return choices;
  }

  private List<Option> options(Decision<?> decision) {
    Node node = decisions.get(decision.name());
    return decision.equals(Decision.SEPARATE)
        ? separations(node)
        : distinct(node, item -> List.of(option(decision, item)));
  }

  private List<Option> separations(Node node) {
    Option none = Technique.defaults().option(Decision.SEPARATE);
    if (node.inline().equals(none.label())) {
      return List.of(none);
    }
    Set<String> known = appliances.get();
    List<Option> options = distinct(node, item -> SeparateOptions.read(item, known));
    return SeparateOptions.impliesNone(node)
        ? Stream.concat(Stream.of(none), options.stream()).toList()
        : options;
  }

  private static List<Option> distinct(Node node, Function<Node, List<Option>> reader) {
    Map<String, Option> byMeaning = new LinkedHashMap<>();
    Set<String> labels = new HashSet<>();
    for (Node item : node.items()) {
      for (Option option : reader.apply(item)) {
        Option same = byMeaning.put(option.meaning(), option);
        if (same != null) {
          throw item.fault(
              Names.quote(option.label()) + " is the same option as " + Names.quote(same.label()),
              "Keep one of them");
        }
        if (!labels.add(option.label())) {
          throw item.fault(
              "two options are named " + Names.quote(option.label()), "Give each its own name");
        }
      }
    }
    return List.copyOf(byMeaning.values());
  }

  private Option option(Decision<?> decision, Node item) {
    if (decision.equals(Decision.PREDICTORS)) {
      PredictorSet set = predictorSets.get(item.text());
      if (set == null && !item.text().equals("default")) {
        throw item.locate(
            Names.unknown(
                "predictor set",
                item.text(),
                Stream.concat(predictorSets.keySet().stream(), Stream.of("default")).toList()));
      }
      return set == null
          ? decision.option("default")
          : Decision.PREDICTORS.option(item.text(), set);
    }
    if (item.isMap() && decision.equals(Decision.SPAN)) {
      return Decision.SPAN.option(item.inline(), new Span.Between(item.range()));
    }
    if (item.isMap() && decision.equals(Decision.CLUSTER_BY)) {
      return Decision.CLUSTER_BY.option(
          item.inline(),
          new ClusterBy.Attribute(
              item.withKeys(DecisionShapes.BY_ATTRIBUTE.keys()).get("attribute").text()));
    }
    if (item.isMap() && decision.equals(Decision.HOLDOUT_RULE)) {
      return Decision.HOLDOUT_RULE.option(
          item.inline(), holdoutRule(item.withKeys(DecisionShapes.HOLDOUT_RULE.keys())));
    }
    if (item.isMap() && decision.equals(Decision.TARGET)) {
      return Decision.TARGET.detailed(item.inline(), levels(item.withKeys(NetworkLevels.KEYS)));
    }
    if (item.isMap() && decision.equals(Decision.TUNING)) {
      item.withKeys(DecisionShapes.SEARCH.keys());
      return Decision.TUNING.detailed(
          item.inline(),
          new Search(
              new Validation(
                  item.whole("folds", 1, 20, 3), item.whole("budget", 2, 10_000, 0), true)));
    }
    if (item.isMap() && decision.equals(Decision.ISSUE)) {
      String written = item.inline();
      return item.check(() -> decision.option(written));
    }
    return item.as(decision::option);
  }

  private static NetworkLevels levels(Node item) {
    Function<String, Stream<Node>> listed =
        key -> item.find(key).stream().flatMap(node -> node.items().stream());
    List<String> names = listed.apply("levels").map(Node::text).toList();
    List<String> crossed = listed.apply("crossed").map(Node::text).toList();
    List<Step> steps = listed.apply("steps").map(step -> step.as(Step::parse)).toList();
    String measured = item.find("measured").map(Node::text).orElse("");
    return item.check(() -> new NetworkLevels(names, crossed, measured, steps));
  }

  private static HoldoutRule holdoutRule(Node item) {
    if (item.find("folds").isPresent()) {
      return new HoldoutRule.Folds((int) item.withKeys("folds").get("folds").whole(1, 1000));
    }
    if (item.find("blocks").isPresent()) {
      return new HoldoutRule.Blocks((int) item.withKeys("blocks").get("blocks").whole(2, 1000));
    }
    return new HoldoutRule.Between(item.range());
  }

  /**
   * A duration that suits only some steps leaves those techniques to be skipped; one that suits
   * none is a fault.
   */
  private void requireWholeSteps(List<Technique> techniques) {
    Map<Decision<?>, Function<Technique, Optional<Length>>> durations = new LinkedHashMap<>();
    Stream.of(Decision.LOOK_AHEAD, Decision.UPDATE_CYCLE, Decision.RETRAIN, Decision.WINDOW)
        .forEach(decision -> durations.put(decision, technique -> technique.find(decision)));
    durations.put(
        Decision.SPAN,
        technique ->
            technique
                .find(Decision.SPAN)
                .map(span -> span instanceof Span.Recent recent ? recent.length() : null));
    durations.put(
        Decision.HOLDOUT,
        technique ->
            technique
                .find(Decision.HOLDOUT)
                .map(holdout -> holdout instanceof Holdout.OfLength some ? some.length() : null));
    durations.forEach(
        (decision, duration) -> {
          if (techniques.stream()
              .allMatch(
                  technique ->
                      technique
                          .find(Decision.STEP)
                          .flatMap(
                              step ->
                                  duration
                                      .apply(technique)
                                      .filter(length -> length.in(step).isEmpty()))
                          .isPresent())) {
            Technique first = techniques.get(0);
            decisions
                .get(decision.name())
                .check(
                    () ->
                        duration
                            .apply(first)
                            .orElseThrow()
                            .stepsOf(first.get(Decision.STEP), decision.name()));
          }
        });
  }
}
