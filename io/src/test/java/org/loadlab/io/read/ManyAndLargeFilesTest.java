package org.loadlab.io.read;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loadlab.io.simulate.SimulatedFiles;
import org.loadlab.io.simulate.Simulation;
import org.loadlab.io.source.Source;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.preprocess.Assemble;
import org.loadlab.transforms.series.Series;

class ManyAndLargeFilesTest {
  @TempDir Path folder;

  @BeforeAll
  static void registerFileSystems() {
    Reads.registerFileSystems();
  }

  private static String readings(String meter, int hours) {
    return IntStream.range(0, hours)
        .mapToObj(
            hour -> meter + "," + Instant.ofEpochSecond(1_600_041_600L + 3600L * hour) + ",0.25\n")
        .collect(Collectors.joining("", "meter,time,kwh\n", ""));
  }

  private static String sha256(String text) {
    return HexFormat.of().formatHex(Hashes.sha256().digest(text.getBytes(US_ASCII)));
  }

  @Test
  void aLargeFilesChecksumIsThatOfItsStretches() {
    String text = readings("a", 700);
    Source source = Reads.file(folder, "a.csv", text);
    assertThat(Reads.of(source, null, 4000).reports().get(0).checksum()).isEqualTo(sha256(text));
    String digests =
        Stream.of(text.substring(0, 8000), text.substring(8000, 16_000), text.substring(16_000))
            .map(stretch -> sha256(stretch) + "\n")
            .collect(Collectors.joining());
    assertThat(Reads.of(source, null, 1000).reports().get(0).checksum())
        .isEqualTo(sha256(digests) + "-3");
  }

  @Test
  void manyFilesKeepTheirOrderAndTheFirstFaultIsReported() {
    List<String> names = IntStream.range(10, 22).mapToObj(number -> number + ".csv").toList();
    names.forEach(name -> Reads.file(folder, name, readings("m" + name, 30)));
    ReadRequest all = new ReadRequest(Source.of(folder.toString()), null, 1 << 20);
    assertThat(
            FilePart.survey(all).stream()
                .map(part -> Path.of(part.file().path()).getFileName().toString()))
        .isEqualTo(names);
    Reads.file(folder, "14.csv", " ");
    Reads.file(folder, "15.csv", " ");
    assertThatThrownBy(() -> FilePart.survey(all))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("14.csv");
  }

  @Test
  void readingsAreEstimatedInTextAndInParquet() {
    Source text = Reads.file(folder, "a.csv", readings("a", 5000));
    assertThat(ReadingsEstimate.of(text, 1000)).isBetween(4500L, 5500L);
    assertThat(ReadingsEstimate.of(text, 100_000_000)).as("far too small to open").isZero();
    assertThat(ReadingsEstimate.of(Source.of(folder + "/none.csv"), 1)).isZero();

    SimulatedFiles.write(Simulation.of(3, 20), folder + "/town", false, true);
    Source parquet = Source.of(folder + "/town/readings");
    assertThat(ReadingsEstimate.of(parquet, 1000)).isBetween(2700L, 2900L);
    SimulatedFiles.write(Simulation.of(3, 20), folder + "/csv");
    assertThat(values(parquet)).isEqualTo(values(Source.of(folder + "/csv/readings")));
  }

  private static List<Series> values(Source source) {
    return Assemble.meters(null, MeterIO.maxLost(source)).of(Reads.of(source).blocks());
  }
}
