package org.loadlab.pipelines.graph;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.table.ChoiceTables;
import org.loadlab.io.table.Techniques;
import org.loadlab.pipelines.study.Study;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Status;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.beam.Encoded;
import org.loadlab.transforms.beam.Gather;
import org.loadlab.transforms.beam.KeepAwake;
import org.loadlab.transforms.beam.Once;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.beam.SingletonView;
import org.loadlab.transforms.compare.Contest;
import org.loadlab.transforms.compare.Policies;
import org.loadlab.transforms.compare.PolicyForecasts;
import org.loadlab.transforms.evaluate.Evaluate;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.technique.Technique;

/** The stages that list what fits chose, and that backtest the choice among techniques. */
final class ChoiceStages {
  /** Policies are scored on about so many of a larger panel's meters. */
  private static final int MOST_METERS = 1000;

  private static final int LANES = 8;

  /** No policies if there is nothing to choose. */
  private record Followed(@Nullable Policies policies, Set<String> members, int meters)
      implements Serializable {}

  private ChoiceStages() {}

  static List<Side<StageOutputs>> of(
      Study study, Techniques techniques, SourceRun run, FairStages.Judged judged) {
    List<Side<StageOutputs>> outputs = new ArrayList<>();
    if (study.techniques().stream().flatMap(Technique::learners).anyMatch(Learner::chooses)) {
      Side<List<ChoiceTables.OfTrial>> choices =
          Side.sorted(
              run.prefix() + "Choices",
              run.forecasts().apply(run.prefix() + "ListChoices", ParDo.of(new ChoicesFn())),
              () -> Comparator.comparing(ChoiceTables.OfTrial::trial, Trial.ORDER));
      outputs.add(
          in -> StageOutputs.of(ChoiceTables.choices(choices.read(in), techniques).unlessEmpty()));
    }
    if (study.techniques().size() > 1) {
      study
          .scoring()
          .rank()
          .rule()
          .tested()
          .ifPresent(metric -> outputs.add(choosing(run, judged, metric)));
    }
    return outputs;
  }

  private static Side<StageOutputs> choosing(
      SourceRun run, FairStages.Judged judged, Metric metric) {
    Side<List<Contest>> contests = judged.contests();
    String prefix = run.prefix() + "Choosing.";
    SingletonView<Followed> followed =
        Once.share(run.pipeline(), prefix + "Plan", in -> follow(contests.read(in)));
    Side<List<Score>> scores =
        Gather.blocks(
            prefix + "Scores",
            judged
                .forecasts()
                .apply(
                    prefix + "Members", KeepAwake.parDo(new MembersFn(followed), followed.view()))
                .apply(prefix + "GatherTargets", GroupByKey.create())
                .apply(
                    prefix + "Follow",
                    ParDo.of(new FollowFn(followed, metric)).withSideInputs(followed.view())));
    Side<List<Score>> means = Gather.blocks(prefix + "Means", run.means());
    return in -> {
      Policies policies = followed.read(in).policies();
      if (policies == null) {
        return StageOutputs.of(List.of());
      }
      double winning =
          means.read(in).stream()
              .filter(score -> score.trial().technique().equals(policies.winner()))
              .mapToDouble(score -> score.value(metric.name()))
              .sorted()
              .average()
              .orElseThrow();
      return StageOutputs.of(
          ChoiceTables.choosing(policies, scores.read(in), metric, winning).unlessEmpty());
    };
  }

  private static Followed follow(List<Contest> contests) {
    return contests.stream()
        .findFirst()
        .flatMap(
            first ->
                first
                    .policies()
                    .map(
                        own -> new Followed(own, own.members(), first.standings().get(0).meters())))
        .orElse(new Followed(null, Set.of(), 0));
  }

  private static final class ChoicesFn extends DoFn<Forecast, ChoiceTables.OfTrial> {
    @ProcessElement
    public void process(@Element Forecast forecast, OutputReceiver<ChoiceTables.OfTrial> output) {
      if (!forecast.choices().isEmpty()) {
        output.output(
            new ChoiceTables.OfTrial(
                forecast.trial(), forecast.axis().timeline(), forecast.choices()));
      }
    }
  }

  private static final class MembersFn extends DoFn<Forecast, KV<Integer, Encoded<Forecast>>> {
    private final Side<Followed> followed;

    MembersFn(Side<Followed> followed) {
      this.followed = followed;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      KeepAwake.send(context);
      Trial trial = context.element().trial();
      Followed wanted = followed.read(context);
      if (wanted.members().contains(trial.technique())
          && trial.repeat() == 1
          && trial.status() == Status.OK
          && !trial.networkLevel().coarser()) {
        int peers =
            trial.meter().isEmpty()
                ? 1
                : trial.level().isEmpty() ? wanted.meters() : trial.networkLevel().nodes();
        int place = Math.floorMod(Hashes.of(trial.meter()), peers);
        if (place < MOST_METERS) {
          context.output(KV.of(place % LANES, new Encoded<>(context.element())));
        }
      }
    }
  }

  private static final class FollowFn
      extends DoFn<KV<Integer, Iterable<Encoded<Forecast>>>, Score> {
    private final Side<Followed> followed;
    private final Metric metric;

    FollowFn(Side<Followed> followed, Metric metric) {
      this.followed = followed;
      this.metric = metric;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Map<List<String>, Map<String, Forecast>> byTarget = new HashMap<>();
      for (Encoded<Forecast> encoded : context.element().getValue()) {
        Forecast forecast = encoded.open();
        Trial trial = forecast.trial();
        byTarget
            .computeIfAbsent(List.of(trial.level(), trial.meter()), unused -> new HashMap<>())
            .put(trial.technique(), forecast);
      }
      Policies policies = requireNonNull(followed.read(context).policies());
      byTarget.values().stream()
          .flatMap(members -> PolicyForecasts.of(policies, members).stream())
          .forEach(
              made ->
                  context.output(Evaluate.score(made, List.of(metric), List.of(metric.name()))));
    }
  }
}
