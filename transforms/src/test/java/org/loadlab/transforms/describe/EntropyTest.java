package org.loadlab.transforms.describe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.FromR;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.Truth;
import org.loadlab.transforms.series.Series;

class EntropyTest {
  private static double entropy(double... values) {
    return Entropy.of(Series.of("a", Lab.MONDAY, Lab.HOUR, values)).entropy();
  }

  @Test
  void agreesWithR() throws IOException {
    assertThat(entropy(FromR.vector(Truth.simulated("series"))))
        .isCloseTo(Truth.simulated("entropy").asDouble(), within(1e-12));
  }

  @Test
  void agreesWithROnM3() throws IOException {
    List<String> lines = Truth.lines("data/m3/monthly.tsf");
    assertThat(Truth.reference("sample-entropy.json").properties())
        .hasSize(5)
        .allSatisfy(
            expected -> {
              String line =
                  lines.stream()
                      .filter(some -> some.startsWith(expected.getKey() + ":"))
                      .findFirst()
                      .orElseThrow();
              assertThat(
                      entropy(
                          Stream.of(line.substring(line.lastIndexOf(':') + 1).split(",", -1))
                              .mapToDouble(Double::parseDouble)
                              .toArray()))
                  .isCloseTo(expected.getValue().asDouble(), within(1e-12));
            });
  }

  @Test
  void isZeroForAConstantAndUndefinedWithoutAMatch() {
    assertThat(entropy(2, 2, 2, 2, 2)).isZero();
    assertThat(entropy(1, 2, 4, 8, 16)).isNaN();
    assertThat(entropy(1)).isNaN();
  }
}
