package org.loadlab.transforms.model.smoothing;

/**
 * One of the models of Hyndman, Koehler, Ord and Snyder, "Forecasting with Exponential Smoothing".
 */
record Form(Noise noise, Trend trend, Season season, int period) {

  enum Noise {
    ADDITIVE,
    MULTIPLICATIVE
  }

  enum Trend {
    NONE,
    ADDITIVE,
    DAMPED
  }

  enum Season {
    NONE,
    ADDITIVE,
    MULTIPLICATIVE
  }

  /** Weights, starting states and the noise's variance. */
  int parameters() {
    return 3
        + (trend == Trend.NONE ? 0 : trend == Trend.DAMPED ? 3 : 2)
        + (season == Season.NONE ? 0 : period);
  }

  boolean needsPositiveValues() {
    return noise == Noise.MULTIPLICATIVE || season == Season.MULTIPLICATIVE;
  }
}
