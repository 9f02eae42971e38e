package org.loadlab.transforms.technique;

import java.io.Serializable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.series.Step;

/** How many of a span's steps are kept from training. */
public sealed interface Holdout extends Serializable {
  /** Reads a share or a duration. */
  static Holdout parse(String text) {
    return Share.matches(text)
        ? new OfShare(Share.parse(text))
        : new OfLength(Length.parsePositive(text));
  }

  /** The number held out of so many steps. */
  int of(int steps, Step step);

  /** A share of the span, rounded half up. */
  record OfShare(Share share) implements Holdout {
    /** Checks that something is left on both sides. */
    public OfShare {
      if (share.compareWith(0, 1) == 0 || share.compareWith(1, 1) == 0) {
        throw new InputException(
            "a holdout of " + share + " leaves nothing to test or to train on",
            "Use a share between 0% and 100%");
      }
    }

    @Override
    public int of(int steps, Step step) {
      return share.of(steps);
    }

    @Override
    public String toString() {
      return share.toString();
    }
  }

  /** A duration. */
  record OfLength(Length length) implements Holdout {
    @Override
    public int of(int steps, Step step) {
      return length.stepsOf(step, "holdout");
    }

    @Override
    public String toString() {
      return length.toString();
    }
  }
}
