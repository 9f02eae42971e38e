package org.loadlab.runners.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.loadlab.pipelines.folder.RunFolder;

/** The commands on a file system that Loadlab does not know. */
@Tag("slow")
class RemoteFilesTest {
  private static final String STUDY = "bucket://b/studies/s.yaml";
  private static final String DATA = "bucket://b/data";
  private static final String OUT = DATA + "/results";

  @BeforeEach
  void fillBucket() {
    Bucket.OBJECTS.clear();
    Bucket.goesAwayAt = null;
    put(
        DATA + "/home.csv",
        IntStream.range(0, 40)
            .mapToObj(day -> LocalDate.of(2024, 1, 1).plusDays(day) + "," + (day % 2 == 0 ? 5 : 8))
            .collect(Collectors.joining("\n", "time,kwh\n", "\n")));
    put(
        STUDY,
        "{sources: {home: {load: {path: ../data}}}, decisions: {step: 1d, algorithm: naive}, metrics: [MAE]}");
  }

  private static void put(String name, String text) {
    Bucket.OBJECTS.put(name, text.getBytes(UTF_8));
  }

  private static String get(String name) {
    return new String(requireNonNull(Bucket.OBJECTS.get(name), name), UTF_8);
  }

  /** As in a new process, no earlier command has registered the bucket. */
  private static Outcome command(String... args) {
    FileSystems.setDefaultPipelineOptions(PipelineOptionsFactory.create());
    return Outcome.of(Stream.concat(Arrays.stream(args), Stream.of("--", Bucket.FLAG)).toArray());
  }

  @Test
  void aStudyIsRunResumedReportedAndForecastFrom() {
    assertThat(command("run", STUDY, "--out", OUT).succeeded().out()).contains("Its MAE is 3");
    String scores = get(OUT + "/scores.csv");

    // The results now lie among the data, and are not taken for it.
    command("run", STUDY, "--out", OUT).succeeded();
    assertThat(get(OUT + "/scores.csv")).isEqualTo(scores);
    assertThat(get(OUT + "/run.json")).containsPattern("\"reused\" ?: 1");

    command("report", OUT, "--out", "bucket://b/again").succeeded();
    assertThat(get("bucket://b/again/report.html")).contains("naive");

    command("forecast", STUDY, "--from", OUT, "--out", "bucket://b/next.csv").succeeded();
    assertThat(get("bucket://b/next.csv")).containsPattern("2024-02-10T00:00:00Z,8\\b");
    assertThat(Bucket.OBJECTS.keySet())
        .noneMatch(name -> name.contains(".draft") || name.endsWith(".part"));
  }

  @Test
  void aRunThatLosesTheStoreWhileMovingInIsCompletedByTheNextCommand() {
    Bucket.goesAwayAt = "results/run.json";
    Outcome lost = command("run", STUDY, "--out", OUT);
    assertThat(lost.status()).isOne();
    assertThat(lost.err()).contains("has gone away (Connection reset)").hasLineCount(1);

    Bucket.goesAwayAt = null;
    assertThat(command("report", OUT).refusal()).contains("no finished run");
    RunFolder.open(OUT).close();
    assertThat(get(OUT + "/run.json")).contains("scores.csv");
    assertThat(Bucket.OBJECTS.keySet())
        .contains(OUT + "/scores.csv")
        .noneMatch(name -> name.contains(".draft"));
  }

  @Test
  void filesAreInspectedAndExported() {
    command("inspect", DATA + "/", "--export", "bucket://b/plain.csv").succeeded();
    assertThat(get("bucket://b/plain.csv").lines())
        .hasSize(41)
        .contains("home,2024-01-02T00:00:00Z,8.0");
    assertThat(command("init", DATA + "/*.csv").succeeded().out()).contains(DATA + "/home.csv");
    assertThat(command("inspect", DATA, "--export", DATA + "/home.csv").refusal())
        .contains("it is one of the files being read");
  }

  @Test
  void aSchemeThatNoJarServesIsRefusedWhereverItIsNamed() {
    put("bucket://b/other.yaml", "sources: {home: {load: {path: 'shelf://x/load.csv'}}}");
    assertThat(
            Stream.of(
                command("run", "shelf://x/s.yaml", "--out", OUT),
                command("check", "bucket://b/other.yaml"),
                command("run", STUDY, "--out", "shelf://x/out"),
                command("forecast", STUDY, "--from", "shelf://x/out", "--out", DATA + "/next.csv"),
                command("report", "shelf://x/out"),
                command("inspect", "shelf://x/load.csv"),
                command("inspect", DATA, "--export", "shelf://x/plain.csv")))
        .allSatisfy(
            outcome -> assertThat(outcome.refusal()).contains("shelf://x/", "LOADLAB_CLASSPATH"));
  }
}
