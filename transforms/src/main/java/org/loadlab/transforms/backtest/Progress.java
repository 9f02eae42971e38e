package org.loadlab.transforms.backtest;

import java.io.Serializable;
import org.loadlab.transforms.Internal;

/** Is told, on the workers, how much fitting is planned and done. Amounts are rough seconds. */
@Internal
public interface Progress extends Serializable {
  /** Tells nobody. */
  Progress NONE = new Progress() {};

  /** Work has been planned. */
  default void planned(long fits, double work) {}

  /** Work has been done. */
  default void done(long fits, double work) {}
}
