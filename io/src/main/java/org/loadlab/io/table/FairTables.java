package org.loadlab.io.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.analyse.Bill;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.TestSet;
import org.loadlab.transforms.compare.Contest;
import org.loadlab.transforms.compare.Standing;

/** The fair leaderboard, the forecasts that illustrate it, and what each technique would cost. */
public final class FairTables {
  private static final int OVERLAY_POINTS = 2000;
  private static final int MOST_FAN_LEVELS = 8;

  private FairTables() {}

  /** {@code fair-ranking.csv}, of contests in their order of precedence. */
  public static Table<?> ranking(List<Contest> contests, Techniques techniques) {
    record Entrant(int group, Contest contest, Standing own, boolean recommended) {
      Contest.Details details() {
        return contest.details(own);
      }
    }
    List<Entrant> rows = new ArrayList<>();
    int group = 0;
    for (Contest contest : contests) {
      Optional<Standing> choice = ++group == 1 ? contest.choice() : Optional.empty();
      for (Standing own : contest.standings()) {
        rows.add(new Entrant(group, contest, own, choice.equals(Optional.of(own))));
      }
    }
    Table<Entrant> places =
        Table.of("fair-ranking", rows)
            .column("group", Entrant::group)
            .column("n", row -> row.contest().points())
            .column("from", row -> row.contest().from())
            .column("to", row -> row.contest().to())
            .column("rank", row -> row.own().rank())
            .column("technique", row -> row.own().technique())
            .column("recommended", Entrant::recommended);
    return techniques
        .withOptions(places, row -> row.own().technique())
        .column("skill", row -> row.own().skill())
        .column("inSet", row -> row.own().inSet())
        .column("setPValue", row -> row.own().setPValue())
        .column("pAgainstBest", row -> row.own().pAgainstBest())
        .column("pAgainstBaseline", row -> row.own().pAgainstBaseline())
        .column("sawFuture", row -> row.own().sawFuture())
        .column("meters", row -> row.own().meters())
        .column("engines", row -> row.own().engines())
        .column("comparedBy", row -> row.contest().comparedBy())
        .column("qualified", row -> row.contest().qualifies(row.own()))
        .column("lossSkill", row -> row.contest().lossSkill(row.own()))
        .column("baselineBy", row -> row.details().baselineBy())
        .column("chosen", row -> row.details().chosen())
        .column("overChosen", row -> row.details().overChosen())
        .column("pAgainstChosen", row -> row.details().pAgainstChosen())
        .column("given", row -> row.details().given())
        .column("lacking", row -> row.details().lacking())
        .column("label", row -> techniques.label(row.own().technique()));
  }

  /** {@code overlay.csv}: the last points of a few forecasts. */
  public static Table<?> overlay(List<Forecast> forecasts) {
    return points(forecasts);
  }

  /** The same, with the quantiles at some levels, of which a few are enough to draw a fan. */
  @Internal
  public static Table<?> overlay(List<Forecast> forecasts, List<Double> levels) {
    int count = Math.min(levels.size(), MOST_FAN_LEVELS);
    List<Double> drawn =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    levels.get(
                        (int) Math.round(i * (levels.size() - 1.0) / Math.max(1, count - 1))))
            .toList();
    return points(forecasts)
        .columns(
            drawn.stream().map(Names::ofLevel).toList(),
            at ->
                drawn.stream()
                    .map(at.of().levels()::indexOf)
                    .map(place -> place < 0 ? Double.NaN : at.of().quantile(at.index(), place))
                    .toList());
  }

  private static Table<Indexed<Forecast>> points(List<Forecast> forecasts) {
    Map<String, Map<Integer, Integer>> newest = new HashMap<>();
    for (Forecast forecast : forecasts) {
      Map<Integer, Integer> byStep = new HashMap<>();
      IntStream.range(Math.max(0, forecast.size() - OVERLAY_POINTS), forecast.size())
          .forEach(point -> byStep.put(forecast.step(point), point));
      newest.put(forecast.trial().technique(), byStep);
    }
    return Indexed.table("overlay", forecasts, Forecast::size)
        .where(at -> isDrawn(at.of().testSet(), at.index()))
        .column("technique", at -> at.of().trial().technique())
        .column("meter", at -> ForecastTables.target(at.of().trial().meter()))
        .column("time", at -> at.of().axis().format(at.of().step(at.index())))
        .column("horizon", at -> at.of().step(at.index()) - at.of().origin(at.index()))
        .column("actual", at -> at.of().actual(at.index()))
        .column("forecast", at -> at.of().value(at.index()))
        .column("seasonalNaive", at -> at.of().testSet().seasonalNaive()[at.index()])
        .column(
            "newest",
            at ->
                requireNonNull(newest.get(at.of().trial().technique()))
                        .getOrDefault(at.of().step(at.index()), -1)
                    == at.index());
  }

  /** A forecast that lacks points starts where the others do. */
  private static boolean isDrawn(TestSet tested, int point) {
    int[] all = tested.orWhole().points();
    return tested.points()[point] >= all[Math.max(0, all.length - OVERLAY_POINTS)];
  }

  /** {@code costs.csv}: each technique's bills, added over meters and averaged over repeats. */
  public static Table<?> costs(List<Bill> bills, Techniques techniques) {
    Map<String, List<Bill>> byTechnique =
        bills.stream().collect(Collectors.groupingBy(Bill::technique));
    List<List<Bill>> rows =
        techniques.all().stream()
            .map(technique -> byTechnique.get(technique.id()))
            .filter(Objects::nonNull)
            .toList();
    return Table.of("costs", rows)
        .column("technique", own -> own.get(0).technique())
        .column("contract", own -> perRepeat(own, Bill::contract))
        .column("spot", own -> perRepeat(own, Bill::spot))
        .column("shortfall", own -> perRepeat(own, Bill::shortfall))
        .column("data", own -> perRepeat(own, Bill::data))
        .column("total", own -> perRepeat(own, Bill::total))
        .column("perfect", own -> perRepeat(own, Bill::perfect))
        .column("surplus", own -> perRepeat(own, Bill::surplus))
        .column("label", own -> techniques.label(own.get(0).technique()));
  }

  private static double perRepeat(List<Bill> bills, ToDoubleFunction<Bill> part) {
    return bills.stream().mapToDouble(part).sum()
        / (double) bills.stream().map(Bill::repeat).distinct().count();
  }
}
