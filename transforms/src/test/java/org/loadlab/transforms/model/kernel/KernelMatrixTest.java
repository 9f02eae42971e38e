package org.loadlab.transforms.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.FromR;
import org.loadlab.transforms.model.Rows;

class KernelMatrixTest {
  @Test
  void aCacheOfAFewRowsGivesTheSameModelAsTheWholeMatrix() {
    JsonNode data = FromR.get("models");
    Rows rows = Rows.ofColumns(FromR.matrix(data.get("columns")));
    SupportVectorRegression.Configured settings =
        new SupportVectorRegression.Configured(10, 1, 0.1, 0.01);
    double[] predictions =
        LongStream.of(0, 20_000, Long.MAX_VALUE)
            .mapToDouble(
                bytes ->
                    SvrSolver.solve(
                            settings,
                            new KernelMatrix(rows, 1, bytes),
                            FromR.vector(data.get("targets")))
                        .predict(new double[] {0.5, 0, 1}))
            .toArray();
    assertThat(predictions).containsOnly(predictions[2]);
  }

  @Test
  void matricesThatTakeTurnsOnAThreadDoNotReadEachOthersRows() {
    Random random = new Random(2);
    KernelMatrix small = new KernelMatrix(Rows.ofColumns(new double[] {0, 1}), 1, Long.MAX_VALUE);
    KernelMatrix large =
        new KernelMatrix(Rows.ofColumns(random.doubles(50).toArray()), 1, Long.MAX_VALUE);
    float[] first = Arrays.copyOf(large.row(7), 50);

    small.claim();
    assertThat((double) small.row(0)[1]).isCloseTo(Math.exp(-1), within(1e-6));
    large.claim();

    assertThat(large.row(7)).startsWith(first);
  }
}
