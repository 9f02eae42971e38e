package org.loadlab.io.ledger;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.io.table.ForecastTables;
import org.loadlab.io.table.Table;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.live.BacktestPromise;
import org.loadlab.transforms.live.SeriesName;

/**
 * A ledger's copy of what a technique scored in its backtest, so that scoring needs no run folder.
 * It follows the run of the latest issue: after the study is run again, the new scores are the
 * promise.
 */
record PromiseFiles(Ledger ledger, String source, String technique) {
  private static final String ERROR = "MAE";
  private static final List<String> NO_SCORES =
      List.of("source", "technique", "since", "run", "level", "meter", "n");

  /** A row of the file. Its meter is empty for the technique as a whole. */
  private record Promised(String level, String meter, long points, List<Double> scores) {}

  private String path() {
    return ledger.folder()
        + "/backtests/"
        + ForecastTables.fileName(source)
        + "-"
        + technique
        + Ledger.ENDING;
  }

  /** Copies a run's scores, unless they are there, or those of a later issue are. */
  void add(StoredSource backtest, Instant issued) {
    String run = "r" + HexFormat.of().toHexDigits(Hashes.of(backtest.run().manifest()));
    if (isCurrent(run, issued)) {
      return;
    }
    List<String> metrics = backtest.run().metrics().stream().map(Metric::name).toList();
    List<Promised> rows = new ArrayList<>();
    for (String file : List.of("scores.csv", "meter-scores.csv")) {
      backtest.forEach(
          file,
          row -> {
            if (row.text("technique").equals(technique) && row.number("repeat") == 1) {
              rows.add(
                  new Promised(
                      row.has("level") ? row.text("level") : "",
                      row.has("meter") ? row.text("meter") : "",
                      (long) row.number("n"),
                      metrics.stream().map(row::number).toList()));
            }
          });
    }
    Table.of("backtest", rows)
        .columns(
            NO_SCORES,
            row ->
                List.of(
                    source,
                    technique,
                    issued.toString(),
                    run,
                    row.level(),
                    row.meter(),
                    row.points()))
        .columns(metrics, Promised::scores)
        .write(path());
  }

  private boolean isCurrent(String run, Instant issued) {
    Set<Boolean> current = new HashSet<>();
    try {
      LedgerRow.forEach(
          new InputFile(path(), "", 0),
          row ->
              current.add(
                  row.text("run").equals(run)
                      || row.text("since").compareTo(issued.toString()) > 0));
    } catch (InputException missingOrDamaged) {
      return false;
    }
    return current.contains(true);
  }

  BacktestPromise read() {
    if (!OutputFiles.exists(path())) {
      return BacktestPromise.NONE;
    }
    Map<String, Double> scores = new HashMap<>();
    Map<SeriesName, Double> errors = new HashMap<>();
    long[] points = {0};
    LedgerRow.forEach(
        new InputFile(path(), "", 0),
        row -> {
          if (row.text("meter").isEmpty()) {
            points[0] = (long) row.number("n");
            row.header().stream()
                .filter(column -> !NO_SCORES.contains(column))
                .forEach(metric -> scores.put(metric, row.number(metric)));
          } else if (row.has(ERROR)) {
            errors.put(new SeriesName(row.text("level"), row.text("meter")), row.number(ERROR));
          }
        });
    if (errors.isEmpty()) {
      errors.put(SeriesName.TOTAL, scores.getOrDefault(ERROR, Double.NaN));
    }
    return new BacktestPromise(points[0], scores, errors);
  }
}
