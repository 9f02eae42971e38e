package org.loadlab.transforms.model.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RobustBoostingTest {
  private static double truth(double[] row) {
    return (row[0] > 0.5 && row[1] > 0.3 ? 2 : 0) + row[2];
  }

  @Test
  void findsAPlantedInteractionAndAimsAtTheMedian() {
    Random random = new Random(1);
    List<double[]> rows = Stream.generate(() -> random.doubles(5).toArray()).limit(6000).toList();
    // A fifth of the rows are far too high, which would lift a mean by 2.
    double[] targets =
        rows.stream()
            .mapToDouble(
                row -> truth(row) + (random.nextDouble() < 0.2 ? 10 : 0.05 * random.nextGaussian()))
            .toArray();
    double[] weights = DoubleStream.generate(() -> 1).limit(targets.length).toArray();

    Forest forest =
        new RobustBoosting(200, 0.1, 3, 10, 0.8, 1, 0.05)
            .fit(new BinnedRows(rows), new int[] {0, 1, 2, 3, 4}, targets, weights, 1);

    assertThat(
            Stream.generate(() -> random.doubles(5).toArray())
                .limit(2000)
                .mapToDouble(row -> Math.abs(forest.predict(row) - truth(row)))
                .average()
                .orElseThrow())
        .isLessThan(0.15);
  }

  @Test
  void aTreeTakesOffEachRowJustWhatItForecastsForIt() {
    Random random = new Random(2);
    List<double[]> rows =
        Stream.generate(() -> new double[] {random.nextInt(3), random.nextGaussian(), 7})
            .limit(300)
            .toList();
    double[] targets = rows.stream().mapToDouble(row -> row[0] * row[1]).toArray();
    HistogramTree grower = new HistogramTree(new BinnedRows(rows), 3, 6, 12);
    IntStream.range(0, 200).forEach(i -> grower.add(i, targets[i], 1));
    double[] left = targets.clone();

    Forest forest = new Forest(0, new Forest.Tree[] {grower.grow(new int[] {2, 0, 1}, 1, left)});

    assertThat(left).isNotEqualTo(targets);
    IntStream.range(0, 300)
        .forEach(
            i ->
                assertThat(targets[i] - left[i])
                    .isCloseTo(forest.predict(rows.get(i)), within(1e-12)));
  }

  @Test
  void rowsGetTheSameForecastsTogetherAsAlone() {
    Random random = new Random(3);
    List<double[]> rows = Stream.generate(() -> random.doubles(4).toArray()).limit(400).toList();
    double[] targets = rows.stream().mapToDouble(RobustBoostingTest::truth).toArray();
    double[] weights = DoubleStream.generate(() -> 1).limit(targets.length).toArray();
    // The larger the least leaf, the more leaves lie above the last level, up to the root.
    for (double minLeaf : new double[] {2, 40, 1000}) {
      Forest forest =
          new RobustBoosting(20, 0.3, 6, minLeaf, 0.8, 1, 0.5)
              .fit(new BinnedRows(rows), new int[] {0, 1, 2, 3}, targets, weights, 1);

      assertThat(forest.predictAll(rows))
          .containsExactly(rows.stream().mapToDouble(forest::predict).toArray());
      assertThat(forest.predictAll(List.of())).isEmpty();
    }
  }
}
