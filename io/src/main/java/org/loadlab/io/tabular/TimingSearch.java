package org.loadlab.io.tabular;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.source.DateOrder;
import org.loadlab.io.source.Source;
import org.loadlab.io.tabular.Roles.Role;
import org.loadlab.io.text.DateEvidence;
import org.loadlab.io.text.DateSequence;
import org.loadlab.io.text.Numbers;
import org.loadlab.io.text.Row;
import org.loadlab.io.text.StampWords;
import org.loadlab.io.text.Stamps;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.Hint;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.preprocess.Clock;
import org.loadlab.transforms.series.Step;

/** Works out the zone of a table's stamps, and which end of an interval they mark. */
final class TimingSearch {
  private static final int HOUR = 3600;

  private final Roles roles;
  private final SampledTable table;
  private final StampColumns columns;
  private final Stamps stamps;
  private final List<Column> own;

  /** Each of the first rows' seconds, as written; {@link Long#MIN_VALUE} where it has no stamp. */
  private final long[] seconds;

  private final boolean withOffset;
  private final boolean needsOrder;
  private final int zoneColumn;
  private final int markColumn;
  private final @Nullable StampColumns ends;
  private boolean midnightEndsDay;

  /** Finds all the columns that have to do with time, and gives them their roles. */
  TimingSearch(Roles roles, NamedLayout layout) {
    this.roles = roles;
    table = roles.table();
    columns = StampSearch.find(roles);
    own = columns.columns().stream().map(table.columns()::get).toList();
    stamps = new Stamps(order(layout));
    seconds =
        table
            .sampled()
            .mapToLong(row -> columns.read(row, stamps) ? stamps.second() : Long.MIN_VALUE)
            .toArray();
    withOffset =
        2 * table.sampled().filter(row -> columns.read(row, stamps) && stamps.hasOffset()).count()
            > seconds.length;
    needsOrder = table.sampled().anyMatch(row -> columns.read(row, stamps) && stamps.needsOrder());
    zoneColumn = first(Role.ZONE, "holds time zones", TimingSearch::holdsZones);
    markColumn =
        first(
            Role.ZONE,
            "flags summer time or a repeated hour",
            column -> column.has(Sense.SUMMER) && column.distinct().size() <= 2);
    ends = StampSearch.ends(roles, columns).orElse(null);
    roles
        .open(
            column ->
                column.mostly(
                    cell ->
                        !Numbers.isNumber(cell)
                            && (stamps.readStart(cell) || stamps.readTime(Row.of(cell), 0))))
        .forEach(column -> roles.give(column, Role.UNUSED, "other dates or times"));
  }

  private static boolean holdsZones(Column column) {
    if (column.has(Sense.ZONE)) {
      return column.mostly(cell -> isZone(cell, true))
          || (!column.isNumeric()
              && column.distinct().stream().allMatch(cell -> isZone(cell, true)));
    }
    return (!column.label().unknown().isEmpty() || column.has(Sense.AREA))
        && column.distinct().stream().allMatch(cell -> isZone(cell, false));
  }

  /** WEST is a zone of the grid too, unless the column says that it holds time zones. */
  private static boolean isZone(String cell, boolean named) {
    return named
        ? Zones.ofCell(cell).isPresent() || StampWords.isMark(cell.toLowerCase(Locale.ROOT))
        : cell.matches("[ECMP][SD]T|CES?T|MES?Z|EES?T|AE[SD]T|BST|GMT");
  }

  private int first(Role role, String why, Predicate<Column> wanted) {
    return roles.open(column -> !column.filled().isEmpty() && wanted.test(column)).stream()
        .findFirst()
        .map(column -> roles.give(column, role, why))
        .orElse(-1);
  }

