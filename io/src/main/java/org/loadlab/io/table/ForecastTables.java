package org.loadlab.io.table;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Timeline;

/** Writes the forecasts of one technique on one source. */
public final class ForecastTables {
  private ForecastTables() {}

  /**
   * The file's name within a run's folder. A source's name may hold anything, so it is made safe.
   */
  public static String name(String source, String technique) {
    boolean safe = source.matches("[a-z0-9][a-z0-9_-]{0,39}");
    String plain = source.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
    return "forecasts/"
        + (safe
            ? source
            : plain.substring(0, Math.min(plain.length(), 30))
                + "-"
                + HexFormat.of().toHexDigits((int) Hashes.of(source)))
        + "-"
        + technique
        + ".csv.gz";
  }

  /** In order of repeat, meter and time. */
  public static void write(String path, String source, List<Forecast> forecasts) {
    Map<Timeline, Map<Long, String>> times = new HashMap<>();
    CsvTable.write(
        path,
        List.of("technique", "source", "meter", "origin", "time", "actual", "forecast", "repeat"),
        table -> {
          for (Forecast forecast :
              forecasts.stream()
                  .sorted(Comparator.comparing(Forecast::trial, Trial.ORDER))
                  .toList()) {
            Trial trial = forecast.trial();
            Axis axis = forecast.axis();
            Map<Long, String> known =
                times.computeIfAbsent(axis.timeline(), unused -> new HashMap<>());
            IntFunction<String> time =
                position -> known.computeIfAbsent(axis.first() + position, axis.timeline()::format);
            for (int point = 0; point < forecast.size(); point++) {
              table.row(
                  trial.technique(),
                  source,
                  trial.meter().isEmpty() ? "total" : trial.meter(),
                  time.apply(forecast.origin(point)),
                  time.apply(forecast.step(point)),
                  forecast.actual(point),
                  forecast.value(point),
                  trial.repeat());
            }
          }
        });
  }
}
