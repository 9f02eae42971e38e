package org.loadlab.transforms.model.kernel;

import java.util.function.IntSupplier;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.model.RowTrainer;

/** Solves one regression: by steps on all rows, and if that takes long, by neighbourhoods. */
final class SvrSolver {
  private static final long MOST_STEPS = 20_000_000;

  /** Single precision cannot resolve a smaller gap. */
  private static final float LEAST_TOLERANCE = 1e-5f;

  private static final int REFRESH_STEPS = 500_000;

  /** The kernel of fewer rows fits the cache. */
  private static final int MANY_ROWS = 1500;

  private SvrSolver() {}

  static RowTrainer.Engine solve(
      SupportVectorRegression.Configured settings, KernelMatrix kernel, double[] targets) {
    float tolerance = Math.max((float) settings.tolerance(), LEAST_TOLERANCE);
    kernel.claim();
    Smo smo = new Smo(settings, targets.length);
    smo.refreshGradient(kernel, targets);
    IntSupplier round = () -> smo.improve(kernel::row, tolerance, REFRESH_STEPS);
    if (targets.length >= MANY_ROWS) {
      smo.improve(kernel::row, tolerance, targets.length / 2);
      // With a low cost, most rows go straight to their bound, and the rest are soon done.
      if (smo.isMostlyAtBounds()) {
        smo.improve(kernel::row, tolerance, 2 * targets.length);
      }
      Neighbourhood neighbourhood = new Neighbourhood(settings, smo, kernel);
      round = () -> neighbourhood.improve(tolerance);
    }
    long steps = 0;
    for (int taken = round.getAsInt(); taken > 0; taken = round.getAsInt()) {
      if ((steps + taken) / REFRESH_STEPS > steps / REFRESH_STEPS) {
        smo.refreshGradient(kernel, targets);
      }
      steps += taken;
      if (steps > MOST_STEPS) {
        throw new InputException(
            "svr did not converge in " + MOST_STEPS + " steps",
            "Lower its cost or raise its tolerance");
      }
    }
    return kernel.expansion(smo.coefficients, smo.intercept());
  }
}
