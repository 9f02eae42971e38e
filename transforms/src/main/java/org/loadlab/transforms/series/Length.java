package org.loadlab.transforms.series;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/** A duration as a study gives it: time, months or a count of steps. */
public record Length(long amount, Unit unit) implements Serializable {
  private static final Pattern FORM =
      Pattern.compile("(\\d{1,9}(?:\\.\\d{1,6})?) ?(s|m|min|h|d|w|mo|y)?");
  private static final Map<String, Integer> SECONDS_IN =
      Map.of("s", 1, "m", 60, "min", 60, "h", 3600, "d", Step.DAY, "w", 7 * Step.DAY);
  private static final long MOST_STEPS = 100_000_000;
  private static final long MOST_YEARS = 1000;

  /** What a length is counted in. */
  public enum Unit {
    STEPS,
    SECONDS,
    MONTHS
  }

  /** Checks that the length is neither negative nor absurd. */
  public Length {
    long most =
        switch (unit) {
          case STEPS -> MOST_STEPS;
          case SECONDS -> MOST_YEARS * 366 * Step.DAY;
          case MONTHS -> MOST_YEARS * 12;
        };
    if (amount < 0 || amount > most) {
      throw new InputException("the duration is negative or longer than any series", "Shorten it");
    }
  }

  /** A count of steps, whatever their size. */
  public static Length steps(int count) {
    return new Length(count, Unit.STEPS);
  }

  /** Reads {@code 30m}, {@code 1h}, {@code 1d}, {@code 1w}, {@code 1mo} or a count of steps. */
  public static Length parse(String text) {
    Matcher match = FORM.matcher(text.strip());
    if (match.matches()) {
      String suffix = match.group(2) == null ? "" : match.group(2);
      Unit unit =
          suffix.isEmpty()
              ? Unit.STEPS
              : SECONDS_IN.containsKey(suffix) ? Unit.SECONDS : Unit.MONTHS;
      int factor = suffix.equals("y") ? 12 : SECONDS_IN.getOrDefault(suffix, 1);
      BigDecimal amount = new BigDecimal(match.group(1)).multiply(BigDecimal.valueOf(factor));
      if (amount.stripTrailingZeros().scale() <= 0) {
        return new Length(amount.longValue(), amount.signum() == 0 ? Unit.STEPS : unit);
      }
    }
    throw new InputException(
        Names.quote(text) + " is not a duration",
        "Write one such as 30m, 1h, 1d, 1w or 1mo, or a whole number of steps");
  }

  /** As {@link #parse}, refusing zero. */
  public static Length parsePositive(String text) {
    Length length = parse(text);
    if (length.amount == 0) {
      throw new InputException("the duration is zero", "Give at least one step");
    }
    return length;
  }

  /** How many steps this is, if a whole number. */
  public OptionalInt in(Step step) {
    if (unit == Unit.STEPS) {
      return OptionalInt.of((int) amount);
    }
    boolean months = step.unit() == Step.Unit.MONTHS;
    long size = months ? step.amount() : step.nominalSeconds();
    boolean fits =
        step.unit() != Step.Unit.INDEX && months == (unit == Unit.MONTHS) && amount % size == 0;
    return fits ? OptionalInt.of((int) Math.min(amount / size, MOST_STEPS)) : OptionalInt.empty();
  }

  /** How many steps this is; refused in the name of a setting if not a whole number. */
  public int stepsOf(Step step, String setting) {
    return in(step)
        .orElseThrow(
            () ->
                step.unit() == Step.Unit.INDEX
                    ? new InputException(
                        setting + " is " + this + ", but the series has no clock",
                        "Give a number of steps")
                    : new InputException(
                        setting + " " + this + " is not a whole number of " + step + " steps",
                        "Use a multiple of " + step + ", or another step"));
  }

  @Override
  public String toString() {
    if (unit != Unit.SECONDS) {
      return amount + (unit == Unit.MONTHS ? "mo" : "");
    }
    for (String suffix : List.of("w", "d", "h", "m")) {
      int size = SECONDS_IN.getOrDefault(suffix, 1);
      if (amount % size == 0) {
        return amount / size + suffix;
      }
    }
    return amount + "s";
  }
}
