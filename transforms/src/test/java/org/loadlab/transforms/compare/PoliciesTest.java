package org.loadlab.transforms.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loadlab.transforms.series.Step;

class PoliciesTest {
  private static final long[] DAYS =
      LongStream.rangeClosed(1, 84).map(day -> day * Step.DAY).toArray();

  private static Policies follow(IntToDoubleFunction second) {
    return Policies.of(
        List.of("a", "b"),
        List.of(
            DoubleStream.generate(() -> 1).limit(84).toArray(),
            IntStream.range(0, 84).mapToDouble(second).toArray()),
        DAYS,
        1,
        1);
  }

  @Test
  void aChoiceFollowsTheLossesThatHaveEnded() {
    Policies policies = follow(day -> day < 28 ? 1.5 : 0.4);
    assertThat(policies.turns().get(Policies.Policy.KEEP))
        .isEqualTo(Map.of(28L * Step.DAY, List.of("a")));
    assertThat(
            policies.turns().get(Policies.Policy.WEEKLY).values().stream().map(used -> used.get(0)))
        .containsExactly("a", "a", "a", "a", "b", "b", "b", "b");
  }

  @Test
  void noChoiceReadsALaterLoss() {
    assertThat(follow(day -> day == 35 ? -100 : 2).turns().get(Policies.Policy.WEEKLY))
        .containsEntry(35L * Step.DAY, List.of("a"))
        .containsEntry(42L * Step.DAY, List.of("b"));
  }

  /** Fifty techniques have a true loss of 1, but for any lead of the first. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void theHonestLossIsTheTrueOneOnAverage(double lead) {
    Random random = new Random(1);
    double flattered = 0;
    double honest = 0;
    for (int study = 0; study < 100; study++) {
      List<double[]> losses =
          IntStream.range(0, 50)
              .mapToObj(
                  t -> random.doubles(84, 0, 2).map(loss -> t == 0 ? loss - lead : loss).toArray())
              .sorted(Comparator.comparingDouble(StatUtils::mean))
              .toList();
      flattered += StatUtils.mean(losses.get(0)) / 100;
      honest += StatUtils.mean(losses.get(0)) * (1 + WinnersLuck.of(losses, 1, study)) / 100;
    }
    assertThat(flattered).isCloseTo(lead == 0 ? 0.86 : 0.5, within(0.015));
    assertThat(honest).isCloseTo(1 - lead, within(0.04));
  }
}