  /**
   * Throws {@link InputException} if the first rows already mix day-first and month-first dates.
   */
  private @Nullable DateOrder order(NamedLayout layout) {
    Optional<DateOrder> given = table.source().get("dateOrder", DateOrder.class);
    if (given.isPresent() || columns.form() == StampColumns.Form.SPLIT) {
      return given.orElse(null);
    }
    DateEvidence evidence = new DateEvidence();
    table.sampled().forEach(row -> evidence.add(row, columns.date().get(0)));
    evidence
        .order()
        .map(Stamps::new)
        .ifPresent(
            ordered -> {
              DateSequence sequence = new DateSequence();
              table
                  .sampled()
                  .filter(row -> columns.read(row, ordered))
                  .forEach(row -> sequence.add(ordered, row.line()));
              sequence.requireOneOrder();
            });
    return evidence.order().or(layout::dateOrder).orElse(null);
  }

  long[] seconds() {
    return seconds;
  }

  /** What tells each of the first rows' times from the others; empty where it has none. */
  List<String> keys() {
    return IntStream.range(0, seconds.length)
        .mapToObj(
            i ->
                seconds[i] == Long.MIN_VALUE
                    ? ""
                    : seconds[i]
                        + table.rows().get(i).cell(zoneColumn)
                        + table.rows().get(i).cell(markColumn))
        .toList();
  }

  /** Whether no stamp has a time of day. */
  boolean isDatesOnly() {
    return columns.time() instanceof TimeOfDay.Within
        && table
            .sampled()
            .noneMatch(row -> columns.read(row, stamps) && stamps.timeOfDay() % Step.DAY != 0);
  }

  /**
   * @param ofIntervals whether values are known to be of intervals, and not readings at an instant
   */
  Timing timing(NamedLayout layout, boolean ofIntervals) {
    Clock clock = table.request().clock(false);
    String header = own.stream().map(Column::name).collect(joining(" "));
    Optional<ZoneId> stated = Zones.in(header);
    // GMT is also loosely said of British time.
    boolean loose =
        clock.kind() == Clock.Kind.WALL
            && header.toLowerCase(Locale.ROOT).matches(".*gmt(?! ?[-+]).*");
    Integer offset =
        stated
            .filter(zone -> zone instanceof ZoneOffset && !loose)
            .map(zone -> ((ZoneOffset) zone).getTotalSeconds())
            .orElse(null);
    if (clock.kind() == Clock.Kind.UNNAMED) {
      Optional<ZoneId> named =
          stated.or(() -> withOffset ? Optional.empty() : table.preamble().zone());
      Optional<ZoneId> suggested =
          named.isPresent() || withOffset || zoneColumn >= 0
              ? Optional.empty()
              : Zones.suggestedBy(header);
      suggested
          .filter(unused -> !header.matches("(?i).*(CES|MES|EES|[ECMP]P)[TZ].*"))
          .ifPresent(
              zone ->
                  roles.assume(
                      "the header's zone is taken as "
                          + zone.getId()
                          + "; set clock if it is another",
                      Doubt.of("clock", zone.getId())));
      clock = named.or(() -> suggested).map(zone -> Clock.of(Clock.Kind.WALL, zone)).orElse(clock);
    }
    if (offset == null
        && clock.kind() == Clock.Kind.WALL
        && (layout.isSet("standardTime")
            || own.stream().anyMatch(column -> column.has(Sense.STANDARD)))) {
      offset =
          clock
              .zone()
              .getRules()
              .getStandardOffset(
                  Instant.ofEpochSecond(
                      Arrays.stream(seconds).max().stream().map(last -> Math.max(0, last)).sum()))
              .getTotalSeconds();
    }
    boolean atEnd = atEnd(clock, offset, ofIntervals);
    boolean brief = usualStep() <= 3 * HOUR;
    return new Timing(
        columns,
        !brief || atEnd ? null : columns.form() == StampColumns.Form.RANGE ? columns : ends,
        new Clock(clock.kind(), clock.zone(), atEnd, 0, 0),
        offset,
        // A column of zones may only say where the meter is.
        withOffset || offset != null ? -1 : zoneColumn,
        markColumn,
        midnightEndsDay,
        withOffset,
        needsOrder);
  }

