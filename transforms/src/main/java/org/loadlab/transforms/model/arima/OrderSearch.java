package org.loadlab.transforms.model.arima;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.loadlab.transforms.model.History;

/**
 * The stepwise search of Hyndman and Khandakar, "Automatic Time Series Forecasting: The forecast
 * Package for R": tests fix the differences, and then the order moves to a neighbour while that
 * lowers the AICc.
 */
final class OrderSearch {
  private static final int MOST_LAGS = 5;
  private static final int MOST_SEASONAL_LAGS = 2;
  private static final int MOST_MODELS = 94;

  /** A model with a root nearer the unit circle than this forecasts erratically. */
  private static final double LEAST_ROOT = 1.01;

  private static final int[][] MOVES = {
    {-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, -1}, {-1, 1}, {1, -1}, {1, 1}
  };

  private final Regressors regressors;
  private final History training;
  private final ArimaOrder bare;
  private final int mostLags;
  private final int mostSeasonalLags;
  private final boolean mayHaveConstant;
  private final Map<Boolean, ArmaLikelihood> likelihoods = new HashMap<>();
  private final Set<ArimaOrder> tried = new HashSet<>();
  private Estimate best;

  private OrderSearch(Regressors regressors, History training, int period) {
    this.regressors = regressors;
    this.training = training;
    bare = Differencing.of(unexplained(regressors, training), period);
    int third = training.size() / 3;
    mostSeasonalLags = period == 1 ? 0 : Math.min(MOST_SEASONAL_LAGS, third / period);
    mostLags = Math.min(Math.min(MOST_LAGS, third), mostSeasonalLags > 0 ? period - 1 : MOST_LAGS);
    mayHaveConstant = bare.d() + bare.seasonalD() <= 1;
    best = fit(bare.with(0, 0, 0, 0, mayHaveConstant), Double.POSITIVE_INFINITY);
  }

  static Estimate best(Regressors regressors, History training, int period) {
    return new OrderSearch(regressors, training, period).search();
  }

  /** The residuals of an ordinary regression, on which the tests are made. */
  private static double[] unexplained(Regressors regressors, History training) {
    double[] values = training.toArray();
    ArimaOrder level = new ArimaOrder(0, 0, 0, 0, 0, 0, 1, true);
    List<IntToDoubleFunction> columns = regressors.columns(training, level);
    double[] slopes = Estimate.of(level, regressors, training).profile().slopes();
    for (int c = 1; c < slopes.length; c++) {
      for (int t = 0; t < values.length; t++) {
        values[t] -= slopes[c] * columns.get(c).applyAsDouble(t);
      }
    }
    return values;
  }

  private Estimate search() {
    if (best.profile().exact()) {
      return best;
    }
    int lags = Math.min(training.size() < 10 ? 1 : 2, mostLags);
    int seasonal = Math.min(1, mostSeasonalLags);
    List.of(
            bare.with(lags, lags, seasonal, seasonal, mayHaveConstant),
            bare.with(1, 0, seasonal, 0, mayHaveConstant),
            bare.with(0, 1, 0, seasonal, mayHaveConstant))
        .forEach(this::improves);
    if (bare.lost() > 0) {
      improves(bare);
    }
    boolean moved = true;
    while (moved) {
      moved = neighbours(best.order()).stream().anyMatch(this::improves);
    }
    return best;
  }

  private List<ArimaOrder> neighbours(ArimaOrder at) {
    List<ArimaOrder> near = new ArrayList<>();
    for (int[] move : MOVES) {
      near.add(
          at.with(
              at.p(), at.q(), at.seasonalP() + move[0], at.seasonalQ() + move[1], at.constant()));
    }
    for (int[] move : MOVES) {
      near.add(
          at.with(
              at.p() + move[0], at.q() + move[1], at.seasonalP(), at.seasonalQ(), at.constant()));
    }
    if (mayHaveConstant) {
      near.add(at.with(at.p(), at.q(), at.seasonalP(), at.seasonalQ(), !at.constant()));
    }
    return near;
  }

  /** Tries an order, and keeps it if it is the best so far. */
  private boolean improves(ArimaOrder order) {
    boolean allowed =
        IntStream.of(order.p(), order.q()).allMatch(lags -> lags >= 0 && lags <= mostLags)
            && IntStream.of(order.seasonalP(), order.seasonalQ())
                .allMatch(lags -> lags >= 0 && lags <= mostSeasonalLags);
    if (!allowed || tried.contains(order) || tried.size() >= MOST_MODELS) {
      return false;
    }
    Estimate estimate = fit(order, best.aicc());
    boolean better = estimate.aicc() < best.aicc() && estimate.arma().rootsBeyond(LEAST_ROOT);
    best = better ? estimate : best;
    return better;
  }

  private Estimate fit(ArimaOrder order, double rival) {
    tried.add(order);
    return Estimate.of(
        order,
        likelihoods.computeIfAbsent(
            order.constant(), unused -> Estimate.likelihood(order, regressors, training)),
        training.value(0),
        rival);
  }
}
