package org.loadlab.transforms.battery;

import java.util.Arrays;
import org.loadlab.transforms.numerics.Kernels;

/** Some inequalities of an interior-point method: their slacks, their multipliers, and a move. */
final class Slacks {
  final double[] slack;
  final double[] multiplier;

  /** Each multiplier over its slack. */
  final double[] stiffness;

  /** What each multiplier would move to if its slack stayed. */
  final double[] aim;

  final double[] slackMove;
  private final double[] multiplierMove;
  private final double[] inverse;

  /** Takes over positive slacks and multipliers. */
  Slacks(double[] slack, double[] multiplier) {
    this.slack = slack;
    this.multiplier = multiplier;
    stiffness = new double[slack.length];
    aim = new double[slack.length];
    slackMove = new double[slack.length];
    multiplierMove = new double[slack.length];
    inverse = new double[slack.length];
  }

  /** Starts an iteration, aiming at no gap at all. */
  void linearise() {
    for (int i = 0; i < slack.length; i++) {
      inverse[i] = 1 / slack[i];
    }
    for (int i = 0; i < slack.length; i++) {
      stiffness[i] = multiplier[i] * inverse[i];
    }
    Arrays.fill(aim, 0);
  }

  /** Aims each product of slack and multiplier at a target, allowing for the last move's bend. */
  void aimAt(double target, double correction) {
    for (int i = 0; i < slack.length; i++) {
      aim[i] = (target - correction * slackMove[i] * multiplierMove[i]) * inverse[i];
    }
  }

  /** Finds the multipliers' move, once the slacks' is set. */
  void follow() {
    for (int i = 0; i < slack.length; i++) {
      multiplierMove[i] = aim[i] - stiffness[i] * slackMove[i] - multiplier[i];
    }
  }

  /** The share of the move, up to a limit, after which the first slack is zero. */
  double slackRoom(double limit) {
    return room(slack, slackMove, limit);
  }

  double multiplierRoom(double limit) {
    return room(multiplier, multiplierMove, limit);
  }

  private static double room(double[] values, double[] move, double limit) {
    double room = limit;
    for (int i = 0; i < values.length; i++) {
      if (values[i] + room * move[i] < 0) {
        room = -values[i] / move[i];
      }
    }
    return room;
  }

  /** The sum of the products of slack and multiplier. */
  double gap() {
    return dot(slack, multiplier);
  }

  /** The same after shares of the move. */
  double gapAfter(double primal, double dual) {
    return gap()
        + primal * dot(slackMove, multiplier)
        + dual * (dot(slack, multiplierMove) + primal * dot(slackMove, multiplierMove));
  }

  void move(double primal, double dual) {
    Kernels.FASTEST.addScaled(primal, slackMove, slack, slack.length);
    Kernels.FASTEST.addScaled(dual, multiplierMove, multiplier, slack.length);
  }

  private static double dot(double[] a, double[] b) {
    return Kernels.FASTEST.dot(a, b, a.length);
  }
}
