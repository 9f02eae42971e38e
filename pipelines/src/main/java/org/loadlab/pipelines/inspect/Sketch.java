package org.loadlab.pipelines.inspect;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.preprocess.Screened;
import org.loadlab.transforms.screen.Verdict;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.series.Version;
import org.loadlab.transforms.technique.Decision;

/**
 * A series as it is drawn: by the hour on its local clock, or by its own step if that is longer.
 * Sketches add up, so that many meters give their mean.
 *
 * @param name of the meter or the station
 * @param unit of its values
 * @param members how many meters it stands for
 * @param cells in order of time
 */
public record Sketch(String name, String unit, int members, List<Cell> cells)
    implements Serializable {
  private static final int HOUR = 3600;

  /** Over three years of hours. The latest are kept. */
  private static final int MOST_CELLS = 30_000;

  /**
   * The readings of one hour or step.
   *
   * @param time its start, in seconds since 1970 on the local clock
   * @param sum of all readings, the screened ones too
   * @param read how many there are
   * @param gaps how many are missing
   * @param screened how many cannot be load
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  @JsonPropertyOrder({"time", "sum", "read", "gaps", "screened"})
  public record Cell(long time, float sum, int read, int gaps, int screened) {
    static Cell of(long time, double value, boolean screened) {
      return Double.isNaN(value)
          ? new Cell(time, 0, 0, 1, 0)
          : new Cell(time, (float) value, 1, 0, screened ? 1 : 0);
    }

    Cell plus(Cell other) {
      return new Cell(
          time, sum + other.sum, read + other.read, gaps + other.gaps, screened + other.screened);
    }
  }

  /** Keeps the latest cells. */
  public Sketch {
    cells = List.copyOf(cells.subList(Math.max(0, cells.size() - MOST_CELLS), cells.size()));
  }

  static Sketch of(Series meter, @Nullable ZoneId calendar) {
    Axis axis = meter.axis();
    Verdict verdict = Screened.verdict(meter, Decision.Screening.DEFAULT);
    BitSet screened = verdict.gaps();
    screened.or(verdict.doubted());
    boolean clocked = axis.timeline().hasClock();
    long step = axis.step().nominalSeconds();
    boolean withinDay = clocked && step < Step.DAY;
    ZoneId zone = calendar != null && withinDay ? calendar : axis.timeline().zone();
    SortedMap<Long, Cell> cells = new TreeMap<>();
    for (int i = 0; i < meter.size(); i++) {
      long time = clocked ? localHour(axis.start(i), zone) : i;
      double value = withinDay ? meter.value(i) * HOUR / (double) step : meter.value(i);
      cells.merge(time, Cell.of(time, value, screened.get(i)), Cell::plus);
    }
    String unit = withinDay ? "kW" : clocked ? "kWh in " + axis.step() : "";
    return new Sketch(meter.id(), unit, 1, List.copyOf(cells.values()));
  }

  /** Of its observations, or else the mean of the forecasts of each time. */
  static Sketch of(Covariate station, @Nullable ZoneId calendar) {
    ZoneId zone = calendar == null ? ZoneOffset.UTC : calendar;
    NavigableMap<Long, Cell> cells = new TreeMap<>();
    BiConsumer<Long, Double> add =
        (second, value) -> {
          long time = localHour(second, zone);
          cells.merge(time, Cell.of(time, value, false), Cell::plus);
        };
    long step = Math.max(HOUR, station.spacing());
    for (int i = 0; i < station.size(); i++) {
      add.accept(station.time(i), station.value(i));
      long next = station.time(Math.min(i + 1, station.size() - 1));
      for (long missed = Math.max(station.time(i) + step, next - MOST_CELLS * step);
          missed + step / 2 < next;
          missed += step) {
        add.accept(missed, Double.NaN);
      }
    }
    for (Version version : station.versions()) {
      for (int i = 0; i < version.times().length; i++) {
        add.accept(version.times()[i], version.values()[i]);
      }
    }
    String unit = station.name().equals("temperature") ? "°C" : station.name();
    return new Sketch(station.station(), unit, 1, List.copyOf(cells.values()));
  }

  private static long localHour(long second, ZoneId zone) {
    long local =
        second + zone.getRules().getOffset(Instant.ofEpochSecond(second)).getTotalSeconds();
    return local - Math.floorMod(local, HOUR);
  }

  /** The two together, with no name. */
  Sketch plus(Sketch other) {
    SortedMap<Long, Cell> sum = new TreeMap<>();
    Stream.concat(cells.stream(), other.cells.stream())
        .forEach(cell -> sum.merge(cell.time(), cell, Cell::plus));
    return new Sketch("", unit, members + other.members, List.copyOf(sum.values()));
  }

  /** A screened reading says more of a meter than a gap does. */
  long flaws() {
    return cells.stream().mapToLong(cell -> 100L * cell.screened() + cell.gaps()).sum();
  }

  /** Java's serialization of so many small records would take longer than reading them did. */
  private Object writeReplace() {
    ByteBuffer bytes = ByteBuffer.allocate(cells.size() * Bytes.CELL);
    cells.forEach(
        cell ->
            bytes
                .putLong(cell.time())
                .putFloat(cell.sum())
                .putInt(cell.read())
                .putInt(cell.gaps())
                .putInt(cell.screened()));
    return new Bytes(name, unit, members, bytes.array());
  }

  private record Bytes(String name, String unit, int members, byte[] packed)
      implements Serializable {
    static final int CELL = Long.BYTES + Float.BYTES + 3 * Integer.BYTES;

    private Object readResolve() {
      List<Cell> cells = new ArrayList<>();
      for (ByteBuffer in = ByteBuffer.wrap(packed); in.hasRemaining(); ) {
        cells.add(new Cell(in.getLong(), in.getFloat(), in.getInt(), in.getInt(), in.getInt()));
      }
      return new Sketch(name, unit, members, cells);
    }
  }
}
