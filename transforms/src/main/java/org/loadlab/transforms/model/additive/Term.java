package org.loadlab.transforms.model.additive;

import java.io.Serializable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/**
 * The effect of one covariate on a linear predictor.
 *
 * @param covariate its name
 * @param kind the effect's form
 * @param size a spline's number of basis functions; else 0
 * @param period after which a cyclic spline repeats; 0 for the range of the data
 */
public record Term(String covariate, Kind kind, int size, double period) implements Serializable {
  static final int LEAST_SIZE = 4;
  static final int MOST_SIZE = 100;
  private static final int USUAL_SIZE = 10;

  /** The forms of an effect. */
  public enum Kind {
    /** A slope. */
    LINEAR,
    /** A free value for each level. */
    FACTOR,
    /** A value for each level, shrunk towards zero. */
    RANDOM,
    /** A cubic spline whose second derivative is penalised. It goes on straight past the data. */
    CUBIC,
    /** The same, with its ends joined. */
    CYCLIC,
    /** A cubic spline whose first derivative is penalised. It stays level past the data. */
    DAMPED;

    /** Whether the covariate's values are only labels. */
    public boolean hasLevels() {
      return this == FACTOR || this == RANDOM;
    }

    boolean isSpline() {
      return this != LINEAR && !hasLevels();
    }
  }

  /** Checks the size. */
  public Term {
    if (kind.isSpline() && (size < LEAST_SIZE || size > MOST_SIZE)) {
      throw new InputException(
          "a spline cannot have " + size + " basis functions",
          "Give " + LEAST_SIZE + " to " + MOST_SIZE);
    }
    if (!kind.isSpline() && size != 0) {
      throw new InputException("a " + Names.of(kind) + " effect has no size", "Remove the number");
    }
  }

  /** Reads an effect such as {@code linear}, {@code factor} or {@code cyclic 30}. */
  public static Term parse(String covariate, String effect) {
    String[] words = effect.strip().split("\\s+", 2);
    Kind kind = Names.parse(Kind.class, words[0]);
    if (words.length == 1) {
      return new Term(covariate, kind, kind.isSpline() ? USUAL_SIZE : 0, 0);
    }
    if (!words[1].matches("\\d{1,6}")) {
      throw new InputException(
          Names.quote(words[1]) + " is not a number of basis functions",
          "Write an effect such as cubic 10");
    }
    return new Term(covariate, kind, Integer.parseInt(words[1]), 0);
  }

  /** The same effect of another covariate, which repeats after a period, or 0. */
  public Term on(String otherCovariate, double itsPeriod) {
    return new Term(otherCovariate, kind, size, itsPeriod);
  }

  /** The effect, as {@link #parse} reads it. */
  public String effect() {
    return Names.of(kind) + (kind.isSpline() ? " " + size : "");
  }
}
