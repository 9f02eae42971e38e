package org.loadlab.io.tabular;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.loadlab.io.format.Description;
import org.loadlab.io.tabular.Values.Shape;
import org.loadlab.io.tabular.Values.Value;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.Clock;

/** Puts in words how a table is read. */
final class TableDescription {
  private TableDescription() {}

  static Description of(
      NamedLayout named,
      Roles roles,
      Timing timing,
      boolean offsetsAbove,
      LabelColumns labels,
      Values values,
      List<Value> appliances,
      Units units) {
    SampledTable table = roles.table();
    List<String> names = table.names();
    Function<List<Integer>, String> quoted =
        columns ->
            columns.size() > 4
                ? columns.size()
                    + " columns, "
                    + Names.quote(names.get(columns.get(0)))
                    + " to "
                    + Names.quote(names.get(columns.get(columns.size() - 1)))
                : "column "
                    + columns.stream().map(names::get).map(Names::quote).collect(joining(" and "));
    boolean load = table.request().wantsLoad();
    Description description =
        Description.of(
            named.name().isEmpty() ? Names.of(values.shape()) : named.name(),
            load ? "meter" : "station",
            values.shape() == Shape.WIDE
                ? "one per column"
                : labels.meter() >= 0
                    ? quoted.apply(List.of(labels.meter()))
                    : labels.onlyMeter().equals(table.request().meterOfFile())
                        ? "named after the file or its folder"
                        : labels.onlyMeter().isEmpty() ? "not named" : "named above the table",
            "time",
            quoted.apply(timing.columns().columns()),
            "value",
            quoted.apply(values.indexes()));
    if (values.shape() == Shape.APPLIANCES) {
      description =
          description.with(
              "appliances",
              Names.list(appliances.stream().map(value -> names.get(value.index())).toList()));
    }
    boolean absolute = timing.isAbsolute() || offsetsAbove;
    Clock clock = timing.clock();
    DaySlots slots = values.slots();
    if (slots != null) {
      clock =
          new Clock(
              clock.kind(),
              clock.zone(),
              !slots.numbered()
                  && names.get(slots.columns().get(0)).matches("(?!0?0:00).*")
                  && slots.start() == 0,
              0,
              0);
    }
    description =
        description
            .with("unit", units.toString())
            .with(absolute ? clock.as(Clock.Kind.INSTANT) : clock)
            .with("columns", roles.explain());
    for (String assumption : roles.assumptions()) {
      description = description.assuming(assumption);
    }
    description = description.doubting(roles.doubts());
    // Issue times may need the user's clock, even beside stamps that do not.
    if (!load
        && ((!absolute && clock.kind() == Clock.Kind.UNNAMED)
            || (table.request().wantsForecasts() && table.source().text("clock").isPresent()))) {
      boolean local =
          named.isSet("standardTime")
              || table.columns().get(timing.columns().date().get(0)).has(Sense.LOCAL);
      return description.suggesting(Map.of("clock", local ? "local" : "unknown"));
    }
    return description.suggesting(
        values.shape() == Shape.APPLIANCES && units.areAHomesWatts()
            ? Map.of("zeros", "gap")
            : named.section("suggest"));
  }
}
