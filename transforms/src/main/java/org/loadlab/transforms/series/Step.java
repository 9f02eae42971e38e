package org.loadlab.transforms.series;

import java.io.Serializable;
import java.util.Comparator;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/**
 * The interval that one value covers.
 *
 * @param amount how many units; for {@link Unit#INDEX}, the number of values in a season
 * @param unit elapsed seconds, calendar days or months, or a plain index with no clock
 */
public record Step(int amount, Unit unit) implements Serializable, Comparable<Step> {
  /** Seconds in a day on which the clock does not change. */
  public static final int DAY = 86_400;

  private static final int MEAN_MONTH = 2_629_746;

  /** What a step is counted in. */
  public enum Unit {
    SECONDS,
    DAYS,
    MONTHS,
    INDEX
  }

  /** Checks that the step is positive, and that days are counted as days. */
  public Step {
    if (amount < 1 || (unit == Unit.SECONDS && amount >= DAY)) {
      throw new IllegalArgumentException("Not a step: " + amount + " " + unit);
    }
  }

  /** Reads {@code 30m}, {@code 1h}, {@code 1d}, {@code 1w} or {@code 1mo}. */
  public static Step parse(String text) {
    Length length = Length.parse(text);
    long amount = length.amount();
    if (length.unit() == Length.Unit.STEPS || amount == 0) {
      throw new InputException(
          Names.quote(text) + " is not a step", "Write one such as 30m, 1h, 1d or 1mo");
    }
    if (length.unit() == Length.Unit.MONTHS) {
      return new Step((int) amount, Unit.MONTHS);
    }
    if (amount > DAY && amount % DAY != 0) {
      throw new InputException(
          "a step of " + text + " is over a day but not whole days", "Use whole days, such as 2d");
    }
    return ofSeconds(amount);
  }

  /** Elapsed time if under a day, else whole calendar days. */
  public static Step ofSeconds(long seconds) {
    return seconds < DAY
        ? new Step((int) seconds, Unit.SECONDS)
        : new Step((int) (seconds / DAY), Unit.DAYS);
  }

  /** The usual length: days and months vary around it. */
  public long nominalSeconds() {
    return switch (unit) {
      case SECONDS -> amount;
      case DAYS -> (long) amount * DAY;
      case MONTHS -> (long) amount * MEAN_MONTH;
      case INDEX -> 1;
    };
  }

  /** Whether every step of {@code coarser} is a whole number of these. */
  public boolean divides(Step coarser) {
    if (unit == Unit.INDEX || coarser.unit == Unit.INDEX) {
      return equals(coarser);
    }
    if (unit == coarser.unit) {
      return coarser.amount % amount == 0;
    }
    return unit != Unit.MONTHS && coarser.unit != Unit.SECONDS && DAY % nominalSeconds() == 0;
  }

  /** Steps in a season: a day at steps under a day, a week at daily steps, a year of months. */
  public int season() {
    return switch (unit) {
      case SECONDS -> DAY % amount == 0 ? DAY / amount : 1;
      case DAYS -> amount == 1 ? 7 : 1;
      case MONTHS -> 12 % amount == 0 ? 12 / amount : 1;
      case INDEX -> amount;
    };
  }

  /** Steps in a day; 1 where a day is not a whole number of steps. */
  public int day() {
    return unit == Unit.SECONDS ? season() : 1;
  }

  /** Steps in a week; the {@link #season} where a week is not a whole number of steps. */
  public int week() {
    boolean whole = unit != Unit.INDEX && 7L * DAY % nominalSeconds() == 0;
    return whole ? (int) (7L * DAY / nominalSeconds()) : season();
  }

  @Override
  public int compareTo(Step other) {
    return Comparator.comparingLong(Step::nominalSeconds)
        .thenComparing(Step::unit)
        .thenComparingInt(Step::amount)
        .compare(this, other);
  }

  @Override
  public String toString() {
    return switch (unit) {
      case SECONDS, DAYS -> new Length(nominalSeconds(), Length.Unit.SECONDS).toString();
      case MONTHS -> amount + "mo";
      case INDEX -> amount == 1 ? "index" : "index (" + amount + " a season)";
    };
  }
}
