package org.loadlab.transforms.evaluate;

/** What one point's error costs under a {@link Metric}: zero if it is perfect or left out. */
@FunctionalInterface
public interface PointLoss {
  /** The loss at a point. It is negative only where an error earns money. */
  double at(Errors errors, int point);
}
