package org.loadlab.runners.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.testing.PAssert;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.FlatMapElements;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Sum;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.apache.beam.sdk.values.TypeDescriptors;
import org.junit.jupiter.api.Test;

class DirectInternalsTest {
  private static final Semaphore TRIMMED = new Semaphore(0);

  private final Pipeline pipeline =
      new DirectLauncher(new BeamFlags(List.of()), Gauge.NONE).create();

  /**
   * Numbers that come only once the runner is trimmed, so that the later stages are set up by us.
   */
  private PCollection<Integer> numbers() {
    return pipeline
        .apply(Create.of(0))
        .apply(
            FlatMapElements.into(TypeDescriptors.integers())
                .via(
                    unused -> {
                      TRIMMED.acquireUninterruptibly();
                      return List.of(1, 2, 3);
                    }));
  }

  private PipelineResult.State run() {
    PipelineResult result = pipeline.run();
    boolean trimmed = DirectInternals.trim(result);
    TRIMMED.release();
    assertThat(trimmed).as("this release of Beam has the fields that are looked for").isTrue();
    return result.waitUntilFinish();
  }

  @Test
  void stagesKeepTheirSideInputsAndTheirOtherOutputs() {
    PCollection<Integer> numbers = numbers();
    PCollectionTuple both =
        numbers.apply(
            ParDo.of(new ShareFn())
                .withSideInput("total", numbers.apply(Sum.integersGlobally().asSingletonView()))
                .withOutputTags(ShareFn.SHARES, TupleTagList.of(ShareFn.ODD)));
    PAssert.that(both.get(ShareFn.SHARES)).containsInAnyOrder("1/6", "2/6", "3/6");
    PAssert.that(both.get(ShareFn.ODD)).containsInAnyOrder(1, 3);

    assertThat(run()).isNotEqualTo(PipelineResult.State.FAILED);
  }

  @Test
  void aFaultInSettingAStageUpReachesTheCaller() {
    numbers().apply(ParDo.of(new UnreadyFn()));

    assertThatThrownBy(this::run).hasRootCauseMessage("not ready");
  }

  private static final class ShareFn extends DoFn<Integer, String> {
    static final TupleTag<String> SHARES = new TupleTag<>("shares") {};
    static final TupleTag<Integer> ODD = new TupleTag<>("odd") {};

    @ProcessElement
    public void process(ProcessContext context, @SideInput("total") Integer total) {
      context.output(context.element() + "/" + total);
      if (context.element() % 2 == 1) {
        context.output(ODD, context.element());
      }
    }
  }

  static final class UnreadyFn extends DoFn<Integer, Integer> {
    @Setup
    public void setUp() {
      Objects.requireNonNull(System.getProperty("no such property"), "not ready");
    }

    @ProcessElement
    public void process(ProcessContext context) {
      context.output(context.element());
    }
  }
}