  private boolean atEnd(Clock clock, @Nullable Integer offset, boolean ofIntervals) {
    Optional<Boolean> set =
        table.source().get("stamp", Source.Stamp.class).map(side -> side == Source.Stamp.END);
    Column last = own.get(own.size() - 1);
    if (columns.time() instanceof TimeOfDay.Periods periods) {
      return periods.first() == 1
          ? ofIntervals || set.orElse(false)
          : set.orElse(last.has(Sense.END));
    }
    boolean range =
        columns.form() == StampColumns.Form.RANGE
            || (columns.time() instanceof TimeOfDay.Written written && written.range());
    if (range) {
      return false;
    }
    Optional<Boolean> said =
        set.or(
            () ->
                last.has(Sense.START)
                    ? Optional.of(false)
                    : last.has(Sense.END) ? Optional.of(true) : Optional.empty());
    long step = usualStep();
    if (said.equals(Optional.of(false)) || step >= Step.DAY || (!ofIntervals && said.isEmpty())) {
      return said.orElse(false);
    }
    int[] times =
        table
            .sampled()
            .filter(row -> columns.read(row, stamps))
            .mapToInt(row -> stamps.timeOfDay())
            .toArray();
    boolean closing =
        Arrays.stream(times).anyMatch(time -> time == Step.DAY)
            || (step >= 300
                && 10
                        * Arrays.stream(times)
                            .filter(
                                time ->
                                    (time + 1) % step == 0
                                        || (step >= 900 && (time + 60) % step == 0))
                            .count()
                    >= 9L * times.length);
    boolean utc =
        offset != null
            ? offset == 0
            : withOffset
                && columns.read(table.sampled().findFirst().orElseThrow(), stamps)
                && stamps.timeOfDay() == Math.floorMod(stamps.second(), Step.DAY)
                && !own.get(0).cells().get(0).contains("+");
    boolean rising =
        Arrays.stream(seconds)
                .filter(second -> second != Long.MIN_VALUE)
                .distinct()
                .limit(2)
                .reduce((first, second) -> second - first)
                .orElse(0)
            > 0;
    if (closing || times[0] != (rising ? step : 0) || (utc && said.isEmpty())) {
      return closing || said.orElse(false);
    }
    DayEdges edges = DayEdges.of(table, columns, step, rising);
    midnightEndsDay = edges.midnightEndsDay();
    if (said.isPresent() || edges.closesDays() || !edges.fitEnds()) {
      return said.orElse(edges.closesDays());
    }
    long firstSecond =
        Arrays.stream(seconds).filter(second -> second != Long.MIN_VALUE).findFirst().orElseThrow();
    long ahead =
        withOffset
            ? Math.floorMod(times[0] - firstSecond, Step.DAY)
            : clock
                .zone()
                .getRules()
                .getOffset(Instant.ofEpochSecond(firstSecond))
                .getTotalSeconds();
    String pattern = "the stamps run from one step after midnight up to a midnight";
    if (ahead == step) {
      throw new InputException(
          pattern
              + ", as the ends of whole days' intervals do, but also as the starts of whole days in UTC do",
          "Set " + Hint.of("stamp", "end") + " or " + Hint.of("stamp", "start"));
    }
    roles.assume(
        pattern
            + ", so they are taken as the intervals' ends; set "
            + Hint.of("stamp", "start")
            + " if they are not");
    return true;
  }

  /**
   * The commonest seconds between the first rows' different stamps; a day if they do not show it.
   */
  private long usualStep() {
    long[] sorted =
        Arrays.stream(seconds)
            .filter(second -> second != Long.MIN_VALUE)
            .sorted()
            .distinct()
            .toArray();
    return IntStream.range(1, sorted.length)
        .mapToObj(i -> sorted[i] - sorted[i - 1])
        .collect(Collectors.groupingBy(gap -> gap, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse((long) Step.DAY);
  }
}
