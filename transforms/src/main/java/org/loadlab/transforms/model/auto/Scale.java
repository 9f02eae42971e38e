package org.loadlab.transforms.model.auto;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The scale on which load is modelled. It is logarithmic for load well above the knee and linear
 * through zero, so that zeros and exports need no floor.
 */
record Scale(double knee) {
  private static final double KNEE_SHARE = 0.1;
  private static final double LARGEST_KNEE_SHARE = 2;

  /** The knee is highest once a tenth of the energy is exported. */
  private static final double RISE_WITH_EXPORTS = 20;

  /** Load that changes sign has no natural ratios, so its knee lies at its usual size. */
  static Scale of(double[] training) {
    double size = Arrays.stream(training).map(Math::abs).average().orElseThrow();
    double exports =
        Arrays.stream(training).filter(value -> value < 0).map(Math::abs).sum() / training.length;
    return new Scale(
        size * Math.min(LARGEST_KNEE_SHARE, KNEE_SHARE + RISE_WITH_EXPORTS * exports / size));
  }

  double apply(double load) {
    return FastMath.asinh(load / knee);
  }

  double undo(double scaled) {
    return knee * FastMath.sinh(scaled);
  }
}
