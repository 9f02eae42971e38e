package org.loadlab.io.report;

/**
 * One answer, in plain sentences.
 *
 * @param topic what it answers, in a few words
 * @param text the answer
 * @param kind how it is shown
 */
public record Finding(String topic, String text, Kind kind) {
  /** How much a finding stands out. */
  public enum Kind {
    /** What to do, which the terminal shows too. */
    ADVICE,
    /** Why a result may mislead, which the terminal shows too. */
    CAUTION,
    /** Anything else. */
    FACT
  }

  static Finding fact(String topic, String text) {
    return new Finding(topic, text, Kind.FACT);
  }
}
