package org.loadlab.runners.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
        .startsWith("Meter readings, in 1 file")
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
    Outcome.of("simulate", "--meters", 3, "--days", 40, "--weather-forecasts", "--out", exports)
        .succeeded();
    Files.writeString(exports.resolve("notes.txt"), "Nothing to read here");
    Outcome init = Outcome.of("init", exports).succeeded();
    assertThat(init.out())
        .contains(
            "simulated-weather.csv",
            "simulated-attributes.csv",
            "issue: {at: \"10:00\", covers: next-day}",
            "# delay: 1d",
            "quantiles:",
            "targetLags: [0, 1d]",
            "predictors: [default, weather]");
    assertThat(init.err()).contains("left out", "notes.txt");
    assertThat(init.out()).containsPattern("forecasts:\n +path: .*simulated-weather-forecasts");
    Outcome.of(
            "run",
            Files.writeString(folder.resolve("study.yaml"), init.out()),
            "--out",
            folder.resolve("out"))
        .succeeded();
    assertThat(Outcome.table(folder.resolve("out/scores.csv")))
        .hasSize(12)
        .filteredOn(row -> !row.get("reason").contains("native library does not load"))
        .allMatch(
            row ->
                row.get("status").equals("ok")
                    && row.get("meters").equals("3")
                    && row.get("sawFuture").equals("false"));
  }

  @Test
  void initNamesFilesFromTheStudysFolderAndReplacesNoStudy() throws IOException {
    Path exports = Files.createDirectory(folder.resolve("exports"));
    Files.writeString(
        exports.resolve("a.csv"), "time,kwh\n2023-01-01,1\n2023-01-02,2\n2023-01-03,4\n");
    Path study = folder.resolve("studies/a.yaml");
    assertThat(Outcome.of("init", exports, "--out", study).succeeded().out())
        .startsWith("Wrote a study of 1 meter.");
    assertThat(study).content().contains("path: \"../exports\"");

    Files.writeString(study, "mine");
    assertThat(Outcome.of("init", exports, "--out", study).refusal()).contains("there already");
    assertThat(study).hasContent("mine");

    StringWriter redirected = new StringWriter();
    Main.run(
        new Console(new PrintWriter(redirected), System.err, 0, folder.resolve("b.yaml")),
        false,
        "init",
        exports.toString());
    assertThat(redirected.toString()).contains("path: \"exports\"");
  }

  @Test
  void inspectTellsForecastsFromObservations() throws IOException {
    Files.writeString(
        folder.resolve("vendor.csv"),
        """
        issued,time,MW
        2023-03-01T06:00Z,2023-03-02T00:00Z,1
        2023-03-01T06:00Z,2023-03-02T01:00Z,2
        2023-03-01T18:00Z,2023-03-02T01:00Z,4
        """);
    Files.writeString(
        folder.resolve("weather.csv"),
        """
        time,temperature_2m (°C),temperature_2m_previous_day1 (°C),temperature_2m_previous_day3 (°C)
        2023-03-05T00:00Z,1,2,3
        2023-03-05T01:00Z,4,5,6
        """);
    Path tidy = folder.resolve("out/tidy.csv");
    assertThat(
            Outcome.of("inspect", folder, "--export", tidy).succeeded().out().replaceAll(" +", " "))
        .contains(
            "runs 2, issued from 2023-03-01T06:00:00Z to 2023-03-01T18:00:00Z",
            "leads from 7h to 19h",
            "leads from 1d to 3d",
            "range from 2023-03-05T00:00:00Z to 2023-03-05T01:00:00Z");
    assertThat(Files.readAllLines(tidy))
        .hasSize(5)
        .contains("temperature,2023-03-05T01:00:00Z,6.0,2023-03-02T01:00:00Z");
  }

  @ParameterizedTest
  @CsvSource({"180, 0, 09:00", "60, 30, 09:30", "1440, 0, 10:00", "10080, 0, "})
  void initIssuesWhenAStepStarts(int minutes, int past, String at) throws IOException {
    Instant start = Instant.parse("2023-01-02T00:00:00Z").plusSeconds(60L * past);
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            IntStream.range(0, 200)
                .mapToObj(i -> start.plusSeconds(60L * minutes * i) + "," + (1 + i % 7) + "\n")
                .collect(joining("", "time,kwh\n", "")));
    String study = Outcome.of("init", file).succeeded().out();
    assertThat(
            study
                .lines()
                .filter(line -> line.contains("issue:"))
                .map(line -> line.substring(15, 20)))
        .containsExactlyElementsOf(Stream.ofNullable(at).toList());
    assertThat(
            Outcome.of("check", Files.writeString(folder.resolve("s.yaml"), study))
                .succeeded()
                .err())
        .doesNotContain("off the grid");
  }
}
