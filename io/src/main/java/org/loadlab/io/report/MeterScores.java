package org.loadlab.io.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.technique.Decision;

/**
 * The scores of single meters and nodes that the page holds. The more meters there are, the fewer
 * techniques and metrics are kept, so that the page grows slowly.
 */
final class MeterScores {
  private static final int MOST_ROWS = 60_000;
  private static final int MOST_SCORES = 180_000;
  private static final int MOST_TECHNIQUES = 12;

  private MeterScores() {}

  /**
   * Those of the first repeat.
   *
   * @param metrics in order of preference
   * @param sources how many share the page
   */
  static Columns of(SourceReport source, List<String> metrics, int sources) {
    List<Scoreboard.Row> best =
        source.distinct().stream()
            .filter(
                row ->
                    !source.board().option(row, Decision.TARGET.name()).equalsIgnoreCase("total"))
            .limit(MOST_TECHNIQUES)
            .toList();
    int meters = (int) best.stream().mapToDouble(Scoreboard.Row::meters).reduce(1, Math::max);
    Set<String> techniques =
        best.stream()
            .limit(Math.max(1, MOST_ROWS / sources / meters))
            .map(Scoreboard.Row::technique)
            .collect(Collectors.toSet());
    List<String> kept =
        metrics.stream()
            .limit(Math.max(1, MOST_SCORES / sources / meters / Math.max(1, techniques.size())))
            .toList();
    List<List<Object>> rows = new ArrayList<>();
    source
        .stored()
        .forEach(
            "meter-scores.csv",
            row -> {
              if (techniques.contains(row.text("technique")) && row.number("repeat") == 1) {
                List<Object> cells =
                    new ArrayList<>(
                        List.of(
                            row.text("technique"),
                            row.has("level") ? row.text("level") : "",
                            row.text("meter")));
                kept.forEach(metric -> cells.add(row.number(metric)));
                rows.add(cells);
              }
            });
    // Shards of Parquet come in no order, and a report must repeat exactly.
    rows.sort(
        Comparator.<List<Object>, String>comparing(cells -> cells.get(0).toString())
            .thenComparing(cells -> cells.get(1).toString())
            .thenComparing(cells -> cells.get(2).toString()));
    Columns columns =
        new Columns(
            Stream.concat(Stream.of("technique", "level", "meter"), kept.stream()).toList());
    rows.forEach(columns::add);
    return columns;
  }
}
