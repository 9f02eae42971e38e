package org.loadlab.runners.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private static String shown(Map<String, Long> counters) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(new PrintWriter(Writer.nullWriter()), new PrintStream(err, true, UTF_8), 80);
    try (ProgressDisplay display = new ProgressDisplay(console)) {
      err.reset();
      display.gauge().show(counters);
      return err.toString(UTF_8).strip();
    }
  }

  @Test
  void followsARunFromReadingToBatteries() {
    assertThat(shown(Map.of("rowsRead", 1200L, "repairs", 3L)))
        .isEqualTo("Reading the data: 1,200 rows, 3 repairs");
    assertThat(
            shown(
                Map.of(
                    "fitsPlanned",
                    8L,
                    "fitsDone",
                    1L,
                    "fitsReused",
                    3L,
                    "workPlanned",
                    80L,
                    "workDone",
                    10L,
                    "workReused",
                    30L,
                    "homesFitted",
                    2L)))
        .matches("Fitting \\[={19} {20}] 4/8 fits, 0:0\\d left");
    assertThat(
            shown(
                Map.of(
                    "fitsPlanned",
                    8L,
                    "workPlanned",
                    80L,
                    "deliveriesPlanned",
                    4L,
                    "delivered",
                    3L)))
        .contains("] 75% of 8 fits");
    assertThat(
            shown(Map.of("fitsPlanned", 8L, "fitsDone", 8L, "homesFitted", 30L, "homePasses", 45L)))
        .isEqualTo("Stacking: experts for 30 homes, 45 passes over a home");
    assertThat(shown(Map.of("homesFitted", 30L, "homesScheduled", 4L)))
        .isEqualTo("Scheduling batteries: 4 of 30 homes");
  }
}
