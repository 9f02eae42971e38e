package org.loadlab.transforms.analyse;

import java.util.Collection;
import java.util.List;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PCollection;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.beam.Batch;
import org.loadlab.transforms.money.Market;
import org.loadlab.transforms.money.Price;
import org.loadlab.transforms.technique.Technique;

/**
 * Prices each backtest, after Huntsinger's cost elements (4.8 and 5.6). Export is neither bought
 * nor sold.
 *
 * <p>Each forecast that has points gives one {@link Bill}, and in a network only that of the total.
 * A step that several issues cover is billed once, at the mean over them. The input must be bounded
 * and in the global window.
 *
 * <pre>{@code
 * PCollection<Bill> bills = forecasts.apply(Cost.of(techniques, prices));
 * }</pre>
 */
public final class Cost extends PTransform<PCollection<Forecast>, PCollection<Bill>> {

  private final Market prices;
  private final List<Technique> techniques;

  private Cost(Market prices, List<Technique> techniques) {
    this.prices = prices;
    this.techniques = techniques;
  }

  /**
   * At these prices. A technique needs a reading of each of its meters at every step of its model.
   */
  public static Cost of(Collection<Technique> techniques, Prices prices) {
    return in(
        new Market(
            new Price.Fixed(prices.contract()),
            new Price.Fixed(prices.spot()),
            new Price.Fixed(prices.shortfall()),
            Market.NOTHING,
            false,
            prices.spotLimit(),
            prices.perMeter(),
            prices.perReading()),
        techniques);
  }

  /** At prices that may change with time. */
  @Internal
  public static Cost in(Market market, Collection<Technique> techniques) {
    return new Cost(market, List.copyOf(techniques));
  }

  @Override
  public PCollection<Bill> expand(PCollection<Forecast> forecasts) {
    Batch.require(forecasts, "Cost");
    return forecasts.apply("Price", ParDo.of(new PriceFn(new Billing(techniques, prices))));
  }

  private static final class PriceFn extends DoFn<Forecast, Bill> {
    private final Billing billing;

    PriceFn(Billing billing) {
      this.billing = billing;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      if (context.element().size() > 0
          && Market.buys(context.element().trial())
          && context.element().trial().networkLevel().place() == 0) {
        context.output(billing.bill(context.element()));
      }
    }
  }
}
