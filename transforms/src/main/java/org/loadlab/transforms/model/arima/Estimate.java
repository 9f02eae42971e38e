package org.loadlab.transforms.model.arima;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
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
    Order order,
    double[] point,
    double offset,
    Likelihood.Profile profile,
    int size,
    boolean converged) {
  private static final int ITERATIONS = 200;
  private static final double TOLERANCE = 1e-9;
  private static final double NUDGE = 1e-6;

  /**
   * The optimiser's tolerance is relative, so the objective is kept near this, and away from zero.
   */
  private static final double LEVEL = 10;

  static Estimate of(Order order, Regressors regressors, History training) {
    return of(order, likelihood(order, regressors, training), training.value(0));
  }

  /** What all orders with these differences and this constant share. */
  static Likelihood likelihood(Order order, Regressors regressors, History training) {
    List<IntToDoubleFunction> columns = new ArrayList<>(regressors.columns(training, order));
    double offset = offset(order, training.value(0));
    columns.add(position -> training.value(position) - offset);
    Lags differences = order.differences();
    return new Likelihood(
        columns.stream()
            .map(
                column -> {
                  double[] values = new double[training.size()];
                  Arrays.setAll(values, column);
                  return differences.apply(values);
                })
            .toArray(double[][]::new));
  }

  static Estimate of(Order order, Likelihood likelihood, double firstValue) {
    double[] point = new double[order.coefficients()];
    Likelihood.Profile profile = likelihood.at(Arma.at(order, point));
    boolean converged = true;
    if (point.length > 0 && !profile.exact()) {
      Bfgs.Result best =
          Bfgs.solve(
              new Deviance(order, likelihood, profile.logLikelihood()),
              point,
              ITERATIONS,
              TOLERANCE);
      point = best.point();
      converged = best.converged();
      profile = likelihood.at(Arma.at(order, point));
    }
    return new Estimate(
        order, point, offset(order, firstValue), profile, likelihood.size(), converged);
  }

  private static double offset(Order order, double firstValue) {
    return order.constant() || order.lost() > 0 ? firstValue : 0;
  }

  Arma arma() {
    return Arma.at(order, point);
  }

  double aicc() {
    return Aicc.of(
        profile.logLikelihood(), order.coefficients() + profile.slopes().length + 1, size);
  }

  /**
   * The fall in log-likelihood per step from that of white noise, with a gradient by differences.
   */
  private static final class Deviance implements Bfgs.Objective {
    private final Order order;
    private final Likelihood likelihood;
    private final double ofNoise;
    private double last;

    Deviance(Order order, Likelihood likelihood, double ofNoise) {
      this.order = order;
      this.likelihood = likelihood;
      this.ofNoise = ofNoise;
    }

    @Override
    public double value(double[] point) {
      double value =
          LEVEL
              + (ofNoise - likelihood.at(Arma.at(order, point)).logLikelihood())
                  / likelihood.size();
      last = Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
      return last;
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
