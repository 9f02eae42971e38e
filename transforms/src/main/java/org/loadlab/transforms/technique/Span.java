package org.loadlab.transforms.technique;

import java.io.Serializable;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.series.TimeRange;

/** The part of a series that a technique works on. */
public sealed interface Span extends Serializable {
  /** The most recent steps. */
  record Recent(Length length) implements Span {
    @Override
    public String toString() {
      return length.toString();
    }
  }

  /** The steps within a range. */
  record Between(TimeRange range) implements Span {
    @Override
    public String toString() {
      return range.toString();
    }
  }
}
