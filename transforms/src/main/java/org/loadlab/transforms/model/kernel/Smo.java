package org.loadlab.transforms.model.kernel;

import org.loadlab.transforms.InputException;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.numerics.Kernels;

/**
 * Sequential minimal optimisation with one signed coefficient per row. Pairs are chosen as in Fan,
 * Chen and Lin, "Working Set Selection Using Second Order Information for Training Support Vector
 * Machines".
 *
 * <p>It minimises b'Kb/2 - y'b + epsilon |b| with each b within the cost and their sum zero.
 */
final class Smo {
  private static final Kernels LOOPS = Kernels.FASTEST;
  private static final long MOST_STEPS = 20_000_000;

  /** Single precision cannot resolve a smaller gap. */
  private static final float LEAST_TOLERANCE = 1e-5f;

  /** How often the gradient is computed afresh, so that its rounding errors cannot pile up. */
  private static final int REFRESH_STEPS = 500_000;

  /**
   * A pair moves past its own optimum, as in successive over-relaxation, which on load saves a
   * fifth of the steps.
   */
  private static final double RELAXATION = 1.5;

  private final SupportVectorRegression.Configured settings;
  private final KernelMatrix kernel;
  private final double[] targets;
  private final int n;
  private final double[] coefficients;

  /** Kb - y. */
  private final float[] gradient;

  /** What epsilon adds to the gradient as a coefficient rises, or falls; infinite at its bound. */
  private final float[] rising;

  private final float[] falling;

  Smo(SupportVectorRegression.Configured settings, KernelMatrix kernel, double[] targets) {
    this.settings = settings;
    this.kernel = kernel;
    this.targets = targets;
    n = targets.length;
    coefficients = new double[n];
    gradient = new float[n];
    rising = new float[n];
    falling = new float[n];
    for (int i = 0; i < n; i++) {
      set(i, 0);
    }
  }

  RowTrainer.Engine solve() {
    float tolerance = Math.max((float) settings.tolerance(), LEAST_TOLERANCE);
    int up = refreshGradient();
    for (long steps = 1; up >= 0; steps++) {
      float[] upRow = kernel.row(up);
      float least = gradient[up] + rising[up];
      int down = LOOPS.findPartner(gradient, falling, least, upRow, tolerance, n);
      if (down < 0) {
        break;
      }
      if (steps > MOST_STEPS) {
        throw new InputException(
            "svr did not converge in " + MOST_STEPS + " steps",
            "Lower its cost or raise its tolerance");
      }
      double step =
          move(
              up,
              down,
              (gradient[down] + falling[down] - least) / Math.max(2 - 2.0 * upRow[down], 1e-12));
      up = LOOPS.stepAndFindLeast(gradient, (float) step, upRow, kernel.row(down), rising, n);
      if (steps % REFRESH_STEPS == 0) {
        up = refreshGradient();
      }
    }
    return kernel.expansion(coefficients, intercept());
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

  private void set(int row, double coefficient) {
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

  /** Returns the row whose coefficient most wants to rise. */
  private int refreshGradient() {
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
    return LOOPS.stepAndFindLeast(gradient, 0, gradient, gradient, rising, n);
  }

  /** From the rows on the tube's edge; without any, the middle of what the others allow. */
  private double intercept() {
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
