package org.loadlab.transforms;

import java.util.List;

/** A fault in what the user gave. Its message names the place, the cause and the cure. */
public final class InputException extends RuntimeException {
  private final String place;
  private final String fault;
  private final String cure;
  private final Doubt[] doubts;

  /** A fault at a place such as {@code load.csv, line 7}. */
  public InputException(String place, String fault, String cure) {
    this(place, fault, cure, new Doubt[0]);
  }

  private InputException(String place, String fault, String cure, Doubt[] doubts) {
    super(
        (place.isEmpty() ? "" : place + ": ")
            + fault
            + ". "
            + cure
            + (cure.endsWith("?") ? "" : "."));
    this.place = place;
    this.fault = fault;
    this.cure = cure;
    this.doubts = doubts;
  }

  /** A fault whose place the caller adds with {@link #at}. */
  public InputException(String fault, String cure) {
    this("", fault, cure);
  }

  /** The same fault with its place, if that is a line, so many lines later. */
  @Internal
  public InputException linesLater(long lines) {
    return place.matches("line \\d+")
        ? new InputException(
            "line " + (Long.parseLong(place.substring("line ".length())) + lines),
            fault,
            cure,
            doubts)
        : this;
  }

  /** What is wrong, without its place and its cure. */
  @Internal
  public String fault() {
    return fault;
  }

  /** The same fault, inside a wider place. */
  public InputException at(String wider) {
    return new InputException(place.isEmpty() ? wider : wider + ", " + place, fault, cure, doubts);
  }

  /** The same fault, which a choice in any one of some settings would cure. */
  @Internal
  public InputException settledBy(Doubt... any) {
    return new InputException(place, fault, cure, any);
  }

  /** The settings that would cure it. */
  @Internal
  public List<Doubt> doubts() {
    return List.of(doubts);
  }
}
