package org.loadlab.pipelines.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudySource;
import org.loadlab.transforms.stacking.QuantileForecast;

class DayAfterTheDataTest {
  @Test
  void everyHouseholdGetsTheDayThatFollows(@TempDir Path folder) throws IOException {
    Pipeline pipeline =
        Pipeline.create(PipelineOptionsFactory.fromArgs("--enforceImmutability=false").create());
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"),
            """
            sources: {town: {load: {format: simulated, meters: 3, days: 31}}}
            stacking:
              step: 2h
              weeks: {experts: 3, from: 5}
              newtonSteps: 0
              experts: {LastMonth: {}, GaulssInd: {weight: {habit: factor}}}
            """);
    Study study = Study.read(file.toString(), Map.of());
    StudySource source = study.sources().get(0);
    StackingStages.dayAfterTheData(
            study,
            source,
            SourceGraph.of(pipeline, study, source, study.techniques()),
            List.of(0.1, 0.5, 0.9))
        .apply(ParDo.of(new ExamineFn()));
    assertThat(pipeline.run().waitUntilFinish()).isEqualTo(PipelineResult.State.DONE);
    assertThat(ExamineFn.SEEN).hasSize(3).doesNotHaveDuplicates();
  }

  private static final class ExamineFn extends DoFn<QuantileForecast, Void> {
    static final Queue<String> SEEN = new ConcurrentLinkedQueue<>();

    @ProcessElement
    public void process(ProcessContext context) {
      QuantileForecast day = context.element();
      assertThat(Instant.ofEpochSecond(day.origin())).isEqualTo("2023-02-01T22:00:00Z");
      assertThat(day.times().size()).isEqualTo(12);
      for (int slot = 0; slot < 12; slot++) {
        assertThat(day.quantiles(slot)).hasSize(3).isSorted().allMatch(kwh -> kwh > 0 && kwh < 20);
        assertThat(day.mean(slot)).isGreaterThan(day.quantiles(slot).get(0));
      }
      SEEN.add(day.meter());
    }
  }
}
