package org.loadlab.io.table;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.compare.Policies;
import org.loadlab.transforms.evaluate.LevelMeans;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.series.Choice;
import org.loadlab.transforms.series.Timeline;

/** What fits chose among their members, and what choosing among techniques is worth. */
public final class ChoiceTables {
  /** The choices of one trial, whose times are on a timeline. */
  public record OfTrial(Trial trial, Timeline timeline, List<Choice> choices)
      implements Serializable {}

  private ChoiceTables() {}

  /** {@code choices.csv}. */
  public static Table<?> choices(List<OfTrial> trials, Techniques techniques) {
    Function<Indexed<OfTrial>, Choice> choice = at -> at.of().choices().get(at.index());
    return Indexed.table("choices", trials, own -> own.choices().size())
        .column("technique", at -> at.of().trial().technique())
        .column("algorithm", at -> techniques.algorithm(at.of().trial().technique()))
        .column("repeat", at -> at.of().trial().repeat())
        .column("level", at -> at.of().trial().level())
        .column("meter", at -> ForecastTables.target(at.of().trial().meter()))
        .column("part", choice.andThen(own -> own.part() + 1))
        .column(
            "issued",
            at ->
                at.of().timeline().hasClock()
                    ? at.of().timeline().formatSecond(choice.apply(at).issued())
                    : "")
        .column("horizon", choice.andThen(own -> own.horizon() == 0 ? "" : own.horizon()))
        .column("member", choice.andThen(Choice::member))
        .column("weight", choice.andThen(Choice::weight));
  }

  /**
   * {@code choosing.csv}.
   *
   * @param scores of each policy on each target
   * @param winning the winner's score on all the steps
   */
  public static Table<?> choosing(
      Policies policies, List<Score> scores, Metric metric, double winning) {
    Map<String, List<Score>> byPolicy =
        scores.stream().collect(Collectors.groupingBy(score -> score.trial().technique()));
    Map<Policies.Policy, Score> means = new EnumMap<>(Policies.Policy.class);
    policies.turns().keySet().stream()
        .filter(policy -> byPolicy.containsKey(Names.of(policy)))
        .forEach(
            policy ->
                means.put(
                    policy,
                    LevelMeans.mean(requireNonNull(byPolicy.get(Names.of(policy)))).orElseThrow()));
    means.values().removeIf(mean -> Double.isNaN(mean.value(0)));
    ToDoubleFunction<Policies.Policy> score =
        policy -> means.containsKey(policy) ? means.get(policy).value(0) : Double.NaN;
    double sign = metric.better() == Metric.Better.HIGHER ? -1 : 1;
    ToDoubleFunction<Policies.Policy> behind =
        policy -> score.applyAsDouble(policy) - score.applyAsDouble(Policies.Policy.HINDSIGHT);
    double worse = Math.pow(1 + policies.luck(), Metrics.power(metric));
    double honest = sign < 0 ? 1 - (1 - winning) * worse : winning * worse;
    return Table.of("choosing", means.keySet())
        .column("policy", Names::of)
        .column(
            "techniques",
            policy ->
                String.join(
                    " ", requireNonNull(policies.turns().get(policy)).lastEntry().getValue()))
        .column("rivals", policy -> policies.rivals())
        .column("n", policy -> requireNonNull(means.get(policy)).points())
        .column("metric", policy -> metric.name())
        .column("score", score::applyAsDouble)
        .column(
            "gainOverKeep",
            policy ->
                sign * (score.applyAsDouble(Policies.Policy.KEEP) - score.applyAsDouble(policy))
                    + 0.0)
        .column("flattery", policy -> sign * behind.applyAsDouble(policy) + 0.0)
        .column("winnersScore", policy -> winning)
        .column("honestScore", policy -> honest);
  }
}
