package org.loadlab.transforms.technique;

import java.io.Serializable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/**
 * The meters whose load runs ahead of another's, after Wijaya, Vasirani, Humeau and Aberer,
 * "Residential Electricity Load Forecasting" (supplementary material).
 *
 * @param count the most that are read
 * @param by what ranks them
 */
public record Leaders(int count, Measure by) implements Serializable {
  /** How a predictor set spells it. */
  public static final String KEY = "leaders";

  /** The largest count. */
  public static final int MOST = 50;

  /** How closely one meter follows another. */
  public enum Measure {
    /** Cross-correlation. */
    CORRELATION,
    /** Mutual information. */
    INFORMATION
  }

  /** Checks the count. */
  public Leaders {
    if (count < 1 || count > MOST) {
      throw new InputException("there cannot be " + count + " leaders", "Ask for 1 to " + MOST);
    }
  }

  @Override
  public String toString() {
    return count + " by " + Names.of(by);
  }
}
