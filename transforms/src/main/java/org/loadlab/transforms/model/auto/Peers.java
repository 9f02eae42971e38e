package org.loadlab.transforms.model.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.model.PooledTrainer;
import org.loadlab.transforms.model.Pooling;
import org.loadlab.transforms.model.Rows;
import org.loadlab.transforms.model.boost.BinnedRows;
import org.loadlab.transforms.model.boost.Forest;
import org.loadlab.transforms.model.boost.RobustBoosting;

/**
 * The forest that single meters share. It reads a meter's own habits, which are on a scale that
 * means the same for every meter, and so finds what one noisy home has too few days to show.
 */
record Peers() implements PooledTrainer {
  /** With fewer meters it adds nothing to a meter's own trees. */
  static final int FEWEST = 50;

  /** A meter tries its experts on its last four weeks, which the forest must not have seen. */
  static final Pooling.Sharing SHARING = new Pooling.Sharing(28, 32, List.of());

  private static final int MOST_ROWS = 600_000;

  private static final RobustBoosting TREES = new RobustBoosting(400, 0.08, 8, 50, 0.5, 0.25, 0.5);

  /** The forest, and how many inputs it reads. */
  record Grown(int width, Forest forest) implements Engine {
    @Override
    public double predict(double[] inputs) {
      return forest.predict(inputs);
    }
  }

  /** A meter's, unless its fellows had no rows to give, or lacked a series that it has. */
  static @Nullable Forest forestOf(History training, Case.Layout layout) {
    return training.pooled() instanceof Grown grown
            && grown.width() == layout.width() - layout.treesFrom()
        ? grown.forest()
        : null;
  }

  @Override
  public int mostRows() {
    return MOST_ROWS;
  }

  @Override
  public Fitter prepare(Rows rows) {
    return (targets, seed) -> {
      if (targets.length == 0) {
        return new Grown(0, new Forest(0, new Forest.Tree[0]));
      }
      double[] weights = new double[targets.length];
      Arrays.fill(weights, 1);
      return new Grown(
          rows.width(),
          TREES.fit(
              new BinnedRows(targets.length, rows::row),
              IntStream.range(0, rows.width()).toArray(),
              targets,
              weights,
              seed));
    };
  }

  /** What the forest reads of a case. */
  static double[] inputs(Case one, Case.Layout layout) {
    return Arrays.copyOfRange(one.inputs(), layout.treesFrom(), layout.width());
  }

  /** A seeded sample of a meter's past cases, each with what the usual load missed last. */
  static List<double[]> rows(History training, Auto.Choices choices, int most, long seed) {
    if (training.size() < 2 * training.step().day() || training.isConstant()) {
      return List.of();
    }
    Situation.Basis basis = Situation.Basis.fit(training, choices.seriesOf(training), false);
    Situation situation = new Situation(basis, training);
    Rounds rounds = Rounds.of(training.outlook(), situation.days().length());
    double share = most / (rounds.density() * training.size());
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> rows = new ArrayList<>();
    for (Case one :
        situation.past(training, training.size(), rounds, target -> random.nextDouble() < share)) {
      double[] row =
          Arrays.copyOfRange(one.inputs(), situation.layout().treesFrom(), one.inputs().length + 1);
      // The trees cut in single precision, and so the rows travel in half the room.
      Arrays.setAll(row, c -> (float) row[c]);
      row[row.length - 1] = basis.scale().apply(training.value(one.target())) - one.usual();
      rows.add(row);
    }
    return rows;
  }
}
