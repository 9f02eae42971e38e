package org.loadlab.transforms.model.arima;

import java.util.Arrays;

/**
 * The Kalman gain of a stationary ARMA model, step by step. From a stationary start the state's
 * covariance changes by rank one, so one vector stands in for the matrix and a step is linear in
 * the longest lag (Morf, Sidhu and Kailath, "Some New Algorithms for Recursive Estimation in
 * Constant, Linear, Discrete-Time Systems"; G. Melard, "A Fast Algorithm for the Exact Likelihood
 * of Autoregressive-Moving Average Models").
 *
 * <p>A state holds the forecasts of the next steps.
 */
final class Gain {
  private static final double NO_CHANGE = 1e-11;

  private final Lags autoregression;
  private final int size;

  /** The covariances of this step's innovation with the steps after it. */
  private final double[] covariances;

  private final double[] change;
  private double variance;
  private int calmSteps;

  Gain(Lags autoregression, Lags movingAverage) {
    this.autoregression = autoregression;
    size = Math.max(1, Math.max(autoregression.degree(), movingAverage.degree()));
    double[] stationary =
        movingAverage.filterCovariances(
            Partials.covariances(autoregression, size + 1 + movingAverage.degree()), size + 1);
    variance = stationary[0];
    covariances = Arrays.copyOfRange(stationary, 1, size + 1);
    change = Arrays.copyOf(covariances, size + 1);
  }

  /** The state before anything is observed. */
  double[] newState() {
    return new double[size + 1];
  }

  /** Of this step's innovation, in units of the noise's. */
  double variance() {
    return variance;
  }

  /** Whether it has not changed over the longest lag, and so never will. */
  boolean isSteady() {
    return calmSteps > size;
  }

  /** Moves a state past this step's value, and returns the innovation. */
  double observe(double[] state, double value) {
    double innovation = value - state[0];
    double weight = innovation / variance;
    state[size] = autoregression.before(state, size);
    for (int i = 0; i < covariances.length; i++) {
      state[i] = state[i + 1] + covariances[i] * weight;
    }
    return innovation;
  }

  /** Goes on to the next step. */
  void advance() {
    if (isSteady()) {
      return;
    }
    double reflection = change[0] / variance;
    change[size] = autoregression.before(change, size);
    for (int i = 0; i < covariances.length; i++) {
      double shifted = change[i + 1];
      change[i] = shifted - reflection * covariances[i];
      covariances[i] -= reflection * shifted;
    }
    variance *= 1 - reflection * reflection;
    calmSteps = Math.abs(reflection) < NO_CHANGE ? calmSteps + 1 : 0;
  }

  /** The forecasts of so many steps from a state. */
  double[] forecast(double[] state, int horizon) {
    double[] path = Arrays.copyOf(state, horizon);
    for (int h = size; h < horizon; h++) {
      path[h] = autoregression.before(path, h);
    }
    return path;
  }
}
