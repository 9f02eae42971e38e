package org.loadlab.pipelines.graph;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.table.FairTables;
import org.loadlab.io.table.Table;
import org.loadlab.io.table.Techniques;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.summary.DataNotes;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.analyse.Bill;
import org.loadlab.transforms.analyse.Cost;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.beam.Merged;
import org.loadlab.transforms.beam.Packed;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.money.Buyer;
import org.loadlab.transforms.money.DailyBills;
import org.loadlab.transforms.money.Market;
import org.loadlab.transforms.money.Purchase;
import org.loadlab.transforms.technique.Technique;

/** The stages of a study with prices: each technique's bill, and what it would have bought. */
final class MoneyStages {

  private MoneyStages() {}

  static List<Side<StageOutputs>> of(Study study, Techniques techniques, SourceRun run) {
    Market market = study.prices();
    if (market == null) {
      return List.of();
    }
    String prefix = run.prefix();
    Side<List<Bill>> bills =
        Side.sorted(
            prefix + "Bills",
            run.forecasts().apply(prefix + "Cost", Cost.in(market, study.techniques())),
            () -> Comparator.comparingInt(Bill::repeat).thenComparing(Bill::meter));
    Side<Map<String, DailyBills>> daily =
        Merged.byName(prefix + "Purchases", run.forecasts(), new Buying(market), DailyBills::plus);
    long seed = study.seed();
    String source = Names.printable(run.source().name());
    return List.of(
        in -> {
          Map<String, DailyBills> byId = daily.read(in);
          List<Purchase> purchases =
              techniques.all().stream()
                  .map(Technique::id)
                  .filter(byId::containsKey)
                  .map(id -> Purchase.of(id, requireNonNull(byId.get(id)), seed))
                  .toList();
          return new StageOutputs(
              List.of(
                  FairTables.costs(bills.read(in), techniques),
                  Table.ofRecords("purchase", Purchase.class, purchases)),
              List.of(),
              unbilled(source, purchases),
              List.of());
        });
  }

  private static List<String> unbilled(String source, List<Purchase> purchases) {
    return purchases.stream()
        .filter(own -> own.unbilled() > 0)
        .max(Comparator.comparingLong(Purchase::unbilled))
        .map(
            most ->
                source
                    + ": a price is missing at up to "
                    + DataNotes.number(most.unbilled())
                    + " of a technique's "
                    + DataNotes.count(most.unbilled() + most.steps(), "scored step")
                    + ", which are not billed")
        .stream()
        .toList();
  }

  private static final class Buying implements Merged.Summariser<Forecast, DailyBills> {
    private final Packed<Market> market;
    private transient @Nullable Buyer buyer;

    Buying(Market market) {
      this.market = new Packed<>(market);
    }

    @Override
    public void summarise(Forecast forecast, BiConsumer<String, DailyBills> output) {
      if (buyer == null) {
        buyer = new Buyer(market.get());
      }
      if (forecast.size() > 0 && Market.buys(forecast.trial())) {
        output.accept(forecast.trial().technique(), DailyBills.of(forecast, market.get(), buyer));
      }
    }
  }
}
