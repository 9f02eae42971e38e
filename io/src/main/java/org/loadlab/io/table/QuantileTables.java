package org.loadlab.io.table;

import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.stacking.HouseholdForecast;
import org.loadlab.transforms.stacking.QuantileForecast;

/** Writes the stack's quantile forecasts. */
public final class QuantileTables {
  private static final int FAN_DAYS = 7;

  private QuantileTables() {}

  /** A household's file within a run's folder. Its name may hold anything, so it is made safe. */
  public static String name(String source, String meter) {
    String plain = meter.replaceAll("\\W+", "_");
    return ForecastTables.name(
        source,
        "quantiles-"
            + plain.substring(0, Math.min(plain.length(), 30))
            + "-"
            + HexFormat.of().toHexDigits((int) Hashes.of(meter)));
  }

  /** Writes all of one household's days. */
  public static void write(
      String path, String source, HouseholdForecast forecast, List<Double> levels) {
    CsvTable.write(path, header(levels), table -> rows(table, source, forecast, 0, levels));
  }

  /** Writes the last week of a few households of each source, in the order given. */
  public static void writeFans(
      String path, Map<String, List<HouseholdForecast>> bySource, List<Double> levels) {
    CsvTable.write(
        path,
        header(levels),
        table ->
            bySource.forEach(
                (source, homes) -> {
                  for (HouseholdForecast home : homes) {
                    rows(table, source, home, Math.max(0, home.days() - FAN_DAYS), levels);
                  }
                }));
  }

  private static List<Object> header(List<Double> levels) {
    return List.of("source", "meter", "origin", "time", "actual", "mean", columns(levels));
  }

  /** The names of the levels' columns, such as {@code q97.5}. */
  static List<String> columns(List<Double> levels) {
    return levels.stream()
        .map(
            level ->
                "q"
                    + BigDecimal.valueOf(level)
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString())
        .toList();
  }

  private static void rows(
      CsvTable table, String source, HouseholdForecast forecast, int fromDay, List<Double> levels) {
    for (int day = fromDay; day < forecast.days(); day++) {
      QuantileForecast block = forecast.quantiles(day, levels);
      Axis times = block.times();
      String origin = times.format(-1);
      for (int slot = 0; slot < times.size(); slot++) {
        table.row(
            source,
            block.meter(),
            origin,
            times.format(slot),
            forecast.actual(day * times.size() + slot),
            block.mean(slot),
            block.quantiles(slot));
      }
    }
  }
}
