package org.loadlab.transforms.model.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.apache.commons.math3.util.FastMath;
import org.loadlab.transforms.model.Constant;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.model.PooledTrainer;
import org.loadlab.transforms.model.Pooling;
import org.loadlab.transforms.model.Rows;
import org.loadlab.transforms.model.neural.CodedRows;
import org.loadlab.transforms.model.neural.QuantileNetwork;
import org.loadlab.transforms.series.Step;

/**
 * The network that homes share in recipe 3. One home is too noisy to teach a model much, so a home
 * has no fit of its own.
 */
record HomePool() implements PooledTrainer {
  /** Load is a home's if it differs from the day before by over this share of its size. */
  private static final double LEAST_NOISE = 0.2;

  private static final int MOST_ROWS = 1_000_000;

  /** With fewer, homes do better with models of their own. */
  private static final int FEWEST_ROWS = 50_000;

  private static final int FEWEST_DAYS = 70;

  /** Each row is read so many times, up to so many in all. */
  private static final int PASSES = 6;

  private static final int MOST_READS = 3_000_000;
  private static final double HALF_LIFE_DAYS = 120;

  static final Pooling.Sharing SHARING = new Pooling.Sharing(0, 8, List.of("homes"));

  /** The network reads hours. */
  static boolean suit(Step step) {
    return step.day() >= 24;
  }

  /** Few days have too few kinds of weather, and recipe 2 makes more of each new one. */
  static boolean suit(int trainingSteps, Step step) {
    return trainingSteps >= FEWEST_DAYS * step.day();
  }

  static boolean include(History training) {
    int day = training.step().day();
    double change = 0;
    double size = 0;
    for (int at = day; at < training.size(); at++) {
      change += Math.abs(training.value(at) - training.value(at - day));
      size += Math.abs(training.value(at));
    }
    return change > LEAST_NOISE * size;
  }

  @Override
  public int mostRows() {
    return MOST_ROWS;
  }

  /** A seeded sample of a home's past cases: the inputs in code, a weight, and the outcome. */
  static List<double[]> rows(History training, Auto.Choices choices, int most, long seed) {
    int day = training.step().day();
    int size = training.size();
    if (size < 2 * day || !include(training)) {
      return List.of();
    }
    HomeCases.Basis basis = HomeCases.Basis.fit(training, choices.seriesOf(training));
    double share = most / (Rounds.of(training.outlook(), day).density() * size);
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> rows = new ArrayList<>();
    for (HomeCases.Described one :
        new HomeCases(basis, training)
            .follow(training, target -> target < size && random.nextDouble() < share)) {
      double[] inputs = one.inputs();
      double[] row = new double[inputs.length + 2];
      for (int c = 0; c < inputs.length; c++) {
        row[c] = CodedRows.code(inputs[c]);
      }
      double age = (double) (size - one.target()) / day;
      // An error on the model's scale is worth more kWh where the load is high.
      row[inputs.length] =
          (float) (FastMath.cosh(one.usual()) * FastMath.pow(0.5, age / HALF_LIFE_DAYS));
      row[inputs.length + 1] =
          (float) (basis.scale().apply(training.value(one.target())) - one.usual());
      rows.add(row);
    }
    return rows;
  }

  @Override
  public Engine fit(int width, IntFunction<double[]> columns, double[] targets, long seed) {
    if (targets.length < FEWEST_ROWS) {
      return new Constant(0);
    }
    return QuantileNetwork.fit(
        new CodedRows(width - 1, columns, columns.apply(width - 1), targets, seed),
        (int) Math.min(MOST_READS, (long) PASSES * targets.length),
        seed);
  }

  @Override
  public Fitter prepare(Rows rows) {
    return (targets, seed) -> fit(rows.width(), rows::column, targets, seed);
  }
}
