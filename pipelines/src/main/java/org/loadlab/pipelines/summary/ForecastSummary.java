package org.loadlab.pipelines.summary;

import java.util.List;
import org.loadlab.io.table.PredictionTable;

/** Says in a line what was forecast for a source. */
public final class ForecastSummary {
  private ForecastSummary() {}

  /** Only a single series is added up, since a network's nodes hold one another. */
  public static String of(String source, List<PredictionTable.Block> blocks) {
    PredictionTable.Block first = blocks.get(0);
    if (blocks.size() > 1 || first.points().isEmpty()) {
      return source + ": " + DataNotes.number(blocks.size()) + " series, " + steps(first);
    }
    double total = first.points().stream().mapToDouble(PredictionTable.Point::value).sum();
    return source
        + ": "
        + steps(first)
        + (first.axis().timeline().hasClock() ? DataNotes.addingUpTo(total) : "");
  }

  private static String steps(PredictionTable.Block block) {
    return DataNotes.count(block.points().size(), "step")
        + (block.points().isEmpty()
            ? ""
            : " from " + block.axis().format(block.points().get(0).step()));
  }
}
