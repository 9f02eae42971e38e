package org.loadlab.io;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.testing.PAssert;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loadlab.io.read.MeterIO;
import org.loadlab.io.source.Source;
import org.loadlab.transforms.analyse.Rank;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.backtest.Backtest;
import org.loadlab.transforms.evaluate.Evaluate;
import org.loadlab.transforms.preprocess.AlignEnsembles;
import org.loadlab.transforms.preprocess.Repair;
import org.loadlab.transforms.strategy.FormGroups;
import org.loadlab.transforms.technique.Technique;

/** The example in {@code docs/architecture.md}, through the public classes alone. */
class LibraryUseTest {
  @Test
  void theTransformsChainInAnotherPipeline(@TempDir Path exports) throws IOException {
    // Load rises by the hour, which a regression follows and last week's value does not.
    Files.writeString(
        exports.resolve("a.csv"),
        "time,kwh\n"
            + IntStream.range(0, 24 * 30)
                .mapToObj(
                    hour ->
                        LocalDateTime.of(2023, 1, 1, 0, 0).plusHours(hour)
                            + ","
                            + (1 + hour)
                            + "\n")
                .collect(joining()));
    String folder = exports.toString();
    Pipeline pipeline = Pipeline.create();

    List<Technique> techniques =
        Stream.of("seasonal-naive", "linreg")
            .map(name -> Technique.of(name).with("step", "1h").with("updateCycle", "1d"))
            .toList();
    PCollection<Ranked> ranking =
        pipeline
            .apply(MeterIO.read(Source.of(folder)))
            .apply(Repair.gaps())
            .apply(FormGroups.by(techniques))
            .apply(AlignEnsembles.create())
            .apply(Backtest.of(techniques))
            .apply(Evaluate.by("MAPE", "Skill"))
            .apply(Rank.by("MAPE"));

    PAssert.that(
            ranking.apply(
                MapElements.into(TypeDescriptors.strings())
                    .via(ranked -> ranked.rank() + " " + ranked.technique())))
        .containsInAnyOrder("1 " + techniques.get(1).id(), "2 " + techniques.get(0).id());
    pipeline.run().waitUntilFinish();
  }
}
