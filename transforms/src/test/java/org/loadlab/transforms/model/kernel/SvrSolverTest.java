package org.loadlab.transforms.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.model.Rows;

class SvrSolverTest {
  private static final int ROWS = 1600;

  /** Steps on all rows are held to R elsewhere, and the optimum is unique. */
  @ParameterizedTest
  @CsvSource({"1000, 1", "1, 0.1", "30, 0.3"})
  void neighbourhoodsReachTheOptimumOfStepsOnAllRows(double cost, float gamma) {
    Random random = new Random(1);
    double[][] columns = new double[6][];
    Arrays.setAll(columns, c -> random.doubles(ROWS, -2, 2).toArray());
    // Equal rows tie in every choice.
    Arrays.stream(columns).forEach(column -> Arrays.fill(column, 0, 450, column[0]));
    double[] targets = new double[ROWS];
    Arrays.setAll(
        targets,
        i -> Math.sin(columns[0][i]) * columns[1][i] + (i < 450 ? 0 : 0.3 * random.nextGaussian()));
    Rows rows = Rows.ofColumns(columns);
    SupportVectorRegression.Configured settings =
        new SupportVectorRegression.Configured(cost, gamma, 0.1, 1e-4);
    KernelMatrix kernel = new KernelMatrix(rows, gamma, Long.MAX_VALUE);
    Smo plain = new Smo(settings, ROWS);
    plain.refreshGradient(kernel, targets);
    plain.improve(kernel::row, 1e-4f, Integer.MAX_VALUE);
    RowTrainer.Engine expected = kernel.expansion(plain.coefficients, plain.intercept());

    RowTrainer.Engine found = SvrSolver.solve(settings, kernel, targets);
    RowTrainer.Engine cramped =
        SvrSolver.solve(settings, new KernelMatrix(rows, gamma, 40L * ROWS), targets);

    for (int i = 0; i < ROWS; i += 7) {
      assertThat(found.predict(rows.row(i)))
          .isCloseTo(expected.predict(rows.row(i)), within(2e-3))
          .isEqualTo(cramped.predict(rows.row(i)));
    }
  }
}
