package org.loadlab.transforms.technique;

import java.io.Serializable;
import org.loadlab.transforms.Names;

/** What makes meters alike. */
public sealed interface ClusterBy extends Serializable {
  /** Reads one of the measures. */
  static ClusterBy parse(String text) {
    return Names.parse(Measure.class, text);
  }

  /** The criteria that have no setting. */
  enum Measure implements ClusterBy {
    CORRELATION,
    COHERENCE,
    PROFILE,
    LOCATION,
    RANDOM
  }

  /** The same value of an attribute. */
  record Attribute(String name) implements ClusterBy {
    @Override
    public String toString() {
      return "{attribute: " + name + "}";
    }
  }
}
