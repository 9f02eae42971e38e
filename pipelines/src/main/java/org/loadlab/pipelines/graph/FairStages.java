package org.loadlab.pipelines.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.DoFn;
import org.loadlab.io.table.FairTables;
import org.loadlab.io.table.InformationTable;
import org.loadlab.io.table.Table;
import org.loadlab.io.table.Techniques;
import org.loadlab.pipelines.study.Study;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.beam.Gather;
import org.loadlab.transforms.beam.KeepAwake;
import org.loadlab.transforms.beam.Once;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.beam.SingletonView;
import org.loadlab.transforms.compare.Compare;
import org.loadlab.transforms.compare.Contest;
import org.loadlab.transforms.compare.Standing;
import org.loadlab.transforms.evaluate.QuantileCoverage;
import org.loadlab.transforms.predict.Coverage;

/** The stages that need every forecast: the fair leaderboard, and a closer look at its best. */
final class FairStages {
  private static final int MOST_SHOWN = 5;

  /** One target of a technique that is looked at. Only the first target's forecasts are drawn. */
  private record Shown(
      List<Coverage> coverage, List<QuantileCoverage> ofQuantiles, List<Forecast> drawn)
      implements Serializable {}

  /** The techniques that are looked at, and the target that is drawn. */
  private record Chosen(Set<String> techniques, String meter) implements Serializable {}

  private FairStages() {}

  static List<Side<StageOutputs>> of(Study study, Techniques techniques, SourceRun run) {
    String prefix = run.prefix();
    Compare compare =
        Compare.of(study.techniques())
            .withSeed(study.seed())
            .withPrices(study.prices())
            .withRanking(study.scoring().rank(), run.means());
    Side<List<Contest>> contests =
        Side.sorted(
            prefix + "Contests",
            run.forecasts().apply(prefix + "Compare", compare),
            () -> Contest.PRECEDENCE);
    SingletonView<Chosen> chosen =
        Once.share(
            run.pipeline(), prefix + "ChooseShown", in -> choose(contests.read(in), techniques));
    Side<List<Shown>> shown =
        Gather.blocks(
            prefix + "Shown",
            run.forecasts()
                .apply(prefix + "Show", KeepAwake.parDo(new ShowFn(chosen), chosen.view())));
    Side<StageOutputs> fair = in -> tables(contests.read(in), shown.read(in), techniques);
    return Stream.concat(
            Stream.of(fair), ChoiceStages.of(study, techniques, run, contests).stream())
        .toList();
  }

  /** The recommended technique, and the best of each other algorithm that it was compared with. */
  private static Chosen choose(List<Contest> contests, Techniques techniques) {
    if (contests.isEmpty()) {
      return new Chosen(Set.of(), "");
    }
    Contest first = contests.get(0);
    Map<String, String> byAlgorithm = new LinkedHashMap<>();
    int facts = first.details(first.choice().orElse(first.standings().get(0))).facts();
    Stream.concat(first.choice().stream(), first.standings().stream())
        .filter(own -> first.details(own).facts() == facts)
        .map(Standing::technique)
        .forEach(id -> byAlgorithm.putIfAbsent(techniques.algorithm(id), id));
    return new Chosen(
        byAlgorithm.values().stream().limit(MOST_SHOWN).collect(Collectors.toSet()),
        first.firstMeter());
  }

  private static StageOutputs tables(
      List<Contest> contests, List<Shown> shown, Techniques techniques) {
    List<Forecast> drawn =
        shown.stream()
            .flatMap(own -> own.drawn().stream())
            .sorted(Comparator.comparing(Forecast::trial, Trial.ORDER))
            .toList();
    List<Coverage> coverage =
        Coverage.pooled(shown.stream().flatMap(own -> own.coverage().stream()).toList());
    List<Table<?>> tables =
        new ArrayList<>(
            List.of(
                FairTables.ranking(contests, techniques),
                FairTables.overlay(drawn),
                Table.ofRecords("conformal-coverage", Coverage.class, coverage)));
    tables.addAll(
        Table.ofRecords(
                "quantile-coverage",
                QuantileCoverage.class,
                QuantileCoverage.pooled(
                    shown.stream().flatMap(own -> own.ofQuantiles().stream()).toList()))
            .unlessEmpty());
    tables.addAll(InformationTable.of(contests, techniques).unlessEmpty());
    return StageOutputs.of(tables);
  }

  private static final class ShowFn extends DoFn<Forecast, Shown> {
    private final Side<Chosen> chosen;

    ShowFn(Side<Chosen> chosen) {
      this.chosen = chosen;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      KeepAwake.send(context);
      Forecast forecast = context.element();
      Trial trial = forecast.trial();
      if (chosen.read(context).techniques().contains(trial.technique())
          && trial.repeat() == 1
          && !trial.networkLevel().coarser()
          && forecast.size() > 0) {
        Shown shown =
            new Shown(
                forecast.levels().isEmpty() ? Coverage.of(forecast) : List.of(),
                QuantileCoverage.of(forecast),
                (trial.level().isEmpty()
                        ? chosen.read(context).meter().equals(trial.meter())
                        : trial.networkLevel().place() == 0)
                    ? List.of(forecast)
                    : List.of());
        if (!shown.coverage().isEmpty()
            || !shown.ofQuantiles().isEmpty()
            || !shown.drawn().isEmpty()) {
          context.output(shown);
        }
      }
    }
  }
}
