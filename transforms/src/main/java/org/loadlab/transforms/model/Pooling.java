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

  /** What fits that engine; empty if it has none. */
  Optional<PooledTrainer> pool();

  /** Up to so many rows for it from one meter, each with its target last. */
  List<double[]> rows(History training, int most, long seed);
}
