package org.loadlab.io.table;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Timeline;

/** The forecasts of one technique on one source. */
public final class ForecastTables {
  private ForecastTables() {}

  /** The file's name within a run's folder. */
  public static String name(String source, String technique) {
    return "forecasts/" + fileName(source) + "-" + technique + ".csv.gz";
  }

  /** The same for the Parquet file that holds a meter's. */
  public static String name(String source, String technique, String meter, Shards shards) {
    return "forecasts/" + fileName(source) + "-" + technique + "/" + shards.fileOf(meter);
  }

  /** A source's name as part of a file's. Ledgers are laid out by it, so it must not change. */
  public static String fileName(String source) {
    String plain = source.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
    return source.matches("[a-z0-9][a-z0-9_-]{0,39}")
        ? source
        : plain.substring(0, Math.min(plain.length(), 30))
            + "-"
            + HexFormat.of().toHexDigits((int) Hashes.of(source));
  }

  /** In order of repeat, meter, issue and time. */
  public static Table<?> of(String source, List<Forecast> forecasts) {
    Map<Timeline, Map<Long, String>> known = new HashMap<>();
    Map<ZoneId, Map<Instant, String>> issues = new HashMap<>();
    BiFunction<Axis, Integer, String> time =
        (axis, position) ->
            known
                .computeIfAbsent(axis.timeline(), unused -> new HashMap<>())
                .computeIfAbsent(axis.first() + position, axis.timeline()::format);
    List<Forecast> ordered =
        forecasts.stream().sorted(Comparator.comparing(Forecast::trial, Trial.ORDER)).toList();
    return Indexed.table("forecasts", ordered, Forecast::size)
        .column("technique", at -> at.of().trial().technique())
        .column(Table.SOURCE, at -> source)
        .column("meter", at -> target(at.of().trial().meter()))
        .column("origin", at -> time.apply(at.of().axis(), at.of().origin(at.index())))
        .column("time", at -> time.apply(at.of().axis(), at.of().step(at.index())))
        .column("actual", at -> at.of().actual(at.index()))
        .column("forecast", at -> at.of().value(at.index()))
        .column("repeat", at -> at.of().trial().repeat())
        .column(
            "issued",
            at ->
                !at.of().axis().timeline().hasClock()
                    ? ""
                    : issues
                        .computeIfAbsent(
                            at.of().axis().timeline().zone(), unused -> new HashMap<>())
                        .computeIfAbsent(
                            at.of().issued(at.index()),
                            issued ->
                                DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                                    issued.atZone(at.of().axis().timeline().zone()))))
        .columns(
            QuantileTables.columns(ordered.isEmpty() ? List.of() : ordered.get(0).levels()),
            at -> at.of().quantiles(at.index()))
        .columnIf(
            ordered.stream().anyMatch(own -> !own.trial().level().isEmpty()),
            "level",
            at -> at.of().trial().level());
  }

  /** What the column {@code meter} says of a meter, or of none. */
  static String target(String meter) {
    return meter.isEmpty() ? "total" : meter;
  }
}
