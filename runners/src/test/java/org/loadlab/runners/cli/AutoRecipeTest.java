package org.loadlab.runners.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.model.Rows;

class AutoRecipeTest {
  @TempDir private Path folder;

  @Test
  void anEarlierRunForecastsWithTheRecipeThatItTested() throws IOException {
    assumeTrue(boosts(), "XGBoost does not load here");
    Path old = StoredRuns.copy("0.1.0-auto", folder.resolve("old"));
    Path next = folder.resolve("next.csv");

    Outcome.of("forecast", old.resolve("study.yaml"), "--from", old, "--out", next).succeeded();

    assertThat(next).hasSameTextualContentAs(old.resolve("forecast.csv"));
  }

  private static boolean boosts() {
    try {
      ((RowTrainer) Learner.of("boost").trainer())
          .prepare(Rows.ofColumns(new double[] {1, 2}))
          .fit(new double[] {1, 2}, 1);
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  @Test
  void aNewRunRecordsItsRecipeAndItsForecastsAreExplained() throws IOException {
    Path study = StoredRuns.copy("0.1.0-auto", folder.resolve("old")).resolve("study.yaml");
    Path run = folder.resolve("run");
    Path next = folder.resolve("next.csv");

    Outcome.of("run", study, "--out", run).succeeded();
    Outcome.of("forecast", study, "--from", run, "--explain", "--quantiles", "none", "--out", next)
        .succeeded();

    assertThat(run.resolve("run.json")).content().contains("\"autoRecipe\" : 3");
    List<String> lines = Files.readAllLines(next);
    assertThat(lines)
        .hasSize(13)
        .first()
        .isEqualTo("source,meter,origin,time,forecast,usual,weather,calendar,recent");
    double[] cells =
        Stream.of(lines.get(7).split(",", -1)).skip(4).mapToDouble(Double::parseDouble).toArray();
    assertThat(cells[1] + cells[2] + cells[3] + cells[4]).isCloseTo(cells[0], within(1e-6));
  }

  @Test
  void aRunThatNamedTheRecipeThatWasThenTheLatestStillForecasts() throws IOException {
    Path study = StoredRuns.copy("0.1.0-auto", folder.resolve("old")).resolve("study.yaml");
    Path run = folder.resolve("run");
    Outcome.of("run", study, "--out", run).succeeded();
    Outcome.of("forecast", study, "--from", run, "--out", folder.resolve("plain.csv")).succeeded();
    // While recipe 2 was the latest, naming it gave the id of a plain auto.
    Path manifest = run.resolve("run.json");
    Files.writeString(manifest, Files.readString(manifest).replace("Recipe\" : 3", "Recipe\" : 2"));
    String text = Files.readString(study);
    Files.writeString(
        study, text.replace("algorithm: auto", "algorithm: {class: auto, recipe: 2}"));

    Outcome.of("forecast", study, "--from", run, "--out", folder.resolve("named.csv")).succeeded();

    assertThat(text).contains("algorithm: auto");
    assertThat(folder.resolve("named.csv")).hasSameTextualContentAs(folder.resolve("plain.csv"));
  }
}
