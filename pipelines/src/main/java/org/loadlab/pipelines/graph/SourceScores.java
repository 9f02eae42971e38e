package org.loadlab.pipelines.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.ledger.Ledger;
import org.loadlab.io.table.SourceData;
import org.loadlab.pipelines.summary.DataNotes;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.live.BacktestPromise;
import org.loadlab.transforms.live.LiveSeries;
import org.loadlab.transforms.live.LiveTechnique;
import org.loadlab.transforms.live.LiveWindow;
import org.loadlab.transforms.series.Level;

/**
 * How the forecasts of one source did.
 *
 * @param labels what each issuer is called, by its name
 */
record SourceScores(SourceData data, Map<String, String> labels, List<LiveSeries> series) {
  List<LiveTechnique> techniques(@Nullable Ledger ledger) {
    return labels.entrySet().stream()
        .map(
            issuer ->
                new LiveTechnique(
                    data.name(),
                    issuer.getKey(),
                    issuer.getValue(),
                    ledger == null
                        ? BacktestPromise.NONE
                        : ledger.promise(data.name(), issuer.getKey()),
                    series.stream()
                        .filter(own -> own.technique().equals(issuer.getKey()))
                        .toList()))
        .toList();
  }

  /** What the scores leave out. Throws {@link InputException} if that is every series. */
  List<String> warnings() {
    List<String> unknown =
        series.stream()
            .filter(own -> !own.found())
            .map(own -> own.name().toString())
            .distinct()
            .toList();
    if (series.stream().noneMatch(LiveSeries::found)) {
      throw new InputException(
          "it has no readings of " + Names.quoted(unknown) + " at the step of the forecasts",
          "Check the names in the column meter, and the step");
    }
    List<String> warnings = new ArrayList<>();
    if (!unknown.isEmpty()) {
      warnings.add(
          unknown.size()
              + " series not scored, since the source lacks them or leaves them out today: "
              + Names.quoted(unknown));
    }
    long leftOut = data.quality().stream().filter(meter -> !meter.used()).count();
    if (leftOut > 0 && series.stream().anyMatch(own -> own.name().meter().equals(Level.TOTAL))) {
      warnings.add(
          DataNotes.count(leftOut, "meter")
              + " left out for too few readings, so sums are scored without them, though earlier forecasts may have had them");
    }
    int late = series.stream().mapToInt(LiveSeries::late).sum();
    if (late > 0) {
      warnings.add(
          DataNotes.count(late, "forecast")
              + " not scored, for being issued when the step was over");
    }
    return warnings;
  }

  /** How many forecasts have no reading, or none yet. */
  long unread() {
    return series.stream().mapToLong(LiveSeries::unread).sum();
  }

  /** Whether forecasts were scored once, and none of the last seven days is. */
  boolean fellSilent() {
    return series.stream().anyMatch(own -> own.in(LiveWindow.ALL).isPresent())
        && series.stream().noneMatch(own -> own.in(LiveWindow.WEEK).isPresent());
  }
}
