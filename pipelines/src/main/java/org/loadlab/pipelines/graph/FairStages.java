package org.loadlab.pipelines.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.values.PCollection;
import org.loadlab.io.table.DiagnosisTables;
import org.loadlab.io.table.FairTables;
import org.loadlab.io.table.InformationTable;
import org.loadlab.io.table.SourceData;
import org.loadlab.io.table.Table;
import org.loadlab.io.table.Techniques;
import org.loadlab.pipelines.study.Study;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.backtest.Calibration;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.beam.Await;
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
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.slice.Diagnosis;
import org.loadlab.transforms.slice.ForecastSpread;
import org.loadlab.transforms.slice.Residuals;

/** The stages that need every forecast: the fair leaderboard, and a closer look at its best. */
final class FairStages {
  private static final int MOST_SHOWN = 5;
  private static final int MOST_IN_A_SPREAD = 500;

  /** The errors are diagnosed on about so many of a larger panel's meters. */
  private static final int MOST_DIAGNOSED = 1000;

  /** One target of a technique that is looked at. Only the first target's forecasts are drawn. */
  private record Shown(
      List<Coverage> coverage,
      List<QuantileCoverage> ofQuantiles,
      List<Forecast> drawn,
      List<Residuals> residuals,
      List<ForecastSpread.Tail> tails)
      implements Serializable {}

  /**
   * What is looked at.
   *
   * @param first the recommended technique
   * @param techniques that, and the best of other algorithms
   * @param spread those whose forecasts are drawn together as bands
   * @param meter the target that is drawn
   * @param meters how many were compared
   */
  record Chosen(String first, Set<String> techniques, Set<String> spread, String meter, int meters)
      implements Serializable {}

  private FairStages() {}

  /**
   * The fair comparison.
   *
   * @param forecasts all of them, held back until it is made, for the stages that pick from them
   */
  record Judged(
      Side<List<Contest>> contests,
      SingletonView<Chosen> chosen,
      PCollection<Forecast> forecasts) {}

  static Judged judge(Study study, Techniques techniques, SourceRun run) {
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
    return new Judged(
        contests, chosen, Await.view(prefix + "AwaitComparison", run.forecasts(), chosen.view()));
  }

  static List<Side<StageOutputs>> of(
      Study study, Techniques techniques, SourceRun run, Judged judged) {
    String prefix = run.prefix();
    Side<List<Contest>> contests = judged.contests();
    SingletonView<Chosen> chosen = judged.chosen();
    Side<List<Shown>> shown =
        Gather.blocks(
            prefix + "Shown",
            judged
                .forecasts()
                .apply(prefix + "Show", KeepAwake.parDo(new ShowFn(chosen), chosen.view())));
    Side<SourceData> data = run.graph().data();
    Holidays holidays = run.source().holidays();
    List<Double> levels = study.quantiles().isEmpty() ? Coverage.LEVELS : study.quantiles();
    Side<StageOutputs> fair =
        in -> {
          List<Shown> targets = shown.read(in);
          List<Table<?>> tables = tables(contests.read(in), targets, techniques, levels);
          tables.addAll(
              DiagnosisTables.of(
                  Diagnosis.of(all(targets, Shown::residuals), holidays, data.read(in).stations()),
                  ForecastSpread.of(all(targets, Shown::tails), chosen.read(in).first())));
          return StageOutputs.of(tables);
        };
    return Stream.concat(Stream.of(fair), ChoiceStages.of(study, techniques, run, judged).stream())
        .toList();
  }

  /** The recommended technique, and the best of each other algorithm that it was compared with. */
  private static Chosen choose(List<Contest> contests, Techniques techniques) {
    if (contests.isEmpty()) {
      return new Chosen("", Set.of(), Set.of(), "", 1);
    }
    Contest first = contests.get(0);
    Map<String, String> byAlgorithm = new LinkedHashMap<>();
    int facts = first.details(first.choice().orElse(first.standings().get(0))).facts();
    List<String> alike =
        Stream.concat(first.choice().stream(), first.standings().stream())
            .filter(own -> first.details(own).facts() == facts)
            .map(Standing::technique)
            .distinct()
            .toList();
    alike.forEach(id -> byAlgorithm.putIfAbsent(techniques.algorithm(id), id));
    Set<String> shown = byAlgorithm.values().stream().limit(MOST_SHOWN).collect(Collectors.toSet());
    int spread = Math.min(alike.size(), MOST_IN_A_SPREAD);
    return new Chosen(
        alike.get(0),
        shown,
        IntStream.range(0, spread)
            .mapToObj(i -> alike.get((int) ((long) i * alike.size() / spread)))
            .collect(Collectors.toSet()),
        first.firstMeter(),
        Math.max(1, first.standings().get(0).meters()));
  }

  private static <T> List<T> all(List<Shown> shown, Function<Shown, List<T>> part) {
    return shown.stream().map(part).flatMap(List::stream).toList();
  }

  private static List<Table<?>> tables(
      List<Contest> contests, List<Shown> shown, Techniques techniques, List<Double> levels) {
    List<Forecast> drawn =
        shown.stream()
            .flatMap(own -> own.drawn().stream())
            .sorted(Comparator.comparing(Forecast::trial, Trial.ORDER))
            .toList();
    List<Coverage> coverage = Coverage.pooled(all(shown, Shown::coverage));
    List<Table<?>> tables =
        new ArrayList<>(
            List.of(
                FairTables.ranking(contests, techniques),
                FairTables.overlay(drawn, levels),
                Table.ofRecords("conformal-coverage", Coverage.class, coverage)));
    tables.addAll(
        Table.ofRecords(
                "quantile-coverage",
                QuantileCoverage.class,
                QuantileCoverage.pooled(all(shown, Shown::ofQuantiles)))
            .unlessEmpty());
    tables.addAll(InformationTable.of(contests, techniques).unlessEmpty());
    return tables;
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
      if (trial.repeat() > 1 || trial.networkLevel().coarser() || forecast.size() == 0) {
        return;
      }
      Chosen wanted = chosen.read(context);
      boolean inNetwork = !trial.level().isEmpty();
      boolean isDrawn =
          inNetwork ? trial.networkLevel().place() == 0 : wanted.meter().equals(trial.meter());
      List<ForecastSpread.Tail> tails =
          isDrawn && wanted.spread().contains(trial.technique())
              ? List.of(ForecastSpread.Tail.of(forecast))
              : List.of();
      if (wanted.techniques().contains(trial.technique())) {
        // A network's levels differ too much in size to pool, and every meter of every rival would
        // be too much to gather.
        boolean isDiagnosed =
            (inNetwork || trial.meter().isEmpty())
                ? isDrawn
                : wanted.first().equals(trial.technique())
                    && Math.floorMod(Hashes.of(trial.meter()), wanted.meters()) < MOST_DIAGNOSED;
        context.output(
            new Shown(
                forecast.levels().isEmpty() ? Coverage.of(forecast) : List.of(),
                QuantileCoverage.of(forecast),
                isDrawn ? List.of(withQuantiles(forecast)) : List.of(),
                isDiagnosed ? List.of(new Residuals(forecast)) : List.of(),
                tails));
      } else if (!tails.isEmpty()) {
        context.output(new Shown(List.of(), List.of(), List.of(), List.of(), tails));
      }
    }

    /** Its own, or else those that {@code loadlab forecast} would have given. */
    private static Forecast withQuantiles(Forecast forecast) {
      return forecast.levels().isEmpty()
          ? Calibration.last(List.of(forecast), Coverage.LEVELS)
          : forecast;
    }
  }
}
