package org.loadlab.io.format;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.source.Unit;
import org.loadlab.io.text.Numbers;
import org.loadlab.io.text.Row;
import org.loadlab.io.text.Stamps;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Step;

/** Finds which of a table's columns hold what is wanted, and so what shape the table has. */
final class ValueColumns {
  /**
   * One column of values.
   *
   * @param index where it is
   * @param meter the meter that its name is, in a wide table; else null
   * @param register the register that its name is; else empty
   * @param unit the unit that its name gives, or null
   * @param offset in a table of days, the seconds from midnight to its stamp
   */
  record Value(int index, @Nullable String meter, String register, @Nullable Unit unit, int offset)
      implements Serializable {}

  /** The shapes of table, by the names that the {@code format} setting gives them. */
  enum Shape {
    LONG,
    WIDE,
    DAY_PER_ROW,
    APPLIANCES
  }

  /** The columns, and whether those of a day are named by their intervals' ends. */
  record Found(Shape shape, List<Value> values, boolean atEnd) {}

  private static final int LEAST_SLOTS = 4;

  private final Table table;
  private final Request request;

  private ValueColumns(Table table, Request request) {
    this.table = table;
    this.request = request;
  }

  static Found find(Table table, Request request, int meter, IntPredicate taken) {
    ValueColumns finder = new ValueColumns(table, request);
    OptionalInt named = Table.named(table.names(), request.source(), "columns.value");
    if (named.isPresent()) {
      return finder.single(Shape.LONG, named.getAsInt());
    }
    List<Integer> numeric =
        table
            .others()
            .filter(taken.negate())
            .filter(column -> column != meter)
            .filter(
                column -> table.isNumeric(column) || Words.isPlainValue(table.names().get(column)))
            .boxed()
            .toList();
    String series = request.series();
    return slots(table)
        .orElseGet(
            () ->
                series == null
                    ? finder.load(numeric, meter >= 0)
                    : finder.observed(numeric, series));
  }

  /** Columns named by evenly spaced times of day, which a row of one date fills. */
  static Optional<Found> slots(Table table) {
    Stamps stamps = new Stamps(null);
    List<Value> values = new ArrayList<>();
    boolean ranges = false;
    for (int column : table.others().toArray()) {
      String name = table.names().get(column);
      String first = name.replaceFirst("^(\\d?\\d:\\d\\d) ?[-\u2013] ?\\d?\\d:\\d\\d$", "$1");
      if (stamps.readTime(Row.of(first), 0)) {
        ranges |= !first.equals(name);
        int time = (int) stamps.second();
        values.add(
            new Value(column, null, "", null, time == 0 && !values.isEmpty() ? Step.DAY : time));
      }
    }
    if (values.size() >= LEAST_SLOTS) {
      return Optional.of(
          new Found(
              Shape.DAY_PER_ROW,
              values,
              !ranges && values.get(values.size() - 1).offset() == Step.DAY));
    }
    return numberedSlots(table);
  }

