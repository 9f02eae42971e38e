package org.loadlab.transforms.live;

import java.time.Instant;
import org.loadlab.transforms.series.Axis;

/** The steps that a live score is taken over. Each window ends where the readings do. */
public enum LiveWindow {
  WEEK(7),
  MONTH(30),
  ALL(0);

  private final int days;

  LiveWindow(int days) {
    this.days = days;
  }

  /** As the column {@code window} has it. */
  public String label() {
    return this == ALL ? "all" : days + "d";
  }

  /** As a page has it. */
  public String heading() {
    return this == ALL ? "All issues" : "Last " + days + " days";
  }

  int firstStep(Axis axis) {
    return this == ALL
        ? 0
        : axis.firstFrom(
            Instant.ofEpochSecond(axis.end())
                .atZone(axis.timeline().zone())
                .minusDays(days)
                .toEpochSecond());
  }
}
