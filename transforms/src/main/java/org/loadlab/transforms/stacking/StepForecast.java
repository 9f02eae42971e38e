package org.loadlab.transforms.stacking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.FastMath;
import org.loadlab.transforms.model.additive.StackLikelihood;

/**
 * The densities of the experts that have one for a step, and each model's weights on them. Models
 * are numbered: the experts, the stack, equal weights, constant weights.
 */
final class StepForecast {
  /** The models that follow the experts. */
  static final List<String> MIXTURES = List.of(Stacking.STACK, Stacking.EQUAL, Stacking.CONSTANT);

  private final ExpertForecasts experts;
  private final int step;
  private final List<double[]> predictors;
  private final List<String> omissions = new ArrayList<>();
  private final List<Density> densities = new ArrayList<>();
  private final int[] present;

  StepForecast(ExpertForecasts experts, int step, double[] stacked, double[] constant) {
    this.experts = experts;
    this.step = step;
    predictors = List.of(stacked, new double[stacked.length], constant);
    int[] found = new int[experts.names().size()];
    for (int k = 0; k < found.length; k++) {
      omissions.add(experts.of(k).omission(step));
      if (omissions.get(k).isEmpty()) {
        found[densities.size()] = k;
        densities.add(experts.of(k).at(step));
      }
    }
    present = Arrays.copyOf(found, densities.size());
  }

  List<Density> densities() {
    return densities;
  }

  /** For every expert, why it has no density; empty if it has one. */
  List<String> omissions() {
    return omissions;
  }

  /** A model's weight on each of the densities; none if it makes no forecast. */
  double[] weights(int model) {
    int count = omissions.size();
    if (model < count) {
      int place = Arrays.binarySearch(present, model);
      double[] alone = new double[place < 0 ? 0 : present.length];
      Arrays.setAll(alone, i -> i == place ? 1 : 0);
      return alone;
    }
    double[] all =
        StackLikelihood.weights(predictors.get(model - count), k -> omissions.get(k).isEmpty());
    double[] weights = new double[present.length];
    Arrays.setAll(weights, i -> all[present[i]]);
    return weights;
  }

  double[] means() {
    double[] means = new double[present.length];
    Arrays.setAll(means, i -> densities.get(i).mean());
    return means;
  }

  /** A mixture's log density of what came. */
  double logDensity(double[] weights) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < weights.length; i++) {
      largest = weights[i] > 0 ? Math.max(largest, experts.logDensity(present[i], step)) : largest;
    }
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        sum += weights[i] * FastMath.exp(experts.logDensity(present[i], step) - largest);
      }
    }
    return largest + FastMath.log(sum);
  }

  double draw(double[] weights, RandomGenerator random) {
    int chosen = 0;
    for (double lot = random.nextDouble() - weights[0]; lot >= 0 && chosen < weights.length - 1; ) {
      lot -= weights[++chosen];
    }
    return densities.get(chosen).draw(random);
  }

  /** The step's place within the local day. */
  int timeOfDay() {
    StudyCalendar studyCalendar = experts.home().studyCalendar();
    return (int) (studyCalendar.timeOfDay(step) * studyCalendar.perDay() / 24 + 1e-9);
  }
}
