package org.loadlab.transforms.model.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoost;
import ml.dmlc.xgboost4j.java.XGBoostError;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Xgboost;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.model.Rows;

class BoostingTest {
  private static final Random RANDOM = new Random(4);
  private static final Rows ROWS =
      Rows.ofColumns(
          RANDOM.doubles(500).toArray(),
          RANDOM.ints(500, 0, 5).asDoubleStream().toArray(),
          RANDOM.doubles(500, -1e-6, 1e-6).toArray());
  private static final double[] TARGETS =
      IntStream.range(0, 500)
          .mapToObj(ROWS::row)
          .mapToDouble(row -> 7 + Math.sin(6 * row[0]) * row[1] + 1e6 * row[2])
          .toArray();
  private static final Boosting SAMPLED = new Boosting(30, 0.2, 5, 3, 0.7, 0.7, 64);

  @BeforeAll
  static void needsXgboost() {
    Xgboost.assumeItLoads();
  }

  private static double[] fitted(long seed) {
    RowTrainer.Engine engine = SAMPLED.prepare(ROWS).fit(TARGETS, seed);
    return IntStream.range(0, 500).mapToObj(ROWS::row).mapToDouble(engine::predict).toArray();
  }

  @Test
  void theCopiedTreesForecastAsXgboostsOwnDo() throws XGBoostError {
    double mean = StatUtils.mean(TARGETS);
    float[] cells = new float[1500];
    float[] labels = new float[500];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (float) ROWS.column(i % 3)[i / 3];
      labels[i / 3] = (float) (TARGETS[i / 3] - mean);
    }
    DMatrix table = new DMatrix(cells, 500, 3, Float.NaN);
    table.setLabel(labels);
    float[][] own =
        XGBoost.train(table, SAMPLED.parameters(3), 30, Map.of(), null, null).predict(table);
    assertThat(fitted(3))
        .containsExactly(
            Arrays.stream(own).mapToDouble(row -> mean + row[0]).toArray(), within(1e-5));
  }

  @Test
  void theSeedAloneDecidesTheSamplesOnAnyThread() {
    double[] first = fitted(3);
    assertThat(fitted(4)).isNotEqualTo(first);
    assertThat(IntStream.range(0, 6).parallel().mapToObj(i -> fitted(3)).toList())
        .allSatisfy(again -> assertThat(again).isEqualTo(first));
  }
}
