package org.loadlab.transforms.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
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
}
