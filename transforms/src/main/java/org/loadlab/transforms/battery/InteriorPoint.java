package org.loadlab.transforms.battery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.util.MathArrays;
import org.loadlab.transforms.numerics.Kernels;
import org.loadlab.transforms.numerics.PositiveDefinite;

/**
 * Minimises a linear cost plus the price of the mean, over scenarios, of the highest of demand and
 * draw together, by Mehrotra's predictor and corrector ("On the implementation of a primal-dual
 * interior point method"). The scenarios' peaks are eliminated from each linear system, which so
 * stays as small as for one scenario; a general simplex solver would face 48,000 constraints. Every
 * point on the way is feasible.
 */
final class InteriorPoint {
  /** The gap at which to stop, as a share of the price of the peak with the battery idle. */
  private static final double TOLERANCE = 1e-4;

  private static final double TO_BOUNDARY = 0.98;
  private static final int MOST_ITERATIONS = 200;

  private final double[] costs;
  private final List<Affine> draws;
  private final List<Affine> limits;
  private final double[] point;
  private final int scenarios;
  private final double scenarioPrice;
  private final double closeEnough;
  private final Slacks ofLimits;
  // For each step, how far it lies under the peak of each scenario.
  private final Slacks[] ofPeaks;
  private final List<Slacks> all = new ArrayList<>();
  private final double[] inverseStiffness;

  /**
   * @param costs of each variable
   * @param draws what the battery draws in each step
   * @param limits what must not be negative
   * @param start where every limit is positive
   */
  InteriorPoint(
      double[] costs,
      List<Affine> draws,
      List<Affine> limits,
      double[] start,
      double[][] demand,
      double peakPrice) {
    this.costs = costs;
    this.draws = draws;
    this.limits = limits;
    point = start;
    scenarios = demand[0].length;
    scenarioPrice = peakPrice / scenarios;
    inverseStiffness = new double[scenarios];
    double[] drawn = draws.stream().mapToDouble(draw -> draw.at(start)).toArray();
    double[] peaks = new double[scenarios];
    double size = 0;
    for (int s = 0; s < scenarios; s++) {
      double largest = 0;
      peaks[s] = Double.NEGATIVE_INFINITY;
      for (int t = 0; t < demand.length; t++) {
        peaks[s] = Math.max(peaks[s], demand[t][s] + drawn[t]);
        largest = Math.max(largest, Math.abs(demand[t][s]));
      }
      size += largest / scenarios;
    }
    size = Math.max(size, 1e-3);
    closeEnough = TOLERANCE * peakPrice * size;
    ofPeaks = new Slacks[demand.length];
    for (int t = 0; t < demand.length; t++) {
      double[] slack = new double[scenarios];
      double[] multiplier = new double[scenarios];
      for (int s = 0; s < scenarios; s++) {
        slack[s] = peaks[s] + size - demand[t][s] - drawn[t];
        multiplier[s] = scenarioPrice / demand.length;
      }
      ofPeaks[t] = new Slacks(slack, multiplier);
    }
    double[] room = limits.stream().mapToDouble(limit -> limit.at(start)).toArray();
    double product = peakPrice * size / demand.length;
    ofLimits = new Slacks(room, Arrays.stream(room).map(slack -> product / slack).toArray());
    all.addAll(List.of(ofPeaks));
    all.add(ofLimits);
  }

