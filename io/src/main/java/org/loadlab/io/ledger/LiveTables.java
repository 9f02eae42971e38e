package org.loadlab.io.ledger;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loadlab.io.table.Table;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.live.BacktestPromise;
import org.loadlab.transforms.live.ErrorDrift;
import org.loadlab.transforms.live.LiveSeries.WindowScores;
import org.loadlab.transforms.live.LiveTechnique;
import org.loadlab.transforms.live.LiveWindow;
import org.loadlab.transforms.live.SeriesName;

/** What {@code loadlab score} writes of one technique. */
public record LiveTables(LiveTechnique live, List<String> metrics) {
  /** All its tables. */
  public List<Table<?>> all() {
    return List.of(scores(), baselines(), series(), drift());
  }

  private Table<?> scores() {
    return named("live-scores", List.of(LiveWindow.values()))
        .column("window", LiveWindow::label)
        .column("n", live::points)
        .columns(metrics, window -> values(live.score(window)))
        .column("fellBack", live::fellBack);
  }

  private Table<?> baselines() {
    record Rival(String window, String name, long points, List<Double> scores) {}
    List<Rival> rivals = new ArrayList<>();
    BacktestPromise promise = live.promise();
    if (promise.points() > 0) {
      rivals.add(
          new Rival(
              "", "backtest", promise.points(), metrics.stream().map(promise::score).toList()));
    }
    for (LiveWindow window : LiveWindow.values()) {
      for (String name : LiveTechnique.BASELINES) {
        Optional<Score> score = live.baseline(name, window);
        rivals.add(
            new Rival(window.label(), name, score.map(Score::points).orElse(0L), values(score)));
      }
    }
    return named("live-baselines", rivals)
        .column("window", Rival::window)
        .column("baseline", Rival::name)
        .column("n", Rival::points)
        .columns(metrics, Rival::scores);
  }

  private Table<?> series() {
    record Scored(SeriesName name, LiveWindow window, WindowScores scores) {}
    List<Scored> rows = new ArrayList<>();
    live.series()
        .forEach(
            own ->
                own.windows()
                    .forEach((window, scores) -> rows.add(new Scored(own.name(), window, scores))));
    return named("live-series", rows)
        .column("level", row -> row.name().level())
        .column("meter", row -> row.name().meter())
        .column("window", row -> row.window().label())
        .column("n", row -> row.scores().score().points())
        .columns(metrics, row -> values(Optional.of(row.scores().score())))
        .column("fellBack", row -> row.scores().fellBack());
  }

  private Table<?> drift() {
    return named("drift", live.drifts())
        .column("level", drift -> drift.series().name().level())
        .column("meter", drift -> drift.series().name().meter())
        .column("MAE", ErrorDrift::error)
        .column("ME", ErrorDrift::bias)
        .column("expected", ErrorDrift::expected)
        .column("expectedFrom", drift -> drift.promised() ? "backtest" : "earlier days");
  }

  private <T> Table<T> named(String name, List<T> rows) {
    return Table.of(name, rows)
        .column(Table.SOURCE, row -> live.source())
        .column("technique", row -> live.technique());
  }

  private List<Double> values(Optional<Score> score) {
    return metrics.stream()
        .map(metric -> score.map(own -> own.value(metric)).orElse(Double.NaN))
        .toList();
  }
}
