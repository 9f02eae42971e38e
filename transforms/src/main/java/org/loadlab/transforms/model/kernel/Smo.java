package org.loadlab.transforms.model.kernel;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.loadlab.transforms.numerics.Kernels;

/**
 * Sequential minimal optimisation with one signed coefficient per row. Pairs are chosen as in Fan,
 * Chen and Lin, "Working Set Selection Using Second Order Information for Training Support Vector
 * Machines".
 *
 * <p>It minimises b'Kb/2 - y'b + epsilon |b| with each b within the cost and their sum unchanged.
 */
final class Smo {
  private static final Kernels LOOPS = Kernels.FASTEST;

  /**
   * A pair moves past its own optimum, as in successive over-relaxation, which on load saves a
   * fifth of the steps.
   */
  private static final double RELAXATION = 1.5;

  final double[] coefficients;

  /** Kb - y. */
  final float[] gradient;

  /** What epsilon adds to the gradient as a coefficient rises, or falls; infinite at its bound. */
  final float[] rising;

  final float[] falling;

  private final SupportVectorRegression.Configured settings;
  private final int n;

  Smo(SupportVectorRegression.Configured settings, int n) {
    this.settings = settings;
    this.n = n;
    coefficients = new double[n];
    gradient = new float[n];
    rising = new float[n];
    falling = new float[n];
    for (int i = 0; i < n; i++) {
      set(i, 0);
    }
  }

  /** Steps until no pair's gap reaches a tolerance, but at most so often. It gives how often. */
  int improve(IntFunction<float[]> kernel, float tolerance, int most) {
    int up = LOOPS.stepAndFindLeast(gradient, 0, gradient, gradient, rising, n);
    int steps = 0;
    for (; up >= 0 && steps < most; steps++) {
      float[] upRow = kernel.apply(up);
      float least = gradient[up] + rising[up];
      int down = LOOPS.findPartner(gradient, falling, least, upRow, tolerance, n);
      if (down < 0) {
        break;
      }
      double step =
          move(
              up,
              down,
              (gradient[down] + falling[down] - least) / Math.max(2 - 2.0 * upRow[down], 1e-12));
      up = LOOPS.stepAndFindLeast(gradient, (float) step, upRow, kernel.apply(down), rising, n);
    }
    return steps;
  }

  /** Moves a pair as far as wanted, but not past a bound or the kink at zero. */
  private double move(int up, int down, double wanted) {
    double ceiling = coefficients[up] < 0 ? 0 : settings.penalty();
    double floor = coefficients[down] > 0 ? 0 : -settings.penalty();
    double roomUp = ceiling - coefficients[up];
    double roomDown = coefficients[down] - floor;
    double step = Math.min(RELAXATION * wanted, Math.min(roomUp, roomDown));
    set(up, step == roomUp ? ceiling : coefficients[up] + step);
    set(down, step == roomDown ? floor : coefficients[down] - step);
    return step;
  }

  void set(int row, double coefficient) {
    float epsilon = (float) settings.epsilon();
    coefficients[row] = coefficient;
    rising[row] =
        coefficient >= settings.penalty()
            ? Float.POSITIVE_INFINITY
            : coefficient < 0 ? -epsilon : epsilon;
    falling[row] =
        coefficient <= -settings.penalty()
            ? Float.NEGATIVE_INFINITY
            : coefficient > 0 ? epsilon : -epsilon;
  }

  /** Whether most of the coefficients that are not zero are as large as they may be. */
  boolean isMostlyAtBounds() {
    return 2
            * Arrays.stream(coefficients).filter(own -> Math.abs(own) >= settings.penalty()).count()
        > Arrays.stream(coefficients).filter(own -> own != 0).count();
  }

  /** Computes the gradient afresh, without the rounding errors that have piled up in it. */
  void refreshGradient(KernelMatrix kernel, double[] targets) {
    double[] sums = new double[n];
    for (int s = 0; s < n; s++) {
      if (coefficients[s] != 0) {
        float[] row = kernel.row(s);
        for (int i = 0; i < n; i++) {
          sums[i] += coefficients[s] * row[i];
        }
      }
    }
    for (int i = 0; i < n; i++) {
      gradient[i] = (float) (sums[i] - targets[i]);
    }
  }

  /** From the rows on the tube's edge; without any, the middle of what the others allow. */
  double intercept() {
    double sum = 0;
    int free = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < n; i++) {
      least = Math.min(least, (double) gradient[i] + rising[i]);
      most = Math.max(most, (double) gradient[i] + falling[i]);
      if (coefficients[i] != 0 && Math.abs(coefficients[i]) < settings.penalty()) {
        sum += (double) gradient[i] + rising[i];
        free++;
      }
    }
    return free > 0 ? -sum / free : -(least + most) / 2;
  }
}
