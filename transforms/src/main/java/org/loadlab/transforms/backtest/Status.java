package org.loadlab.transforms.backtest;

/** Whether a technique ran. */
public enum Status {
  /** It made its forecasts. */
  OK,
  /** It does not suit the data, and was not fitted. */
  SKIPPED,
  /** A fit went wrong. */
  FAILED
}
