package org.loadlab.io.table;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.loadlab.transforms.series.Series;

/** Readings as a Parquet file with a row for each. */
public final class ReadingsParquet {
  private ReadingsParquet() {}

  /** Writes some meters one after another, without their gaps, and holds one at a time. */
  public static void write(String path, Stream<Series> meters) {
    ParquetTable.write(
        path,
        List.of("meter", "time", "kwh"),
        List.of(CellType.TEXT, CellType.INSTANT, CellType.REAL),
        row ->
            meters.forEachOrdered(
                meter -> {
                  for (int i = 0; i < meter.size(); i++) {
                    if (!Double.isNaN(meter.value(i))) {
                      row.accept(
                          List.of(
                              meter.id(),
                              Instant.ofEpochSecond(meter.axis().start(i)),
                              meter.value(i)));
                    }
                  }
                }));
  }
}
