package org.loadlab.io.tabular;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.io.tabular.Roles.Role;
import org.loadlab.io.text.Delimited;
import org.loadlab.io.words.Label;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.Hint;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.Register;
import org.loadlab.transforms.series.Step;

/**
 * Finds the columns of units, channels and meters, and checks that with the stamp they tell the
 * rows apart.
 */
final class LabelSearch {
  private static final int LEAST_ROWS_TO_JUDGE = 24;
  private static final int MOST_CHANNELS = 40;
  private static final int SURE_RANK = 1;

  private final Roles roles;
  private final SampledTable table;
  private final List<String> stamps;
  private final int rows;
  private final boolean load;
  private final List<Column> channels = new ArrayList<>();
  private final List<Column> units = new ArrayList<>();

  private LabelSearch(Roles roles, List<String> stamps) {
    this.roles = roles;
    this.stamps = stamps;
    table = roles.table();
    rows = (int) stamps.stream().filter(stamp -> !stamp.isEmpty()).count();
    load = table.request().wantsLoad();
  }

  /**
   * @param stamps what tells each of the first rows' times apart
   */
  static LabelColumns find(Roles roles, List<String> stamps) {
    return new LabelSearch(roles, stamps).find();
  }

  private LabelColumns find() {
    Optional<Column> named = roles.named("columns.meter", Role.METER);
    roles.named("columns.channel", Role.CHANNEL).ifPresent(channels::add);
    roles
        .open(LabelSearch::holdsUnits)
        .forEach(
            column -> {
              roles.give(column, Role.UNIT, "holds units");
              units.add(column);
            });
    Optional<Column> byName =
        named.isPresent() || table.request().names("wide") ? Optional.empty() : meterByName();
    List<Column> known =
        Stream.concat(named.stream(), byName.filter(LabelSearch::isSure).stream()).toList();
    for (Column column : roles.open(column -> !known.contains(column) && holdsNames(column))) {
      channelEvidence(column, known)
          .ifPresent(
              why -> {
                roles.give(column, Role.CHANNEL, why);
                channels.add(column);
              });
    }
    Optional<Column> meter = named.isPresent() || table.request().names("wide") ? named : meter();
    requireRowsToldApart(meter);
    return new LabelColumns(
        meter.map(Column::index).orElse(-1),
        named.isPresent() || meter.filter(LabelSearch::isSure).isPresent(),
        channels.stream().map(Column::index).toList(),
        units.stream().map(Column::index).toList(),
        table
            .preamble()
            .meter()
            .filter(unused -> table.source().text("meter").isEmpty())
            .orElse(table.request().meterOfFile()));
  }

  private static boolean isSure(Column column) {
    return column.label().meterRank().orElse(SURE_RANK + 1) <= SURE_RANK;
  }

  private static boolean holdsUnits(Column column) {
    if (column.isNumeric()) {
      return false;
    }
    Predicate<String> isUnit =
        cell ->
            cell.length() > 1
                && Label.of(cell).senses().size() == 1
                && Label.of(cell).unknown().isEmpty()
                && Label.of(cell).loadUnit().isPresent();
    return (column.label().isJust(Sense.UNIT, Sense.CHANNEL, Sense.LOAD, Sense.USE, Sense.ID)
            && column.has(Sense.UNIT))
        || column.distinct().stream().allMatch(isUnit);
  }

  private Optional<String> channelEvidence(Column column, List<Column> meters) {
    List<String> cells = column.distinct();
    if (cells.size() > MOST_CHANNELS) {
      return Optional.empty();
    }
    boolean named =
        column.has(Sense.CHANNEL)
            && !column.has(
                Sense.METER,
                Sense.SITE,
                Sense.AREA,
                Sense.DAY,
                Sense.PERIOD,
                Sense.FOREIGN,
                Sense.WEATHER);
    List<Label> labels =
        column.isNumeric()
            ? List.of()
            : cells.stream().map(named ? Label::ofCell : Label::of).toList();
    boolean tellsApart =
        10 * told(meters) < 9L * told(Stream.concat(meters.stream(), Stream.of(column)).toList());
    if (!load) {
      return tellsApart
              && labels.stream().anyMatch(label -> label.weather().isPresent() && label.isPlain())
          ? Optional.of("names quantities of weather")
          : Optional.empty();
    }
    if (named
        && column.label().unknown().isEmpty()
        && !column.has(Sense.STATUS)
        && (tellsApart || !column.isNumeric())) {
      if (!tellsApart && RowRemarks.fill(column, table, keysOf(meters))) {
        roles.give(column, Role.UNUSED, "remarks on each row");
        return Optional.empty();
      }
      return Optional.of("named as the channel");
    }
    long kinds =
        labels.stream()
            .map(label -> List.of(label.flow(), label.part(), label.otherQuantity()))
            .distinct()
            .count();
    boolean flows =
        !labels.isEmpty()
            && (named || !column.has(Sense.STATUS, Sense.AREA))
            && labels.stream()
                .allMatch(
                    label ->
                        label.unknown().isEmpty()
                            && (label.flow() != Register.Flow.UNSTATED
                                && (named || label.flow() != Register.Flow.GENERATION)));
    boolean quantities =
        tellsApart
            && kinds > 1
            && 2
                    * labels.stream()
                        .filter(
                            label ->
                                label.namesLoad()
                                    || label.otherQuantity().isPresent()
                                    || label.has(Sense.PART))
                        .count()
                >= labels.size();
    return flows || quantities || (named && tellsApart)
        ? Optional.of("names what its rows count")
        : Optional.empty();
  }

