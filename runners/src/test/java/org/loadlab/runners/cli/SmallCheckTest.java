package org.loadlab.runners.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loadlab.pipelines.graph.Launcher;
import org.loadlab.pipelines.graph.StudyRun;
import org.loadlab.pipelines.study.Study;
import org.loadlab.runners.setup.BeamFlags;
import org.loadlab.runners.setup.DirectLauncher;
import org.loadlab.runners.setup.Gauge;
import org.loadlab.transforms.Counters;

/** A check of small files starts no pipeline, and finds what a pipeline does. */
class SmallCheckTest {
  private static final Instant START = Instant.parse("2023-03-01T00:00:00Z");
  private static final String ON_A_RUNNER = "--targetParallelism=2";

  private static final Launcher NO_PIPELINE =
      new Launcher() {
        @Override
        public Pipeline create() {
          throw new AssertionError("A pipeline was made");
        }

        @Override
        public String name() {
          return "none";
        }

        @Override
        public boolean isLocal() {
          return true;
        }

        @Override
        public PipelineResult execute(Pipeline pipeline) {
          throw new AssertionError("A pipeline was run");
        }
      };

  @TempDir Path folder;

  /** Of six simulated meters one starts late, one has holes, and one has too few readings. */
  @BeforeEach
  void write() throws IOException {
    Random noise = new Random(5);
    StringBuilder load = new StringBuilder("time,meter,kwh\n");
    StringBuilder weather = new StringBuilder("time,temperature,foreseen\n");
    for (int t = 0; t < 24 * 30; t++) {
      Instant time = START.plusSeconds(3600L * t);
      weather.append(time + "," + noise.nextInt(20) + "," + noise.nextInt(20) + "\n");
      for (int m = 0; m < 6; m++) {
        if ((m != 0 || t > 30) && (m != 1 || t % 50 != 7) && (m != 2 || t < 200)) {
          load.append(time + ",m" + m + "," + (2 + Math.sin(t / 3.82) + noise.nextDouble()) + "\n");
        }
      }
    }
    Files.writeString(folder.resolve("load.csv"), load);
    Files.writeString(folder.resolve("weather.csv"), weather);
  }

  private Path study(String source, String decisions) throws IOException {
    return Files.writeString(
        folder.resolve("study.yaml"),
        "sources: {s: {load: load.csv, "
            + source
            + "}, t: {load: load.csv}}\ndecisions: {"
            + decisions
            + "}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          calendar: Europe/London | step: [1h, 1d], algorithm: [linreg, seasonal-naive], span: [20d, 90d]
          range: auto | target: [total, each], sampleSize: [2, 9, all], algorithm: linreg
          range: each | target: each, algorithm: [{class: boost, across: meters}, auto]
          minCoverage: 100% | target: each, screen: none, algorithm: naive
          series: {temperature: {path: weather.csv, delay: 2h, forecasts: {path: weather.csv, columns: {value: foreseen}, issued: {lead: 3d}}}} | issue: '10:00', foresight: [issued, perfect], algorithm: [auto, linreg]
          """)
  void itFindsWhatThePipelineDoes(String source, String decisions) throws IOException {
    Study study = Study.read(study(source, decisions).toString(), Map.of());
    StudyRun here = StudyRun.check(study, NO_PIPELINE);
    StudyRun there =
        StudyRun.check(study, new DirectLauncher(new BeamFlags(List.of(ON_A_RUNNER)), Gauge.NONE));
    assertThat(here.summary()).isEqualTo(there.summary());
    assertThat(here.fits()).isEqualTo(there.fits()).isPositive();
    assertThat(here.counters().get(Counters.WORK_PLANNED))
        .isEqualTo(there.counters().get(Counters.WORK_PLANNED));
  }

  @Test
  void itRefusesWhatThePipelineDoes() throws IOException {
    Path study = study("range: {from: 2030-01-01, to: 2030-02-01}", "algorithm: linreg");
    assertThat(Outcome.of("check", study).refusal())
        .isEqualTo(Outcome.of("check", study, "--", ON_A_RUNNER).refusal());
  }
}
