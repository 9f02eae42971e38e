package org.loadlab.transforms.backtest;

import org.loadlab.transforms.technique.Training;

/** A series seen through its training steps' mean and sample standard deviation. */
record Standardised(double[] values, double mean, double deviation) {
  /** Differences of some lag are training values only where both their ends are. */
  static Standardised of(double[] values, Training training, int lag) {
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    int count = 0;
    for (int i = training.from(); i < training.to(); i++) {
      if (counts(values, training, lag, i)) {
        sum += values[i];
        least = values[i] < least ? values[i] : least;
        most = values[i] > most ? values[i] : most;
        count++;
      }
    }
    if (least >= most) {
      return new Standardised(values, count == 0 ? 0 : least, 1);
    }
    double mean = sum / count;
    double squares = 0;
    for (int i = training.from(); i < training.to(); i++) {
      squares += counts(values, training, lag, i) ? (values[i] - mean) * (values[i] - mean) : 0;
    }
    return new Standardised(values, mean, Math.sqrt(squares / (count - 1)));
  }

  private static boolean counts(double[] values, Training training, int lag, int i) {
    return training.contains(i) && training.contains(i - lag) && !Double.isNaN(values[i]);
  }

  /** The same scale on a longer run of the series. */
  Standardised over(double[] longer) {
    return new Standardised(longer, mean, deviation);
  }

  /** A look-ahead past the end of the data reads the last value. */
  double at(int position) {
    return (values[Math.min(position, values.length - 1)] - mean) / deviation;
  }

  double restore(double standardised) {
    return standardised * deviation + mean;
  }
}