  /** Such as hh_0 to hh_47, or h1 to h24, in a table whose stamps are bare dates. */
  private static Optional<Found> numberedSlots(Table table) {
    int[] columns =
        table
            .others()
            .filter(
                column ->
                    Words.key(table.names().get(column))
                        .matches("(hh?|he|hr|hour|halfhour|p|sp|period|interval|slot)\\d{1,3}"))
            .toArray();
    Stamps stamps = new Stamps(null);
    if (!Set.of(24, 48, 96, 288).contains(columns.length)
        || table.time().timeOfDay() >= 0
        || table
            .cells(table.time().date())
            .anyMatch(
                cell -> stamps.read(cell) && stamps.hasTime() && stamps.second() % Step.DAY != 0)) {
      return Optional.empty();
    }
    List<Integer> ordered =
        Arrays.stream(columns)
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    column ->
                        Integer.parseInt(
                            Words.key(table.names().get(column)).replaceAll("\\D", ""))))
            .toList();
    return Optional.of(
        new Found(
            Shape.DAY_PER_ROW,
            IntStream.range(0, columns.length)
                .mapToObj(
                    i -> new Value(ordered.get(i), null, "", null, i * Step.DAY / columns.length))
                .toList(),
            false));
  }

  private Found load(List<Integer> numeric, boolean meterNamed) {
    List<Integer> candidates =
        numeric.stream()
            .filter(
                column ->
                    !Words.isAncillary(name(column))
                        && Words.weatherQuantity(name(column)).isEmpty())
            .toList();
    OptionalInt total = Table.named(table.names(), request.source(), "total");
    List<Integer> totals =
        candidates.stream()
            .filter(
                column ->
                    Words.isTotal(name(column)) && table.cells(column).anyMatch(Numbers::isNumber))
            .sorted(Comparator.comparing(column -> !Words.key(name(column)).equals("grid")))
            .toList();
    if (total.isPresent()
        || (!totals.isEmpty() && candidates.size() > 1 && !request.names("wide"))) {
      return single(Shape.APPLIANCES, total.orElseGet(() -> totals.get(0)));
    }
    if (request.names("appliances")) {
      throw new InputException(
          "no column is known to be the whole home's",
          "Name it with total; the columns are: " + Names.list(table.names()));
    }
    boolean weather = table.holdsWeather();
    if (candidates.isEmpty() || weather) {
      throw new InputException(
          weather ? "it holds weather, not load" : "no column holds readings",
          (weather ? "Leave it out of the load's path and name it under series, or name" : "Name")
              + " the column with columns.value; the columns are: "
              + Names.list(table.names()));
    }
    List<Integer> named =
        candidates.stream().filter(column -> Words.isValue(name(column))).toList();
    if (!request.names("wide")) {
      if (areRegisters(named, meterNamed)) {
        return new Found(
            Shape.LONG,
            named.stream()
                .map(
                    column ->
                        new Value(
                            column,
                            null,
                            name(column),
                            Words.loadUnit(name(column)).orElse(null),
                            0))
                .toList(),
            false);
      }
      if (candidates.size() == 1
          || (named.size() == 1 && (meterNamed || Words.isPlainValue(name(named.get(0)))))) {
        return single(Shape.LONG, named.size() == 1 ? named.get(0) : candidates.get(0));
      }
      if (meterNamed
          || request.names("long")
          || named.stream().filter(column -> Words.isPlainValue(name(column))).count() > 1) {
        throw unclear(named.isEmpty() ? candidates : named, "the readings");
      }
    }
    if (candidates.stream().map(this::name).distinct().count() < candidates.size()) {
      throw new InputException(
          "two columns have the same name, and each is a meter", "Give each its own name");
    }
    return new Found(
        Shape.WIDE,
        candidates.stream()
            .map(
                column ->
                    new Value(
                        column, name(column), "", Words.loadUnit(name(column)).orElse(null), 0))
            .toList(),
        false);
  }

  /**
   * Several columns are one meter's registers if each says what it is, and they are not all the
   * same thing.
   */
  private boolean areRegisters(List<Integer> named, boolean meterNamed) {
    List<Words.Role> roles = named.stream().map(column -> Words.role(name(column))).toList();
    boolean exports = roles.contains(Words.Role.EXPORT);
    boolean controlled =
        named.stream().anyMatch(column -> Words.key(name(column)).contains("controlled"));
    long imports =
        roles.stream()
            .filter(role -> role == Words.Role.IMPORT || role == Words.Role.UNSTATED)
            .count();
    boolean net =
        named.stream()
            .anyMatch(column -> Words.key(name(column)).matches("(net|total)(?!generation).*"));
    return named.size() > 1
        && !net
        && (exports || controlled)
        && (imports <= 1 || (controlled && (meterNamed || imports == 2)));
  }

  private Found observed(List<Integer> numeric, String series) {
    Optional<String> quantity = Words.weatherQuantity(series);
    List<Integer> same =
        numeric.stream()
            .filter(column -> Words.key(name(column)).equals(Words.key(series)))
            .toList();
    List<Integer> alike =
        numeric.stream()
            .filter(
                column ->
                    quantity.isPresent() && Words.weatherQuantity(name(column)).equals(quantity))
            .toList();
    List<Integer> any =
        numeric.stream()
            .filter(column -> !Words.isAncillary(name(column)) || numeric.size() == 1)
            .toList();
    if (!same.isEmpty() || !alike.isEmpty()) {
      return single(Shape.LONG, (same.isEmpty() ? alike : same).get(0));
    }
    // A lone column is the series, unless its name says that it is another quantity.
    if (any.size() == 1
        && (quantity.isEmpty()
            || (Words.weatherQuantity(name(any.get(0))).isEmpty()
                && Words.loadUnit(name(any.get(0))).isEmpty()))) {
      return single(Shape.LONG, any.get(0));
    }
    if (request.names("wide")) {
      return new Found(
          Shape.WIDE,
          any.stream().map(column -> new Value(column, name(column), "", null, 0)).toList(),
          false);
    }
    throw unclear(table.others().boxed().toList(), Names.quote(series));
  }

  private InputException unclear(List<Integer> columns, String wanted) {
    return new InputException(
        "it is not clear which column holds " + wanted,
        "Name it with columns.value (--value-column on the command line), as one of: "
            + Names.list(columns.stream().map(this::name).toList()));
  }

  private Found single(Shape shape, int column) {
    Optional<Unit> unit =
        request.wantsLoad() ? Words.loadUnit(name(column)) : Words.temperatureUnit(name(column));
    return new Found(shape, List.of(new Value(column, null, "", unit.orElse(null), 0)), false);
  }

  private String name(int column) {
    return table.names().get(column);
  }
}
