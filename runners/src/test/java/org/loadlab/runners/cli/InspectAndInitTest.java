package org.loadlab.runners.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectAndInitTest {
  @TempDir Path folder;

  @Test
  void inspectSaysHowItReadsAndExportsWithoutFilling() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            "Meter;Time;Power (kW)\n=cmd;13.07.2023 01:00;2,0\n=cmd;13.07.2023 01:30;4,0\n=cmd;13.07.2023 02:30;-1,0\n");
    Outcome outcome =
        Outcome.of(
                "inspect",
                file,
                "--clock",
                "Europe/Berlin",
                "--export",
                folder.resolve("out/tidy.csv"))
            .succeeded();
    assertThat(outcome.out().replaceAll(" +", " "))
        .contains(
            "format long",
            "unit kW",
            "dates day-first",
            "step 30m",
            "gaps 1 step in 1 meter",
            "2.500 kWh");
    assertThat(Files.readAllLines(folder.resolve("out/tidy.csv")))
        .containsExactly(
            "meter,time,value",
            "'=cmd,2023-07-12T23:00:00Z,1.0",
            "'=cmd,2023-07-12T23:30:00Z,2.0",
            "'=cmd,2023-07-13T00:30:00Z,-0.5");
    assertThat(Outcome.of("inspect", file, "--export", file).refusal())
        .contains("one of the files being read");
  }

  @Test
  void initGivesAStudyThatRunsUneditedFromAnywhere() throws IOException {
    Path exports = folder.resolve("my exports #1");
    Outcome.of("simulate", "--meters", 3, "--days", 40, "--out", exports).succeeded();
    Files.writeString(exports.resolve("notes.txt"), "Nothing to read here");
    Outcome init = Outcome.of("init", exports).succeeded();
    assertThat(init.out())
        .contains(
            "simulated-weather.csv", "simulated-attributes.csv", "predictors: [default, weather]");
    assertThat(init.err()).contains("left out", "notes.txt");
    Outcome.of(
            "run",
            Files.writeString(folder.resolve("study.yaml"), init.out()),
            "--out",
            folder.resolve("out"))
        .succeeded();
    assertThat(Outcome.table(folder.resolve("out/scores.csv")))
        .hasSize(12)
        .filteredOn(row -> !row.get("reason").contains("native library does not load"))
        .allMatch(row -> row.get("status").equals("ok") && row.get("meters").equals("3"));
  }
}
