package org.loadlab.transforms.backtest.plan;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Schedule;
import org.loadlab.transforms.technique.Training;

/**
 * The engines of one method on one training set, or a share of them, and the forecasts wanted from
 * them.
 *
 * @param method what is fitted
 * @param training on which of the model's steps
 * @param historyFrom the span's first step, before which nothing is read
 * @param fromHorizon the first horizon of the direct engines in this share
 * @param toHorizon the horizon after its last
 * @param demands who wants forecasts
 * @param engines those that it fits, rising
 * @param costOfAFit roughly how many seconds one engine takes to fit
 * @param cost roughly how many seconds it takes
 */
public record Job(
    Method method,
    Training training,
    int historyFrom,
    int fromHorizon,
    int toHorizon,
    List<Demand> demands,
    List<Integer> engines,
    double costOfAFit,
    double cost)
    implements Serializable {
  /** How many models it fits itself. Those across meters are fitted beforehand. */
  public int fits() {
    return method.isWhollyPooled() ? 0 : engines.size();
  }

  /**
   * Whether a service keeps its models. One worker then makes all of a series' fits, and alone
   * writes its files.
   */
  public boolean isKept() {
    return demands.get(0).schedule().service() != null;
  }

  /** Its cost for a counter, which takes whole numbers. */
  public long work() {
    return (long) Math.ceil(1e6 * cost);
  }

  /** The same job with only some of its demands. */
  public Job serving(List<Demand> some) {
    return new Job(
        method, training, historyFrom, fromHorizon, toHorizon, some, engines, costOfAFit, cost);
  }

  /**
   * A stretch of one request's points.
   *
   * @param request the request's number within its group
   * @param schedule what lists the points
   * @param extension how they are forecast
   * @param fromPoint the stretch's first point
   * @param toPoint the point after its last
   * @param divisible whether each horizon can be forecast without the others
   * @param warmUp whether the points only give errors to learn from, so that they may be missing
   */
  public record Demand(
      int request,
      Schedule schedule,
      Decision.Extension extension,
      int fromPoint,
      int toPoint,
      boolean divisible,
      boolean warmUp)
      implements Serializable {}

  /**
   * Whether this share makes a demand's forecasts of a horizon. The first share serves the
   * indivisible.
   */
  public boolean serves(Demand demand, int horizon) {
    return demand.divisible() ? horizon >= fromHorizon && horizon < toHorizon : fromHorizon == 1;
  }

  /** Clears the horizons that this share does not serve. */
  public void keepServed(Demand demand, BitSet horizons) {
    for (int h = horizons.nextSetBit(0); h >= 0; h = horizons.nextSetBit(h + 1)) {
      horizons.set(h, serves(demand, h));
    }
  }
}
