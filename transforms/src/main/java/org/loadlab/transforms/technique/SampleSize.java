package org.loadlab.transforms.technique;

import java.io.Serializable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Share;

/** How many meters a sample has. */
public sealed interface SampleSize extends Serializable {
  /** Reads a share or a count. */
  static SampleSize parse(String text) {
    if (Share.matches(text) && Share.parse(text).compareWith(0, 1) != 0) {
      return new OfShare(Share.parse(text));
    }
    if (!text.matches("[1-9]\\d{0,8}")) {
      throw new InputException(
          Names.quote(text) + " is not a sample size",
          "Write all, a count from 1, or a share such as 10%");
    }
    return new OfCount(Integer.parseInt(text));
  }

  /** How many to draw of some units, at least one, at this size's share of a population. */
  int of(int units, int population);

  /** A share of the meters. */
  record OfShare(Share share) implements SampleSize {
    @Override
    public int of(int units, int population) {
      return Math.max(1, share.of(units));
    }

    @Override
    public String toString() {
      return share.toString();
    }
  }

  /** A number of meters. */
  record OfCount(int count) implements SampleSize {
    @Override
    public int of(int units, int population) {
      if (count > population) {
        throw new InputException(
            "sampleSize " + count + " is larger than the population of " + population + " meters",
            "Use a smaller sample, or a share");
      }
      return (int) Math.max(1, (2L * count * units + population) / (2L * population));
    }

    @Override
    public String toString() {
      return Integer.toString(count);
    }
  }
}
