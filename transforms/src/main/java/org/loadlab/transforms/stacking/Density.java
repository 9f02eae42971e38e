package org.loadlab.transforms.stacking;

import java.util.function.DoubleConsumer;
import org.apache.commons.math3.random.RandomGenerator;

/** A forecast of the kWh of one step. */
interface Density {
  double cdf(double load);

  /** At a load within its range. */
  double logDensity(double load);

  double mean();

  double draw(RandomGenerator random);

  /** Names the ends of its range, and loads between which its distribution function is plain. */
  void landmarks(DoubleConsumer each);
}
