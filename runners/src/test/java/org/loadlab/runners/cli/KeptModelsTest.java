package org.loadlab.runners.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mornings of simulated meters, over a change of the clocks. */
class KeptModelsTest {
  private static final Instant START = Instant.parse("2023-02-20T00:00:00Z");
  private static final int HOURS = 24 * 37 - 1;

  @TempDir Path folder;

  private void load(DoubleBinaryOperator change) throws IOException {
    Random noise = new Random(3);
    StringBuilder load = new StringBuilder("time,meter,kwh\n");
    for (int t = 0; t < HOURS; t++) {
      for (int m = 0; m < 2; m++) {
        load.append(
            START.plusSeconds(3600L * t)
                + ",m"
                + m
                + ","
                + change.applyAsDouble(
                    t, 50 + 9 * Math.sin(t * Math.PI / 12) + 9 * noise.nextDouble())
                + "\n");
      }
    }
    Files.writeString(folder.resolve("load.csv"), load);
  }

  private void run(String decisions) throws IOException {
    load((t, kwh) -> kwh);
    Files.writeString(
        folder.resolve("study.yaml"),
        "sources: {s: {load: load.csv, calendar: Europe/London}}\nmetrics: [MAE]\nquantiles: [10%, 90%]\n"
            + "decisions: {issue: '10:00', retrain: 3d, holdoutRule: {from: 2023-03-24, to: 2023-03-28}, "
            + decisions
            + "}");
    Outcome.of("run", folder.resolve("study.yaml"), "--out", folder.resolve("out")).succeeded();
  }

  private Outcome morning(int day) {
    return Outcome.of(
            "forecast",
            folder.resolve("study.yaml"),
            "--from",
            folder.resolve("out"),
            "--at",
            "2023-03-" + day + "T10:00",
            "--models",
            folder.resolve("models"),
            "--out",
            folder.resolve("next.csv"))
        .succeeded();
  }

  private Map<String, String> models() throws IOException {
    Map<String, String> files = Outcome.contents(folder.resolve("models"));
    files.keySet().removeIf(name -> !name.endsWith(".model"));
    return files;
  }

  private static double[] numbers(Stream<Map<String, String>> rows) {
    return rows.flatMap(row -> Stream.of("forecast", "q10", "q90").map(row::get))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "algorithm: auto",
        "algorithm: {class: linreg, ridge: 1}, target: {levels: [meter], steps: [1d]}, reconcile: mint"
      })
  void morningsEqualTheBacktestThoughOneIsMissedAndFitOnlyWhenDue(String decisions)
      throws IOException {
    run(decisions);
    String technique = Outcome.table(folder.resolve("out/scores.csv")).get(0).get("technique");
    List<Map<String, String>> tested =
        Outcome.table(folder.resolve("out/forecasts/s-" + technique + ".csv.gz"));
    List<Map<String, String>> kept = new ArrayList<>();
    for (int day : new int[] {23, 25, 26, 27}) {
      assertThat(morning(day).err()).isEmpty();
      assertThat(numbers(Outcome.table(folder.resolve("next.csv")).stream()))
          .containsExactly(
              numbers(
                  tested.stream().filter(row -> row.get("issued").startsWith("2023-03-" + day))),
              within(1e-7));
      kept.add(models());
    }
    assertThat(kept.get(1)).isEqualTo(kept.get(0)).isNotEqualTo(kept.get(2));
  }

  @Test
  void aDamagedModelAndCorrectedReadingsAreNoticed() throws IOException {
    run("algorithm: linreg");
    morning(23);
    String sound = Files.readString(folder.resolve("next.csv"));
    Path model = folder.resolve("models").resolve(models().keySet().iterator().next());
    byte[] bytes = Files.readAllBytes(model);
    bytes[bytes.length / 2] ^= 1;
    Files.write(model, bytes);
    assertThat(morning(23).err()).contains("1 of the models could not be read");
    assertThat(folder.resolve("next.csv")).hasContent(sound);

    load((t, kwh) -> t == 300 ? kwh + 15 : kwh);
    assertThat(morning(23).err()).contains("readings that have since been corrected");
    assertThat(Files.readString(folder.resolve("next.csv"))).isNotEqualTo(sound);
  }

  private Outcome ofStoredRun(String at) {
    return Outcome.of(
            "forecast",
            folder.resolve("study.yaml"),
            "--from",
            folder.resolve("run"),
            "--at",
            at,
            "--models",
            folder.resolve("models"),
            "--out",
            folder.resolve("next.csv"))
        .succeeded();
  }

  @Test
  @Tag("slow")
  void theSharedNetworkOfAReleaseIsStillUsedAndItsDamageIsNoticed() throws IOException {
    StoredRuns.copy("0.1.0-homes", folder);
    Map<String, String> stored = Outcome.contents(folder.resolve("models"));
    stored.keySet().removeIf(name -> name.endsWith(".past"));
    double[] released = numbers(Outcome.table(folder.resolve("later.csv")).stream());

    assertThat(ofStoredRun("2023-06-19T09:00Z").err()).doesNotContain("--models");
    assertThat(Outcome.contents(folder.resolve("models"))).containsAllEntriesOf(stored);
    assertThat(numbers(Outcome.table(folder.resolve("next.csv")).stream())).startsWith(released);

    String pool =
        stored.keySet().stream().filter(name -> name.endsWith(".pool")).findFirst().orElseThrow();
    Files.writeString(folder.resolve("models").resolve(pool), "cut short");
    assertThat(ofStoredRun("2023-06-19T09:00Z").err())
        .contains("1 of the models could not be read");
  }

  @Test
  void theModelsOfTheFirstReleaseAreStillUsed() throws IOException {
    StoredRuns.copy("0.1.0-models", folder);
    Map<String, String> stored = models();
    assertThat(ofStoredRun("2023-03-22T10:00Z").err()).isEmpty();
    assertThat(models()).isEqualTo(stored);
    assertThat(numbers(Outcome.table(folder.resolve("next.csv")).stream()))
        .containsExactly(
            numbers(Outcome.table(folder.resolve("later.csv")).stream()), within(1e-9));
  }
}
