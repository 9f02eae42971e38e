package org.loadlab.transforms.technique;

import java.io.Serializable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/** How many clusters are made. */
public sealed interface ClusterCount extends Serializable {
  /** No clustering. */
  ClusterCount ONE = new Exactly(1);

  /** Reads a count, {@code auto} or {@code each}. */
  static ClusterCount parse(String text) {
    if (text.matches("[1-9]\\d{0,8}")) {
      return new Exactly(Integer.parseInt(text));
    }
    if (!text.equals("auto") && !text.equals("each")) {
      throw new InputException(
          Names.quote(text) + " is not a number of clusters", "Write a count from 1, auto or each");
    }
    return Names.parse(Found.class, text);
  }

  /** Counts that the data decides. */
  enum Found implements ClusterCount {
    /** As many as the data shows. */
    AUTO,
    /** One per meter. */
    EACH
  }

  /** A given number. */
  record Exactly(int count) implements ClusterCount {
    @Override
    public String toString() {
      return Integer.toString(count);
    }
  }
}