  double[] solve() {
    // The share of the multipliers' first infeasibility that is left.
    double infeasible = 1;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      double gap = all.stream().mapToDouble(Slacks::gap).sum();
      if (gap < closeEnough && infeasible < TOLERANCE) {
        break;
      }
      all.forEach(Slacks::linearise);
      PositiveDefinite system = system();
      direction(system);
      double primal = room(Slacks::slackRoom);
      double dual = room(Slacks::multiplierRoom);
      double left = all.stream().mapToDouble(some -> some.gapAfter(primal, dual)).sum() / gap;
      // A limit counts once for each scenario, or the peaks' barrier would drown the limits'.
      double target = left * left * gap / (ofPeaks.length + limits.size());
      double correction = Math.min(primal, dual);
      for (Slacks step : ofPeaks) {
        step.aimAt(target / scenarios, correction);
      }
      ofLimits.aimAt(target, correction);
      double[] move = direction(system);
      double primalShare = TO_BOUNDARY * room(Slacks::slackRoom);
      double dualShare = TO_BOUNDARY * room(Slacks::multiplierRoom);
      Kernels.FASTEST.addScaled(primalShare, move, point, point.length);
      all.forEach(some -> some.move(primalShare, dualShare));
      infeasible *= 1 - dualShare;
    }
    return point;
  }

  private double room(ToDoubleBiFunction<Slacks, Double> within) {
    double room = 1;
    for (Slacks some : all) {
      room = within.applyAsDouble(some, room);
    }
    return room;
  }

  private PositiveDefinite system() {
    Arrays.fill(inverseStiffness, 0);
    for (Slacks step : ofPeaks) {
      Kernels.FASTEST.addScaled(1, step.stiffness, inverseStiffness, scenarios);
    }
    Arrays.setAll(inverseStiffness, s -> 1 / inverseStiffness[s]);
    double[][] matrix = new double[point.length][point.length];
    // Each diagonal entry is minus the sum of its row's others, which spares a cancellation.
    double[] diagonal = new double[ofPeaks.length];
    for (int t = 0; t < ofPeaks.length; t++) {
      double[] shares = MathArrays.ebeMultiply(ofPeaks[t].stiffness, inverseStiffness);
      for (int u = 0; u < t; u++) {
        double coupling = Kernels.FASTEST.dot(shares, ofPeaks[u].stiffness, scenarios);
        draws.get(t).addProduct(-coupling, draws.get(u), matrix);
        draws.get(u).addProduct(-coupling, draws.get(t), matrix);
        diagonal[t] += coupling;
        diagonal[u] += coupling;
      }
    }
    for (int t = 0; t < diagonal.length; t++) {
      draws.get(t).addProduct(diagonal[t], draws.get(t), matrix);
    }
    for (int i = 0; i < limits.size(); i++) {
      limits.get(i).addProduct(ofLimits.stiffness[i], limits.get(i), matrix);
    }
    return PositiveDefinite.nearest(matrix);
  }

  /** Newton's move towards the slacks' aims, which it also sets in them. */
  private double[] direction(PositiveDefinite system) {
    double[] ones = new double[scenarios];
    Arrays.fill(ones, 1);
    double[] excess = MathArrays.scale(-scenarioPrice, ones);
    for (Slacks step : ofPeaks) {
      Kernels.FASTEST.addScaled(1, step.aim, excess, scenarios);
    }
    double[] idleRise = MathArrays.ebeMultiply(excess, inverseStiffness);
    double[] force = MathArrays.scale(-1, costs);
    for (int t = 0; t < ofPeaks.length; t++) {
      double pressure =
          Kernels.FASTEST.dot(ofPeaks[t].aim, ones, scenarios)
              - Kernels.FASTEST.dot(ofPeaks[t].stiffness, idleRise, scenarios);
      draws.get(t).addSlope(-pressure, force);
    }
    for (int i = 0; i < limits.size(); i++) {
      limits.get(i).addSlope(ofLimits.aim[i], force);
    }
    double[] move = system.solve(force);
    for (int t = 0; t < ofPeaks.length; t++) {
      Kernels.FASTEST.addScaled(draws.get(t).along(move), ofPeaks[t].stiffness, excess, scenarios);
    }
    double[] peakRise = MathArrays.ebeMultiply(excess, inverseStiffness);
    for (int t = 0; t < ofPeaks.length; t++) {
      System.arraycopy(peakRise, 0, ofPeaks[t].slackMove, 0, scenarios);
      Kernels.FASTEST.addScaled(-draws.get(t).along(move), ones, ofPeaks[t].slackMove, scenarios);
    }
    Arrays.setAll(ofLimits.slackMove, i -> limits.get(i).along(move));
    all.forEach(Slacks::follow);
    return move;
  }
}
