package org.loadlab.transforms.technique;

import java.io.Serializable;
import java.util.List;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Length;

/** One series, and the steps at which a model reads it. */
public final class Predictor implements Serializable {
  /** The name of the series that is being forecast. */
  public static final String LOAD = "load";

  /** How a calendar predictor becomes numbers. */
  public enum Coding {
    INTEGER,
    DUMMY,
    CYCLIC
  }

  private final String series;
  private final List<Length> lookBacks;
  private final List<Length> lookAheads;
  private final List<Length> targetLags;
  private final Coding coding;

  private Predictor(
      String series,
      List<Length> lookBacks,
      List<Length> lookAheads,
      List<Length> targetLags,
      Coding coding) {
    this.series = series;
    this.lookBacks = List.copyOf(lookBacks);
    this.lookAheads = List.copyOf(lookAheads);
    this.targetLags = List.copyOf(targetLags);
    this.coding = coding;
  }

  /**
   * {@code load}, a calendar field or a predictor series. Until steps are given it is read at the
   * step being forecast, or as near to it as has been observed.
   */
  public static Predictor of(String series) {
    return new Predictor(series, List.of(), List.of(), List.of(), Coding.INTEGER);
  }

  /** Read at these distances before the origin; 0 is the origin. */
  public Predictor withLookBacks(List<Length> lengths) {
    return new Predictor(series, lengths, lookAheads, targetLags, coding);
  }

  /** Read at these distances after the origin, which shows the model the future. */
  public Predictor withLookAheads(List<Length> lengths) {
    return new Predictor(series, lookBacks, lengths, targetLags, coding);
  }

  /** Read at these distances before the step being forecast. */
  public Predictor withTargetLags(List<Length> lengths) {
    return new Predictor(series, lookBacks, lookAheads, lengths, coding);
  }

  /** With a calendar field coded so. */
  public Predictor withCoding(Coding newCoding) {
    if (CalendarField.named(series).isEmpty()) {
      throw new InputException(
          "only calendar predictors have a coding, and " + Names.quote(series) + " is none",
          "Remove it");
    }
    return new Predictor(series, lookBacks, lookAheads, targetLags, newCoding);
  }

  /** The series' name. */
  public String series() {
    return series;
  }

  /** Distances before the origin. */
  public List<Length> lookBacks() {
    return lookBacks;
  }

  /** Distances after the origin. */
  public List<Length> lookAheads() {
    return lookAheads;
  }

  /** Distances before the step being forecast. */
  public List<Length> targetLags() {
    return lookBacks.isEmpty() && lookAheads.isEmpty() && targetLags.isEmpty()
        ? List.of(Length.steps(0))
        : targetLags;
  }

  /** How a calendar field becomes numbers. */
  public Coding coding() {
    return coding;
  }

  @Override
  public String toString() {
    return series + lookBacks + lookAheads + targetLags() + coding;
  }
}
