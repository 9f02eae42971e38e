package org.loadlab.transforms.series;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/** A part of a whole, from 0 to 1, kept in exact decimals. */
public record Share(BigDecimal fraction) implements Serializable {
  private static final Pattern FORM =
      Pattern.compile("\\d{1,9}(\\.\\d{1,20})? ?%|\\d{0,9}\\.\\d{1,20}");

  /** Checks the range. */
  public Share {
    if (fraction.signum() < 0 || fraction.compareTo(BigDecimal.ONE) > 0) {
      throw new InputException(
          "a share must lie between 0% and 100%", "Write one such as 20% or 0.2");
    }
    fraction = fraction.stripTrailingZeros();
  }

  /** Whether the text is written as a share. A whole number never is. */
  public static boolean matches(String text) {
    return FORM.matcher(text.strip()).matches();
  }

  /** Reads {@code 20%} or {@code 0.2}; also {@code 0}, which can mean nothing else. */
  public static Share parse(String text) {
    String bare = text.strip();
    if (!matches(bare) && !bare.equals("0")) {
      throw new InputException(
          Names.quote(text) + " is not a share", "Write one such as 20% or 0.2");
    }
    BigDecimal number = new BigDecimal(bare.replace("%", "").strip());
    return new Share(bare.endsWith("%") ? number.movePointLeft(2) : number);
  }

  /** This share of a count, rounded half up. */
  public int of(long count) {
    return fraction
        .multiply(BigDecimal.valueOf(count))
        .setScale(0, RoundingMode.HALF_UP)
        .intValueExact();
  }

  /** The sign of {@code part / whole} less this share, without rounding. */
  public int compareWith(long part, long whole) {
    return BigDecimal.valueOf(part).compareTo(fraction.multiply(BigDecimal.valueOf(whole)));
  }

  @Override
  public String toString() {
    return fraction.movePointRight(2).toPlainString() + "%";
  }
}
