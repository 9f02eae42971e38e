package org.loadlab.io.tabular;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.loadlab.io.tabular.Roles.Role;
import org.loadlab.io.text.Range;
import org.loadlab.io.text.Row;
import org.loadlab.io.text.Stamps;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Step;

/** Finds the columns that together make a row's stamp. */
final class StampSearch {
  private static final int PROBED_ROWS = 200;

  private final Roles roles;
  private final SampledTable table;
  private final Stamps stamps = new Stamps(null);

  private StampSearch(Roles roles) {
    this.roles = roles;
    table = roles.table();
  }

  /** Finds them and gives them their roles; throws {@link InputException} if there are none. */
  static StampColumns find(Roles roles) {
    return new StampSearch(roles).find();
  }

  private StampColumns find() {
    Optional<Column> named = table.named("columns.time");
    Optional<Column> namedTime = table.named("columns.timeOfDay");
    StampColumns found =
        named
            .map(column -> withTime(splitAt(column).orElseGet(() -> dates(column)), namedTime))
            .or(
                () ->
                    best(
                        roles.open(
                            column ->
                                column.mostly(cell -> cell.length() > 5 && stamps.readStart(cell))),
                        namedTime))
            .or(
                () ->
                    best(
                        roles.open(
                            column ->
                                column.label().isTime()
                                    && !column.label().namesLoad()
                                    && column.mostly(this::isBareStamp)),
                        namedTime))
            .or(() -> split().map(dates -> withTime(dates, namedTime)))
            .or(
                () ->
                    best(
                        roles.open(column -> column.cells().stream().anyMatch(stamps::readStart)),
                        namedTime))
            .orElseThrow(
                () ->
                    new InputException(
                            "no column holds dates",
                            "Name it with columns.time (--time-column); the columns are: "
                                + Column.quoted(table.columns()))
                        .settledBy(Column.doubt("columns.time", table.columns())));
    String why =
        named.isPresent()
            ? "named by columns.time"
            : switch (found.form()) {
              case WRITTEN -> "holds dates";
              case NUMERIC -> "named as a time, and holds numbers that are dates";
              case RANGE -> "holds ranges of time";
              case SPLIT -> "named as the parts of a date";
            };
    found.date().forEach(column -> roles.give(table.columns().get(column), Role.DATE, why));
    found
        .time()
        .columns()
        .forEach(
            column -> roles.give(table.columns().get(column), Role.TIME, "holds the time of day"));
    if (found.time() instanceof TimeOfDay.Within && !isTimed(found) && repeatsDates(found)) {
      return found.with(PeriodSearch.find(roles, found, namedTime));
    }
    return namedTime.isPresent() && found.time() instanceof TimeOfDay.Within
        ? found.with(PeriodSearch.find(roles, found, namedTime))
        : found;
  }

  /** The columns of each interval's end, where the table has them beside its start. */
  static Optional<StampColumns> ends(Roles roles, StampColumns starts) {
    StampSearch search = new StampSearch(roles);
    return roles
        .open(column -> column.has(Sense.END) && column.mostly(search.stamps::read))
        .stream()
        .findFirst()
        .map(column -> search.withTime(search.dates(column), Optional.empty()))
        .filter(ends -> !ends.date().equals(starts.date()));
  }

  /**
   * Of those that tell about the most rows apart: UTC before local time, a start before an end, and
   * then the first.
   */
  private Optional<StampColumns> best(List<Column> candidates, Optional<Column> namedTime) {
    List<Column> own = candidates.stream().filter(column -> !column.has(Sense.ASIDE)).toList();
    Map<StampColumns, Long> variety = new LinkedHashMap<>();
    for (Column column : own.isEmpty() ? candidates : own) {
      StampColumns whole = withTime(dates(column), namedTime);
      variety.put(
          whole,
          table
              .sampled()
              .limit(PROBED_ROWS)
              .filter(row -> whole.read(row, stamps))
              .mapToLong(row -> stamps.second())
              .distinct()
              .count());
    }
    long most = variety.values().stream().reduce(0L, Math::max);
    return variety.entrySet().stream()
        .filter(entry -> 10 * entry.getValue() >= 6 * most)
        .map(Map.Entry::getKey)
        .min(
            Comparator.comparingInt(
                found -> {
                  Column column = table.columns().get(found.date().get(0));
                  boolean absolute =
                      column.has(Sense.UTC)
                          || column.mostly(cell -> stamps.read(cell) && stamps.hasOffset());
                  return (column.label().isTime() ? 0 : 4)
                      + (absolute ? 0 : 2)
                      + (column.has(Sense.END) && !column.has(Sense.START) ? 1 : 0);
                }));
  }

