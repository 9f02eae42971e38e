package org.loadlab.runners.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
  private static final String STUDY =
      """
      sources: {a: {load: load.csv, holidays: holidays.csv}}
      decisions: {updateCycle: 2, holdout: 20, algorithm: [linreg, mlp]}
      metrics: [MAE]
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeData() throws IOException {
    Random random = new Random(1);
    Files.writeString(folder.resolve("holidays.csv"), "date\n2023-02-01\n");
    Files.writeString(
        folder.resolve("load.csv"),
        "time,kwh\n"
            + IntStream.range(0, 100)
                .mapToObj(
                    day ->
                        LocalDate.of(2023, 1, 1).plusDays(day)
                            + ","
                            + (50 + random.nextInt(9))
                            + "\n")
                .collect(joining()));
  }

  /** The fits done and reused. */
  private List<Integer> run(String study, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), study);
    Outcome.of(
            Stream.concat(Stream.of("run", file, "--out", folder.resolve("out")), Stream.of(flags))
                .toArray())
        .succeeded();
    JsonNode fits =
        new ObjectMapper().readTree(folder.resolve("out/run.json").toFile()).get("fits");
    return List.of(fits.get("done").asInt(), fits.get("reused").asInt());
  }

  private String scores() throws IOException {
    return Files.readString(folder.resolve("out/scores.csv"));
  }

  private File[] packs() {
    return folder.resolve("out/.fits").toFile().listFiles();
  }

  @Test
  void onlyWhatIsNewIsFitted() throws IOException {
    assertThat(run(STUDY)).containsExactly(4, 0);
    assertThat(run(STUDY.replace("[MAE]", "[RMSE]").replace("holdout", "clip: [0%, 10%], holdout")))
        .containsExactly(0, 4);
    String more =
        STUDY
            .replace("[linreg", "[knn, linreg")
            .replace("holdout", "extension: [recursive, direct], holdout");
    assertThat(run(more)).containsExactly(2 + 1 + 1, 1 + 1);
    String resumed = scores();
    assertThat(run(more, "--no-resume")).containsExactly(6, 0);
    assertThat(scores()).isEqualTo(resumed);
  }

  @Test
  void aNewUpdateCycleUsesTheCostlyFitsOfTheOldOne() throws IOException {
    String study =
        """
        sources: {a: {load: {format: simulated, meters: 1, days: 20}}}
        decisions:
          step: 1h
          updateCycle: 2
          holdout: 20
          algorithm: [linreg, {class: mlp, iterations: 20000, layers: [2]}, arima]
        metrics: [MAE]
        """;
    assertThat(run(study)).containsExactly(2 + 2 + 1, 0);

    String longer = study.replace("updateCycle: 2", "updateCycle: 3");
    assertThat(run(longer)).containsExactly(3 + 1, 2 + 1);
    String resumed = scores();
    assertThat(run(longer, "--no-resume")).containsExactly(3 + 3 + 1, 0);
    assertThat(scores()).isEqualTo(resumed);
  }

  @Test
  void nothingStaleIsServedOrKept() throws IOException {
    run(STUDY);
    assertThat(run("seed: 2\n" + STUDY)).containsExactly(4, 0);
    Files.writeString(folder.resolve("holidays.csv"), "date\n2023-02-02\n");
    assertThat(run("seed: 2\n" + STUDY)).containsExactly(4, 0);
    Files.writeString(
        folder.resolve("load.csv"),
        Files.readString(folder.resolve("load.csv")).replace("01-09,5", "01-09,6"));
    assertThat(run("seed: 2\n" + STUDY)).containsExactly(4, 0);
    assertThat(packs()).hasSize(1);
  }

  @Test
  void whatIsDamagedIsFittedAgain() throws IOException {
    run(STUDY);
    String whole = scores();
    byte[] pack = Files.readAllBytes(packs()[0].toPath());
    pack[pack.length - 10] ^= 1;
    Files.write(packs()[0].toPath(), pack);
    assertThat(run(STUDY)).containsExactly(2, 2);
    assertThat(scores()).isEqualTo(whole);
    for (File file : packs()) {
      Files.write(file.toPath(), Arrays.copyOf(pack, 7));
    }
    assertThat(run(STUDY)).containsExactly(4, 0);
    assertThat(scores()).isEqualTo(whole);
  }

  @Test
  void aRunThatWasKilledWhilePublishingIsCompleted() throws IOException {
    run(STUDY);
    Path out = folder.resolve("out");
    Map<String, String> whole = Outcome.contents(out);
    Path draft = Files.createDirectory(out.resolve(".draft-killed"));
    for (String name : List.of("run.json", "scores.csv")) {
      Files.move(out.resolve(name), draft.resolve(name));
    }
    Files.createDirectory(out.resolve(".draft-unfinished"));
    Path hopeless = Files.writeString(folder.resolve("hopeless.yaml"), STUDY.replace("20", "200"));
    Outcome.of("run", hopeless, "--out", out).refusal();
    assertThat(Outcome.contents(out)).isEqualTo(whole);
    assertThat(out.resolve(".draft-unfinished")).doesNotExist();
  }
}
