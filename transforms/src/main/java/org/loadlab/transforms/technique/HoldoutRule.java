package org.loadlab.transforms.technique;

import java.io.Serializable;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.TimeRange;

/** Where a span's test steps lie. */
public sealed interface HoldoutRule extends Serializable {
  /** Reads one of the rules that have no setting. */
  static HoldoutRule parse(String text) {
    return Names.parse(Plain.class, text);
  }

  /** The rules that have no setting. */
  enum Plain implements HoldoutRule {
    /** The holdout is the end of the span. */
    LAST,
    /** A competition's horizon, forecast from one origin. */
    COMPETITION
  }

  /** The steps within a range are tested; those before and after it train. */
  record Between(TimeRange range) implements HoldoutRule {
    @Override
    public String toString() {
      return range.toString();
    }
  }

  /**
   * Nothing is held out: the steps after the data are forecast, by a technique that was tested
   * under another rule.
   *
   * @param at when the forecast is issued; null for the latest issue time
   * @param now what has passed; null if only the data says so
   * @param since the first issue of a service that keeps its models; null if none are kept
   */
  @Internal
  record Ahead(
      HoldoutRule tested, @Nullable Instant at, @Nullable Instant now, @Nullable Instant since)
      implements HoldoutRule {}

  /** The holdout is cut into folds, and each is forecast by a fit on all that came before it. */
  record Folds(int count) implements HoldoutRule {
    /** Checks the count. */
    public Folds {
      if (count < 1) {
        throw new InputException("there must be at least 1 fold", "Raise folds");
      }
    }

    @Override
    public String toString() {
      return "{folds: " + count + "}";
    }
  }

  /** The span is cut into blocks, and each is forecast by a fit on all the others. */
  record Blocks(int count) implements HoldoutRule {
    /** Checks the count. */
    public Blocks {
      if (count < 2) {
        throw new InputException("there must be at least 2 blocks", "Raise blocks");
      }
    }

    @Override
    public String toString() {
      return "{blocks: " + count + "}";
    }
  }
}
