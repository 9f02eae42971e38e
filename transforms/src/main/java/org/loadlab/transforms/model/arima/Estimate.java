package org.loadlab.transforms.model.arima;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.numerics.Aicc;
import org.loadlab.transforms.numerics.Bfgs;

/**
 * A model of one order, fitted by maximum likelihood.
 *
 * @param point the coefficients as the optimiser holds them
 * @param offset what is taken from every value first, so that a high level costs no digits
 * @param profile the slopes and the likelihood
 * @param size the steps that are left after differencing
 */
record Estimate(
    ArimaOrder order,
    double[] point,
    double offset,
    ArmaLikelihood.Profile profile,
    int size,
    boolean converged) {
  private static final int ITERATIONS = 200;
  private static final double TOLERANCE = 1e-9;
  private static final double ROUGH_TOLERANCE = 1e-7;
  private static final double HOPELESS_STEPS = 1000;

  /** A second peak is hardly ever so much higher, in log-likelihood, than the first. */
  private static final double OUT_OF_REACH = 3;

  private static final double NUDGE = 1e-6;

  /** A climb that comes this near to a known peak, from below, would end on it. */
  private static final double SAME_PEAK = 0.15;

  /**
   * The optimiser's tolerance is relative, so the objective is kept near this, and away from zero.
   */
  private static final double LEVEL = 10;

  static Estimate of(ArimaOrder order, Regressors regressors, History training) {
    return of(
        order,
        likelihood(order, regressors, training),
        training.value(0),
        Double.POSITIVE_INFINITY);
  }

  /** What all orders with these differences and this constant share. */
  static ArmaLikelihood likelihood(ArimaOrder order, Regressors regressors, History training) {
    List<IntToDoubleFunction> columns = new ArrayList<>(regressors.columns(training, order));
    double offset = offset(order, training.value(0));
    columns.add(position -> training.value(position) - offset);
    Lags differences = order.differences();
    return new ArmaLikelihood(
        columns.stream()
            .map(
                column -> {
                  double[] values = new double[training.size()];
                  Arrays.setAll(values, column);
                  return differences.apply(values);
                })
            .toArray(double[][]::new));
  }

  /**
   * Unless it comes below a rival's AICc, the estimate may be rough: a climb is given up once it is
   * far too slow to get there.
   */
  static Estimate of(ArimaOrder order, ArmaLikelihood likelihood, double firstValue, double rival) {
    double[] zero = new double[order.coefficients()];
    ArmaLikelihood.Profile noise = likelihood.at(Arma.at(order, zero));
    double offset = offset(order, firstValue);
    if (zero.length == 0 || noise.exact()) {
      return new Estimate(order, zero, offset, noise, likelihood.size(), true);
    }
    List<double[]> starts = new ArrayList<>(List.of(zero));
    // With both kinds of term the likelihood can have several peaks, so it is climbed from a second
    // start.
    if (order.p() > 0 && order.q() > 0 && likelihood.size() > 2 * (order.reach() + zero.length)) {
      double[] rough =
          climb(
                  point -> likelihood.conditional(Arma.at(order, point), order.reach()),
                  zero,
                  likelihood.size(),
                  ROUGH_TOLERANCE,
                  Double.NEGATIVE_INFINITY,
                  null)
              .point();
      starts.add(0, Arma.offTheEdge(order, rough));
    }
    Function<double[], ArmaLikelihood.Profile> exact =
        point -> likelihood.at(Arma.at(order, point));
    double needed =
        Double.isFinite(rival)
            ? (Aicc.of(0, zero.length + noise.slopes().length + 1, likelihood.size()) - rival) / 2
            : Double.NEGATIVE_INFINITY;
    Estimate best = null;
    for (double[] start : starts) {
      Bfgs.Result peak = climb(exact, start, likelihood.size(), TOLERANCE, needed, best);
      Estimate found =
          new Estimate(
              order,
              peak.point(),
              offset,
              exact.apply(peak.point()),
              likelihood.size(),
              peak.converged());
      if (best == null || found.profile.logLikelihood() > best.profile.logLikelihood()) {
        best = found;
      }
      if (best.profile.logLikelihood() < needed - OUT_OF_REACH) {
        break;
      }
    }
    return requireNonNull(best);
  }

  private static Bfgs.Result climb(
      Function<double[], ArmaLikelihood.Profile> likelihood,
      double[] start,
      int size,
      double tolerance,
      double needed,
      @Nullable Estimate known) {
    return Bfgs.solve(
        new Deviance(likelihood, likelihood.apply(start).logLikelihood(), size, needed, known),
        start,
        ITERATIONS,
        tolerance);
  }

  private static double offset(ArimaOrder order, double firstValue) {
    return order.constant() || order.lost() > 0 ? firstValue : 0;
  }

  Arma arma() {
    return Arma.at(order, point);
  }

  double aicc() {
    return Aicc.of(
        profile.logLikelihood(), order.coefficients() + profile.slopes().length + 1, size);
  }

  /** The fall in log-likelihood per step from that at the start, with a gradient by differences. */
  private static final class Deviance implements Bfgs.Objective {
    private final Function<double[], ArmaLikelihood.Profile> likelihood;
    private final double atStart;
    private final int size;
    private final double goal;
    private final @Nullable Estimate known;
    private double last;
    private double reached = LEVEL;

    Deviance(
        Function<double[], ArmaLikelihood.Profile> likelihood,
        double atStart,
        int size,
        double needed,
        @Nullable Estimate known) {
      this.known = known;
      goal = LEVEL + (atStart - needed) / size;
      this.likelihood = likelihood;
      this.atStart = atStart;
      this.size = size;
    }

    @Override
    public double value(double[] point) {
      double value = LEVEL + (atStart - likelihood.apply(point).logLikelihood()) / size;
      last = Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
      return last;
    }

    @Override
    public boolean isSettled(double[] point, double value) {
      double fall = reached - value;
      reached = value;
      return HOPELESS_STEPS * fall < value - goal
          || (known != null
              && value >= LEVEL + (atStart - known.profile.logLikelihood()) / size
              && Arma.distance(known.order, point, known.point) < SAME_PEAK);
    }

    @Override
    public double[] gradient(double[] point) {
      double here = last;
      double[] gradient = new double[point.length];
      double[] nudged = point.clone();
      for (int i = 0; i < point.length; i++) {
        nudged[i] += NUDGE;
        double slope = (value(nudged) - here) / NUDGE;
        gradient[i] = Double.isFinite(slope) ? slope : 0;
        nudged[i] = point[i];
      }
      return gradient;
    }
  }
}
