package org.loadlab.transforms;

import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.metrics.Metrics;

/** The names of the Beam counters. Work is in rough microseconds of fitting. */
@Internal
public final class Counters {
  /** The fits planned, as {@code Backtest} publishes it. */
  public static final String FITS_PLANNED = "fitsPlanned";

  /** The fits done, likewise. */
  public static final String FITS_DONE = "fitsDone";

  /** Rows of the input files. */
  public static final String ROWS_READ = "rowsRead";

  /** Readings that were filled in, moved, dropped or flagged. */
  public static final String REPAIRS = "repairs";

  /** Fits whose forecasts an earlier run had kept. */
  public static final String FITS_REUSED = "fitsReused";

  /** Fits that went wrong. */
  public static final String FITS_FAILED = "fitsFailed";

  /** The milliseconds that workers spent on reconciling, and on the results made from it. */
  public static final String RECONCILE_MILLIS = "reconcileMillis";

  /** All the work. */
  public static final String WORK_PLANNED = "workPlanned";

  /** The work that was done. */
  public static final String WORK_DONE = "workDone";

  /** The work that was spared. */
  public static final String WORK_REUSED = "workReused";

  /** How many elements the fitting stages will give. */
  public static final String DELIVERIES_PLANNED = "deliveriesPlanned";

  /**
   * How many they have given. A runner may say this where it holds back the counters of a stage.
   */
  public static final String DELIVERED = "delivered";

  /** Households whose own experts have been fitted. */
  public static final String HOMES_FITTED = "homesFitted";

  /** How often a household's rows have been gone through for a fit over all households. */
  public static final String HOME_PASSES = "homePasses";

  /** Households whose batteries have been scheduled. */
  public static final String HOMES_SCHEDULED = "homesScheduled";

  private Counters() {}

  /** A counter in the namespace of the class {@code Backtest}. */
  public static Counter ofBacktest(String name) {
    return Metrics.counter("org.loadlab.transforms.backtest.Backtest", name);
  }
}
