package org.loadlab.transforms.model;

import java.util.List;
import java.util.Optional;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Step;

/** A series model that, among many meters, also uses one engine that has learnt from them all. */
@Internal
public interface Pooling {
  /** The same for one of so many single meters. */
  Trainer among(int meters, Step step);

  /** The same for a fit on so many steps, on which that engine may depend. */
  Trainer onSteps(int steps, Step step);

  /** What fits that engine; empty if it has none. */
  Optional<PooledTrainer> pool();

  /** Up to so many rows for it from one meter, each with its target last. */
  List<double[]> rows(History training, int most, long seed);

  /** Which of its steps those rows come from. */
  Sharing sharing();

  /**
   * The training steps that a meter shares.
   *
   * @param unseenDays how many of the last training days are left out, up to a quarter of all
   * @param gridDays the rest end on a grid of up to so many days, so that many fits have one pool
   * @param marks what tells its pools from others of the same algorithm and steps
   */
  record Sharing(int unseenDays, int gridDays, List<String> marks) {}
}
