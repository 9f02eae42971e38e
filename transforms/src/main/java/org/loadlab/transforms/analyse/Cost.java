package org.loadlab.transforms.analyse;

import java.util.Collection;
import java.util.List;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PCollection;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.beam.Batch;
import org.loadlab.transforms.technique.Technique;

/**
 * Prices each backtest, after Huntsinger's cost elements (4.8 and 5.6). Export is neither bought
 * nor sold.
 *
 * <p>Each forecast that has points gives one {@link Bill}. A step that several issues cover is
 * billed once, at the mean over them. The input must be bounded and in the global window.
 *
 * <pre>{@code
 * PCollection<Bill> bills = forecasts.apply(Cost.of(techniques, prices));
 * }</pre>
 */
public final class Cost extends PTransform<PCollection<Forecast>, PCollection<Bill>> {

  private final Prices prices;
  private final List<Technique> techniques;

  private Cost(Prices prices, List<Technique> techniques) {
    this.prices = prices;
    this.techniques = techniques;
  }

  /**
   * At these prices. A technique needs a reading of each of its meters at every step of its model.
   */
  public static Cost of(Collection<Technique> techniques, Prices prices) {
    return new Cost(prices, List.copyOf(techniques));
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
      if (context.element().size() > 0 && context.element().trial().networkLevel().place() == 0) {
        context.output(billing.bill(context.element()));
      }
    }
  }
}