  private List<Integer> keysOf(List<Column> meters) {
    return Stream.concat(
            meters.stream(),
            roles.having(Role.DATE, Role.TIME, Role.PERIOD, Role.ZONE, Role.CHANNEL).stream())
        .map(Column::index)
        .toList();
  }

  /** Of those so named, the surest that tells the rows apart about as well as any. */
  private Optional<Column> meterByName() {
    List<Column> named =
        roles.open(
            column ->
                column.label().meterRank().isPresent()
                    && holdsNames(column)
                    && !holdsItsLoad(column));
    Map<Column, Long> told =
        named.stream().collect(Collectors.toMap(column -> column, column -> told(List.of(column))));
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
        && column.changes() > Math.max(1, rows / 10)
        && !repeats(List.of())
        && roles.open(other -> other.isNumeric() && other.label().namesLoad()).isEmpty();
  }

  private Optional<Column> meter() {
    Optional<Column> byName = meterByName();
    boolean repeats = repeats(List.of());
    // A region that all rows share names no meter, if anything else does.
    if (byName.isPresent()
        && (byName.get().label().meterRank().orElseThrow() < 3
            || !repeats(List.of(byName.get())))) {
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
                        && holdsNames(column)
                        && 20 * column.cells().stream().filter(String::isEmpty).count()
                            < table.rows().size()
                        && (repeats
                            ? !repeats(List.of(column))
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
        && stamps.stream()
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

  /** Not fractions, not blank, and no number of the row. */
  private boolean holdsNames(Column column) {
    if (column.filled().isEmpty() || (column.isNumeric() && column.hasFractions())) {
      return false;
    }
    long times = stamps.stream().distinct().count();
    boolean counts =
        rows > 2
            && column.distinct().size() >= rows
            && (times >= rows || (rows >= LEAST_ROWS_TO_JUDGE && 4 * times >= rows));
    return !counts;
  }

  /**
   * A station often reports twice at one time, so weather must repeat more to show that there are
   * several.
   */
  private boolean repeats(List<Column> meters) {
    return 10 * told(meters) < (load ? 9L : 6L) * rows;
  }

  /** How many rows the stamp, the channels, the units and some more columns tell apart. */
  private long told(List<Column> more) {
    List<Column> keys = Stream.of(channels, units, more).flatMap(List::stream).toList();
    return IntStream.range(0, stamps.size())
        .filter(row -> !stamps.get(row).isEmpty())
        .mapToObj(
            row ->
                Stream.concat(
                        Stream.of(stamps.get(row)),
                        keys.stream().map(column -> column.cells().get(row)))
                    .toList())
        .distinct()
        .count();
  }

  /**
   * Rows that differ in something unknown would be taken for conflicting duplicates, and most of
   * them lost.
   */
  private void requireRowsToldApart(Optional<Column> meter) {
    List<Column> meters = meter.stream().toList();
    long told = told(meters);
    long different =
        table.rows().stream().map(Delimited.Line::cells).distinct().count()
            - (table.rows().size() - rows);
    if (rows < LEAST_ROWS_TO_JUDGE
        || table.source().text("maxLost").isPresent()
        || (load ? 4 * told > 3 * different : 3 * told >= different)) {
      return;
    }
    List<Column> telling =
        roles.open(
            column ->
                holdsNames(column)
                    && !(column.isNumeric() && column.label().namesLoad())
                    && 4 * column.distinct().size() <= rows
                    && 10 * told(Stream.concat(meters.stream(), Stream.of(column)).toList())
                        >= 9 * different);
    String cause =
        "many rows have the " + (meter.isPresent() ? "meter and the " : "") + "stamp of another";
    if (telling.isEmpty()) {
      throw new InputException(
          cause + ", and no column is known to tell them apart",
          "Name the column of meters with columns.meter, or that of hours with columns.timeOfDay; if later rows correct earlier ones, set "
              + Hint.of("maxLost", "100%"));
    }
    String name = telling.get(0).name();
    throw new InputException(
        cause + ", and differ in " + Column.quoted(telling) + ", whose meaning is not known",
        "If it says what a row counts, set "
            + Hint.of("columns.channel", name)
            + "; if it names the meter, set "
            + Hint.of("columns.meter", name));
  }
}
