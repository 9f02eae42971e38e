package org.loadlab.io.tabular;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.io.tabular.Roles.Role;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.Hint;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Step;

/** Finds the column that names each row's meter or station. */
final class MeterSearch {
  private static final int SURE_RANK = 1;

  private final Roles roles;
  private final RowKeys keys;
  private final SampledTable table;
  private final boolean load;

  MeterSearch(Roles roles, RowKeys keys) {
    this.roles = roles;
    this.keys = keys;
    table = roles.table();
    load = table.request().wantsLoad();
  }

  static boolean isSure(Column column) {
    return column.label().meterRank().orElse(SURE_RANK + 1) <= SURE_RANK;
  }

  /** Of those so named, the surest that tells the rows apart about as well as any. */
  Optional<Column> byName() {
    List<Column> named =
        roles.open(
            column ->
                column.label().meterRank().isPresent()
                    && keys.holdsNames(column)
                    && !holdsItsLoad(column));
    Map<Column, Long> told =
        named.stream()
            .collect(Collectors.toMap(column -> column, column -> keys.told(List.of(column))));
    long most = told.values().stream().reduce(0L, Math::max);
    return named.stream()
        .filter(column -> 100 * told.getOrDefault(column, 0L) >= 98 * most)
        .min(Comparator.comparingInt(column -> column.label().meterRank().orElseThrow()));
  }

  /**
   * A column called feeder or house may hold that one's load in whole numbers. It does if they keep
   * changing, no rows need telling apart, and no other column is named as the load.
   */
  private boolean holdsItsLoad(Column column) {
    return load
        && column.isNumeric()
        && !column.has(Sense.ID, Sense.NAME)
        && column.changes() > Math.max(1, keys.rows() / 10)
        && !keys.repeats(List.of())
        && roles.open(other -> other.isNumeric() && other.label().namesLoad()).isEmpty();
  }

  Optional<Column> find() {
    Optional<Column> byName = byName();
    boolean repeats = keys.repeats(List.of());
    // A region that all rows share names no meter, if anything else does.
    if (byName.isPresent()
        && (byName.get().label().meterRank().orElseThrow() < 3
            || !keys.repeats(List.of(byName.get())))) {
      requireNoPeriods(byName.get());
      roles.give(byName.get(), Role.METER, "named as the meter");
      return byName;
    }
    // Stations are averaged, so they need telling apart only where their stamps meet.
    if (!repeats && !load) {
      return Optional.empty();
    }
    int date = stampsAt();
    // In a wide table every column is numeric, and stamps do not repeat.
    List<Column> candidates =
        roles
            .open(
                column ->
                    column.label().senses().stream()
                            .allMatch(
                                Set.of(Sense.METER, Sense.SITE, Sense.AREA, Sense.ID, Sense.NAME)
                                    ::contains)
                        && !column.label().text().isEmpty()
                        && keys.holdsNames(column)
                        && 20 * column.cells().stream().filter(String::isEmpty).count()
                            < table.rows().size()
                        && (repeats
                            ? !keys.repeats(List.of(column))
                            : column.changes() <= 1
                                && (!column.isNumeric() || column.index() < date)))
            .stream()
            .sorted(Comparator.comparingInt(column -> column.distinct().size()))
            .toList();
    if (candidates.size() > 1 && !repeats) {
      candidates = varying(candidates);
    }
    Optional<Column> found = candidates.stream().findFirst();
    found.ifPresent(
        column -> {
          requireNoPeriods(column);
          roles.give(
              column,
              Role.METER,
              repeats ? "tells rows of one time apart" : "holds the same name in a run of rows");
          if (repeats && load) {
            roles.assume(
                "each name in the column "
                    + Names.quote(column.name())
                    + " is taken as a meter; if they are channels, set "
                    + Hint.of("columns.channel", column.name()));
          }
        });
    return found;
  }

  /** The first column that has a role, which is that of the stamps in the usual order of things. */
  private int stampsAt() {
    List<Column> open = roles.open();
    return table.columns().stream()
        .filter(column -> !open.contains(column))
        .mapToInt(Column::index)
        .findFirst()
        .orElse(0);
  }

  /**
   * Those that the whole file shows to vary; throws {@link InputException} unless they vary
   * together.
   */
  private List<Column> varying(List<Column> candidates) {
    Set<List<String>> seen = new HashSet<>();
    int width = table.leastCells();
    table.scan(
        row -> {
          List<String> cells = candidates.stream().map(column -> row.text(column.index())).toList();
          if (row.size() >= width
              && !cells.contains("")
              && !cells.get(0).equals(candidates.get(0).name())) {
            seen.add(cells);
          }
          return seen.size() < 1000;
        });
    List<Column> varying =
        IntStream.range(0, candidates.size())
            .filter(i -> seen.stream().map(cells -> cells.get(i)).distinct().count() > 1)
            .mapToObj(candidates::get)
            .toList();
    if (varying.size() > 1) {
      throw new InputException(
              "any of the columns " + Column.quoted(varying) + " may name the meter",
              "Name the right one, as in " + Hint.of("columns.meter", varying.get(0).name()))
          .settledBy(Column.doubt("columns.meter", varying));
    }
    return varying;
  }

  /** Meters named 1 to 24 that each have a row for every date are more likely its hours. */
  private void requireNoPeriods(Column column) {
    DoubleSummaryStatistics range = column.range();
    int count = column.distinct().size();
    boolean ofADay =
        Stream.of(24, 48, 96, 144, 288).anyMatch(usual -> Math.abs(count - usual) <= usual / 24);
    if (!isSure(column)
        && column.isNumeric()
        && ofADay
        && range.getMin() <= 1
        && range.getMax() - range.getMin() == count - 1
        && keys.stamps().stream()
            .allMatch(
                stamp -> !stamp.matches("-?\\d{1,12}") || Long.parseLong(stamp) % Step.DAY == 0)) {
      throw new InputException(
          "the column "
              + Names.quote(column.name())
              + " counts to "
              + (int) range.getMax()
              + " on each date, so it may hold the hour or the meter",
          "Set "
              + Hint.of("columns.timeOfDay", column.name())
              + " or "
              + Hint.of("columns.meter", column.name()));
    }
  }
}
