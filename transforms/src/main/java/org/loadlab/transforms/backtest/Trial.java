package org.loadlab.transforms.backtest;

import java.io.Serializable;
import java.util.Comparator;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Level;

/** One technique's run on one target, and how it went. Forecasts and scores both carry it. */
public final class Trial implements Serializable {
  /** By technique id, repeat, level and meter. */
  public static final Comparator<Trial> ORDER =
      Comparator.comparing(Trial::technique)
          .thenComparingInt(Trial::repeat)
          .thenComparingInt(trial -> trial.level.place())
          .thenComparing(Trial::meter);

  private final String technique;
  private final int repeat;
  private final String meter;
  private final Status status;
  private final String reason;
  private final boolean sawFuture;
  private final int meters;
  private final long engines;
  private final double seconds;
  private final long unconverged;
  private final Level level;

  /** Each argument is what the method of its name returns. */
  @Internal
  public Trial(
      String technique,
      int repeat,
      String meter,
      Status status,
      String reason,
      boolean sawFuture,
      int meters,
      long engines,
      double seconds) {
    this.technique = technique;
    this.repeat = repeat;
    this.meter = meter;
    this.status = status;
    this.reason = reason;
    this.sawFuture = sawFuture;
    this.meters = meters;
    this.engines = engines;
    this.seconds = seconds;
    unconverged = 0;
    level = Level.NONE;
  }

  private Trial(Trial trial, long unconverged, Level level) {
    this.level = level;
    technique = trial.technique;
    repeat = trial.repeat;
    meter = trial.meter;
    status = trial.status;
    reason = trial.reason;
    sawFuture = trial.sawFuture;
    meters = trial.meters;
    engines = trial.engines;
    seconds = trial.seconds;
    this.unconverged = unconverged;
  }

  /** The same trial, of whose fits so many did not converge. */
  @Internal
  public Trial withUnconverged(long fits) {
    return new Trial(this, fits, level);
  }

  /** The same trial, as one of a level of a network. */
  @Internal
  public Trial at(Level place) {
    return new Trial(this, unconverged, place);
  }

  static Trial stopped(String technique, int repeat, String meter, Status status, String reason) {
    return new Trial(technique, repeat, meter, status, reason, false, 0, 0, 0);
  }

  /** The technique's id. */
  public String technique() {
    return technique;
  }

  /** The draw of its sample, from 1. */
  public int repeat() {
    return repeat;
  }

  /**
   * The meter under {@code target: each}, or the node of a network; empty for a total, and for a
   * mean.
   */
  public String meter() {
    return meter;
  }

  /** The level of a network whose node {@link #meter} names; empty outside a network. */
  public String level() {
    return level.name();
  }

  /** More about that level. */
  @Internal
  public Level networkLevel() {
    return level;
  }

  /** Whether it ran. */
  public Status status() {
    return status;
  }

  /**
   * Why it did not run; or else a warning about its settings, or which meters a mean leaves out.
   */
  public String reason() {
    return reason;
  }

  /** Whether a forecast used something from after its origin, as the study asked. */
  public boolean sawFuture() {
    return sawFuture;
  }

  /** How many meters it read, or a mean covers. */
  public int meters() {
    return meters;
  }

  /** How many fitted models it needs. */
  public long engines() {
    return engines;
  }

  /** How many of those ran out of iterations. Their forecasts are scored all the same. */
  public long unconverged() {
    return unconverged;
  }

  /** How long the engines took to fit, whether or not other techniques share them. */
  public double seconds() {
    return seconds;
  }
}
