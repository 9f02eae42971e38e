package org.loadlab.transforms.money;

import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import org.loadlab.transforms.money.DailyBills.Item;
import org.loadlab.transforms.series.Step;

/**
 * What a technique's energy would have cost, bought from its quantiles. Without quantiles the point
 * forecast is bought, and there is no saving. Data is not counted.
 *
 * @param technique its id
 * @param steps how many were billed, over all meters
 * @param unbilled how many more lack a price
 * @param atForecast how many of the billed ones were bought at the point forecast, for want of
 *     quantiles or of known prices
 * @param level the mean level of the quantiles that the others were bought at
 * @param cost of those orders, over the test
 * @param pointCost of buying the point forecast
 * @param perfect of buying just the load
 * @param saving the point forecast's cost less the orders'
 * @param yearlySaving the same, scaled to a year
 * @param savingLow its 90% interval
 * @param savingHigh the upper end
 * @param yearlyCost the orders' cost, scaled to a year
 * @param yearlyLow what one year in twenty would fall below
 * @param yearlyHigh what one in twenty would pass
 */
public record Purchase(
    String technique,
    long steps,
    long unbilled,
    long atForecast,
    double level,
    double cost,
    double pointCost,
    double perfect,
    double saving,
    double yearlySaving,
    double savingLow,
    double savingHigh,
    double yearlyCost,
    double yearlyLow,
    double yearlyHigh) {

  /** From a technique's bills, which are resampled with a seed. */
  public static Purchase of(String technique, DailyBills bills, long seed) {
    double[] paid = bills.byDay(Item.PURCHASE);
    double[] seconds = bills.byDay(Item.SECONDS);
    double step = bills.total(Item.SECONDS) / bills.total(Item.STEPS);
    Function<double[], YearlySpread> yearly =
        amounts ->
            YearlySpread.of(
                amounts,
                seconds,
                bills.secondsInAYear(),
                Market.YEAR / Math.max(Step.DAY, step),
                seed);
    double[] saved = MathArrays.ebeSubtract(bills.byDay(Item.POINT), paid);
    double ordered = bills.total(Item.ORDERED);
    if (ordered == 0) {
      Arrays.fill(saved, Double.NaN);
    }
    YearlySpread saving = yearly.apply(saved);
    YearlySpread cost = yearly.apply(paid);
    return new Purchase(
        technique,
        Math.round(bills.total(Item.STEPS)),
        Math.round(bills.total(Item.UNBILLED)),
        Math.round(bills.total(Item.STEPS) - ordered),
        bills.total(Item.LEVEL) / ordered,
        bills.total(Item.PURCHASE),
        bills.total(Item.POINT),
        bills.total(Item.PERFECT),
        ordered == 0 ? Double.NaN : bills.total(Item.POINT) - bills.total(Item.PURCHASE),
        saving.value(),
        saving.low(),
        saving.high(),
        cost.value(),
        cost.leastYear(),
        cost.mostYear());
  }
}
