package org.loadlab.transforms.evaluate;

import java.io.Serializable;

/**
 * A measure of how good forecasts are. To add one, implement this and list the class in {@code
 * META-INF/services/org.loadlab.transforms.evaluate.Metric}.
 */
public interface Metric extends Serializable {
  /** Which scores are the good ones. */
  enum Better {
    LOWER,
    HIGHER,
    NEARER_ZERO
  }

  /** The name that studies use, and its column in the outputs. */
  String name();

  /** The score, or NaN where it is undefined. */
  double score(Errors errors);

  /** Which scores are the good ones. */
  default Better better() {
    return Better.LOWER;
  }
}
