package org.loadlab.io.format;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.source.Unit;
import org.loadlab.io.text.Numbers;
import org.loadlab.transforms.Names;

/** Puts in words which columns of a table are read. */
final class TableDescription {
  private TableDescription() {}

  static Description of(
      String format,
      Table table,
      TableLayout.Labels labels,
      ValueColumns.Found found,
      Request request,
      @Nullable Unit given,
      Unit usual) {
    List<String> names = table.names();
    List<String> values = found.values().stream().map(value -> names.get(value.index())).toList();
    TimeColumns time = table.time();
    Description description =
        Description.of(
            format,
            request.wantsLoad() ? "meter" : "station",
            found.shape() == ValueColumns.Shape.WIDE
                ? "one per column"
                : labels.meter() < 0
                    ? "named after the file or its folder"
                    : "column " + Names.quote(names.get(labels.meter())),
            "time",
            "column "
                + Names.quote(names.get(time.date()))
                + (time.timeOfDay() < 0 ? "" : " and " + Names.quote(names.get(time.timeOfDay()))),
            "value",
            values.size() > 4
                ? values.size()
                    + " columns, "
                    + Names.quote(values.get(0))
                    + " to "
                    + Names.quote(values.get(values.size() - 1))
                : "column " + values.stream().map(Names::quote).collect(joining(" and ")));
    if (found.shape() == ValueColumns.Shape.APPLIANCES) {
      description =
          description.with(
              "appliances",
              Names.list(
                  ApplianceColumns.of(table, labels, found).stream()
                      .map(value -> names.get(value.index()))
                      .toList()));
    }
    if (request.wantsLoad() && onlyRises(table, found.values().get(0).index(), request)) {
      description =
          description.assuming(
              "the first values only ever rise, like a register's running total, but are taken as the use in each interval; export intervals if so");
    }
    Set<Unit> stated = EnumSet.noneOf(Unit.class);
    found.values().stream()
        .map(ValueColumns.Value::unit)
        .filter(Objects::nonNull)
        .forEach(stated::add);
    IntStream.of(labels.unit(), labels.register())
        .filter(column -> column >= 0)
        .forEach(
            column ->
                table
                    .cells(column)
                    .distinct()
                    .forEach(cell -> Words.loadUnit(cell).ifPresent(stated::add)));
    if (given != null || !stated.isEmpty()) {
      return description.with(
          "unit",
          given != null
              ? given.toString()
              : stated.stream().map(Unit::toString).collect(joining(", ")));
    }
    return request.wantsLoad()
        ? description
            .with("unit", usual.toString())
            .assuming(
                "no unit is named, and values are taken as " + usual + "; set unit if they are not")
        : description.with("unit", "as written");
  }

  /** Over a day of rows, from a level far above what they rise by. */
  private static boolean onlyRises(Table table, int column, Request request) {
    Numbers numbers = new Numbers(request.numbers(table.cells(column)).mark() == ',' ? ',' : '.');
    double[] values =
        table.cells(column).limit(48).mapToDouble(numbers::read).filter(Double::isFinite).toArray();
    return values.length >= 24
        && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1])
        && Arrays.stream(values).distinct().count() > values.length / 2
        && values[values.length - 1] < 2 * values[0];
  }
}
