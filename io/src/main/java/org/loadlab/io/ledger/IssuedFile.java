package org.loadlab.io.ledger;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.table.Table;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.live.IssuedBlock;
import org.loadlab.transforms.live.SeriesName;
import org.loadlab.transforms.series.Step;

/**
 * A table of forecasts: one issue of a ledger, or what another system issued.
 *
 * @param recorded whether it is a ledger's
 */
public record IssuedFile(InputFile file, boolean recorded) implements Serializable {
  /** What the forecasts of a table without the column {@code technique} are called. */
  public static final String UNNAMED = "external";

  private static final Pattern QUANTILE = Pattern.compile("[qQ]\\d{1,2}(\\.\\d{1,12})?");

  /** The tables that some paths, folders and globs stand for. */
  public static List<IssuedFile> match(List<String> paths) {
    return InputFiles.match(paths).stream()
        .flatMap(file -> file.unzip().stream())
        .map(file -> new IssuedFile(file, false))
        .toList();
  }

  /**
   * One source's forecasts.
   *
   * @param sources the names of all the study's
   * @param zone of times that have no offset; null refuses them
   */
  public List<IssuedBlock> read(String source, List<String> sources, @Nullable ZoneId zone) {
    record Key(String technique, SeriesName series, String step) {}
    Map<Key, Points> blocks = new LinkedHashMap<>();
    Map<String, Long> seconds = new HashMap<>();
    LedgerRow.forEach(
        file,
        row -> {
          if (!sourceOf(row, sources).equals(source)) {
            return;
          }
          String technique = row.optional("technique");
          if (row.has("meter") && row.text("meter").isEmpty()) {
            throw new InputException(row.place(), "it names no meter", "Name one, or write total");
          }
          Key key =
              new Key(
                  technique.isEmpty() ? UNNAMED : technique,
                  new SeriesName(row.optional("level"), row.optional("meter")),
                  row.optional("step"));
          blocks
              .computeIfAbsent(key, unused -> new Points(row))
              .add(
                  row,
                  column ->
                      seconds.computeIfAbsent(
                          row.text(column), unused -> second(row, column, zone)));
        });
    return blocks.entrySet().stream()
        .map(
            block ->
                block.getValue().block(this, block.getKey().technique(), block.getKey().series()))
        .toList();
  }

  private static String sourceOf(LedgerRow row, List<String> sources) {
    if (sources.size() == 1 && !row.has(Table.SOURCE)) {
      return sources.get(0);
    }
    if (!sources.contains(row.text(Table.SOURCE))) {
      throw row.fault(
          Table.SOURCE, "is not in the study", Names.suggest(row.text(Table.SOURCE), sources));
    }
    return row.text(Table.SOURCE);
  }

  private static long second(LedgerRow row, String column, @Nullable ZoneId zone) {
    String text = row.text(column).strip().replaceFirst(" ", "T");
    // Databases write an offset as +01 or +0100.
    text =
        text.replaceFirst("(T.*[-+]\\d\\d)$", "$1:00")
            .replaceFirst("(T.*[-+]\\d\\d)(\\d\\d)$", "$1:$2");
    TemporalAccessor time;
    try {
      time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(text, ZonedDateTime::from, LocalDateTime::from);
    } catch (DateTimeParseException e) {
      throw row.fault(column, "is not a date and a time", "Write one such as 2024-03-08T10:00Z");
    }
    if (time.get(ChronoField.YEAR) < 1 || time.get(ChronoField.YEAR) > 9999) {
      throw row.fault(column, "is out of range", "Give a year of four digits");
    }
    if (time instanceof ZonedDateTime zoned) {
      return zoned.toEpochSecond();
    }
    LocalDateTime local = (LocalDateTime) time;
    if (zone == null) {
      throw row.fault(
          column,
          "has no offset, and the source states no calendar",
          "Add Z or an offset such as +01:00, or set the source's calendar");
    }
    if (zone.getRules().getValidOffsets(local).size() != 1) {
      throw row.fault(
          column,
          "is a time that the clock of " + zone + " skipped or repeated",
          "Give the times their offsets");
    }
    return local.atZone(zone).toEpochSecond();
  }

  /** A block that is being read. */
  private static final class Points {
    private final SortedMap<Double, String> levels = new TreeMap<>();
    private final @Nullable Step step;
    private final LongStream.Builder issued = LongStream.builder();
    private final LongStream.Builder origins = LongStream.builder();
    private final LongStream.Builder times = LongStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();
    private final DoubleStream.Builder quantiles = DoubleStream.builder();
    private final BitSet fellBack = new BitSet();
    private int size;

    Points(LedgerRow first) {
      for (String column : first.header()) {
        double level =
            QUANTILE.matcher(column).matches()
                ? new BigDecimal(column.substring(1)).movePointLeft(2).doubleValue()
                : 0;
        if (level > 0) {
          levels.put(level, column);
        }
      }
      try {
        step = first.optional("step").isEmpty() ? null : Step.parse(first.text("step"));
      } catch (InputException e) {
        throw e.at(first.place() + ", step");
      }
    }

    void add(LedgerRow row, ToLongFunction<String> second) {
      times.add(second.applyAsLong("time"));
      values.add(row.number("forecast"));
      boolean hasOrigin = !row.optional("origin").isEmpty();
      issued.add(
          hasOrigin && row.optional("issued").isEmpty()
              ? IssuedBlock.UNSTATED
              : second.applyAsLong("issued"));
      origins.add(hasOrigin ? second.applyAsLong("origin") : IssuedBlock.UNSTATED);
      levels.values().forEach(column -> quantiles.add(row.number(column)));
      fellBack.set(
          size++, Ledger.isFallback(row.optional(Ledger.BASIS), row.optional("technique")));
    }

    IssuedBlock block(IssuedFile from, String technique, SeriesName series) {
      return new IssuedBlock(
          from.file().name(),
          from.recorded(),
          technique,
          series,
          step,
          List.copyOf(levels.keySet()),
          issued.build().toArray(),
          origins.build().toArray(),
          times.build().toArray(),
          values.build().toArray(),
          quantiles.build().toArray(),
          fellBack);
    }
  }
}
