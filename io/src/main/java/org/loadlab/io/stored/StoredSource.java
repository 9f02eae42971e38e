package org.loadlab.io.stored;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.table.ScoreTables;
import org.loadlab.io.table.Table;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.backtest.Status;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.describe.Entropy;
import org.loadlab.transforms.describe.Forecastability;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.technique.Decision;

/**
 * One source's results in a run's folder.
 *
 * @param run the folder
 * @param name what the study calls the source
 * @param label what a report calls it, among the sources of other folders
 * @param held all its tables, while the run that made them has them; else none, and the files are
 *     read
 */
public record StoredSource(StoredRun run, String name, String label, List<Table<?>> held) {
  /** The table of {@code loadlab forecast} that a report draws, if it lies in the run's folder. */
  public static final String TOMORROW = "tomorrow";

  /** In order of preference, the metrics by which series of different sizes can be compared. */
  private static final List<String> SCALE_FREE =
      List.of("MASE", "MASEs", "MASEmean", "SMAPE", "MAPE", "NMAE");

  /** Under another label. */
  public StoredSource labelled(String other) {
    return new StoredSource(run, name, other, held);
  }

  /** Passes on the source's rows of a table, if the run wrote it. */
  public void forEach(String file, Consumer<StoredRow> action) {
    if (!held.isEmpty()) {
      held.stream()
          .filter(table -> table.file().equals(file))
          .forEach(table -> StoredRow.forEach(table, action));
    } else if (run.files().contains(file)) {
      StoredRow.forEach(
          run.folder() + "/" + file,
          name,
          run.sources().stream().map(StoredSource::name).toList(),
          action);
    } else if (file.equals("meter-scores.csv")) {
      run.files().stream()
          .filter(shard -> shard.startsWith(ScoreTables.meterScoresFolder(name)))
          .forEach(shard -> StoredRow.forEachInParquet(run.folder() + "/" + shard, action));
    }
  }

  /** The source's rows of a table; none if the run did not write it. */
  public <T> List<T> read(String file, Function<StoredRow, T> reader) {
    List<T> rows = new ArrayList<>();
    forEach(file, row -> rows.add(reader.apply(row)));
    return rows;
  }

  /** What the manifest says of the source. */
  public JsonNode about() {
    return run.manifest().path("sources").path(name);
  }

  /** What was assumed, repaired, left out or skipped. */
  public List<String> notes() {
    return StoredRun.texts(about().path("notes"));
  }

  /** The scores, ranked again. */
  public Scoreboard board() {
    List<Metric> metrics = run.metrics();
    List<String> names = metrics.stream().map(Metric::name).toList();
    Map<String, Map<String, String>> options = new LinkedHashMap<>();
    List<Score> scores =
        read(
            "scores.csv",
            row -> {
              if (row.text("technique").isEmpty()) {
                throw row.fault("technique", "an id");
              }
              options.computeIfAbsent(row.text("technique"), unused -> options(row));
              Trial trial =
                  new Trial(
                      row.text("technique"),
                      (int) row.number("repeat"),
                      "",
                      Names.parse(Status.class, row.text("status")),
                      row.text("reason"),
                      row.flag("sawFuture"),
                      (int) row.number("meters"),
                      0,
                      0);
              return new Score(
                  trial,
                  (long) row.number("n"),
                  0,
                  names,
                  names.stream().mapToDouble(row::number).toArray());
            });
    if (scores.isEmpty()) {
      throw new InputException(
          run.folder() + "/scores.csv", "it has no row for " + Names.quote(name), StoredRow.CURE);
    }
    return Scoreboard.of(label, scores, options, metrics, run.ranking());
  }

  private static Map<String, String> options(StoredRow row) {
    Map<String, String> options = new LinkedHashMap<>();
    Decision.all().stream()
        .map(Decision::name)
        .filter(row::has)
        .forEach(decision -> options.put(decision, row.text(decision)));
    return options;
  }

  /** The fair leaderboard; empty if the run made none. */
  public List<FairPlace> fairPlaces() {
    return read("fair-ranking.csv", FairPlace::of);
  }

  /**
   * Each series' entropy beside its best score among the techniques that did not see the future.
   */
  public List<Forecastability> forecastability() {
    Map<String, Entropy> entropies = entropies();
    List<String> metrics =
        SCALE_FREE.stream()
            .filter(run.metrics().stream().map(Metric::name).toList()::contains)
            .toList();
    if (entropies.isEmpty() || metrics.isEmpty()) {
      return List.of();
    }
    Map<List<String>, Forecastability> best = new HashMap<>();
    forEach(
        "meter-scores.csv",
        row -> {
          Entropy own = entropies.get(row.text("meter"));
          for (String metric : metrics) {
            if (own != null && !Double.isNaN(row.number(metric)) && !row.flag("sawFuture")) {
              best.merge(
                  List.of(metric, own.meter()),
                  new Forecastability(
                      metric,
                      own.meter(),
                      own.steps(),
                      own.entropy(),
                      row.number(metric),
                      row.text("technique"),
                      row.text("algorithm")),
                  (known, next) -> next.bestScore() < known.bestScore() ? next : known);
            }
          }
        });
    return metrics.stream()
        .flatMap(
            metric -> entropies.keySet().stream().map(meter -> best.get(List.of(metric, meter))))
        .filter(Objects::nonNull)
        .toList();
  }

  /** By meter. */
  public Map<String, Entropy> entropies() {
    Map<String, Entropy> entropies = new TreeMap<>();
    forEach(
        "entropy.csv",
        row ->
            entropies.put(
                row.text("meter"),
                new Entropy(row.text("meter"), (int) row.number("steps"), row.number("entropy"))));
    return entropies;
  }

  /** Passes on the source's rows of {@link #TOMORROW}, if it was written since the run. */
  public void forEachOfTomorrow(Consumer<StoredRow> action) {
    String path = run.folder() + "/" + TOMORROW + ".csv";
    if (held.isEmpty() && OutputFiles.exists(path)) {
      try {
        StoredRow.forEach(
            path, name, run.sources().stream().map(StoredSource::name).toList(), action);
      } catch (InputException e) {
        throw new InputException(
            path,
            "it is not a forecast of this run's sources",
            "Write it again with loadlab forecast, or move it out of the folder");
      }
    }
  }
}