  private boolean isBareStamp(String cell) {
    return stamps.readNumeric(Row.of(cell), 0);
  }

  private StampColumns dates(Column column) {
    StampColumns.Form form =
        holdsRanges(column, stamps::read)
            ? StampColumns.Form.RANGE
            : !column.mostly(stamps::read) && column.mostly(this::isBareStamp)
                ? StampColumns.Form.NUMERIC
                : StampColumns.Form.WRITTEN;
    return new StampColumns(List.of(column.index()), form, new TimeOfDay.Within());
  }

  /** In 00:00-05:00 the second part is an offset if it stays while the first moves on. */
  private static boolean holdsRanges(Column column, Predicate<String> readable) {
    if (!column.mostly(
        cell -> Range.of(cell).filter(range -> readable.test(range.from())).isPresent())) {
      return false;
    }
    List<Range> ranges = column.filled().stream().flatMap(cell -> Range.of(cell).stream()).toList();
    long starts = ranges.stream().map(Range::from).distinct().count();
    long ends = ranges.stream().map(Range::until).distinct().count();
    return ranges.get(0).spaced() || ends > 2 || (ends == starts && !column.mostly(readable));
  }

  private Optional<StampColumns> split() {
    return part(Sense.YEAR).flatMap(this::splitAt);
  }

  private Optional<StampColumns> splitAt(Column year) {
    if (!year.mostly(cell -> TimeOfDay.numberIn(cell) >= 1000)) {
      return Optional.empty();
    }
    return part(Sense.MONTH)
        .map(
            month ->
                new StampColumns(
                    Stream.concat(Stream.of(year, month), part(Sense.DAY).stream())
                        .map(Column::index)
                        .toList(),
                    StampColumns.Form.SPLIT,
                    new TimeOfDay.Within()));
  }

  /** MM is the month before DD, and the minute after it. */
  private Optional<Column> part(Sense sense) {
    return roles
        .open(
            column ->
                (column.has(sense) || (sense == Sense.MONTH && column.name().equals("MM")))
                    && column.label().unknown().isEmpty()
                    && !column.label().namesLoad()
                    && !column.hasFractions())
        .stream()
        .findFirst();
  }

  private StampColumns withTime(StampColumns dates, Optional<Column> named) {
    if (named.isEmpty() && isTimed(dates)) {
      return dates;
    }
    boolean ofEnds = table.columns().get(dates.date().get(0)).has(Sense.END);
    Predicate<String> isTime = cell -> stamps.readTime(Row.of(cell), 0);
    return named.map(List::of).orElseGet(roles::open).stream()
        .filter(
            column ->
                !dates.date().contains(column.index())
                    && column.mostly(cell -> isTime.test(Range.start(cell))))
        .filter(
            column ->
                named.isPresent()
                    || (!column.has(Sense.ASIDE, Sense.STATUS, Sense.EXTREME, Sense.PART)
                        && (column.label().isTime() || repeatsDates(dates))))
        .min(
            Comparator.comparingInt(
                column ->
                    (column.label().isTime() ? 0 : 2) + (column.has(Sense.END) == ofEnds ? 0 : 1)))
        .map(
            column ->
                dates.with(
                    new TimeOfDay.Written(
                        column.index(),
                        column.mostly(cell -> Range.of(cell).isPresent())
                            && (holdsRanges(column, isTime) || column.distinct().size() == 1))))
        .orElse(dates);
  }

  private boolean isTimed(StampColumns dates) {
    return table
        .sampled()
        .anyMatch(
            row ->
                dates.read(row, stamps) && stamps.hasTime() && stamps.timeOfDay() % Step.DAY != 0);
  }

  private boolean repeatsDates(StampColumns dates) {
    return table.sampled().map(dates::dateText).distinct().count() < table.rows().size();
  }
}
