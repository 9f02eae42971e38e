package org.loadlab.io.tabular;

import static java.util.stream.Collectors.joining;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.source.Unit;
import org.loadlab.io.tabular.Values.Value;
import org.loadlab.io.words.Label;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.InputException;

/**
 * The units of a table's values: those that it states, and the one that holds where it states none.
 */
final class Units {
  private final Set<Unit> stated = EnumSet.noneOf(Unit.class);
  private final @Nullable Unit given;
  private final Unit usual;
  private final boolean load;
  private final boolean inWatts;

  Units(Roles roles, NamedLayout named, LabelColumns labels, Values values) {
    SampledTable table = roles.table();
    load = table.request().wantsLoad();
    given = table.source().get("unit", Unit.class).orElse(null);
    if (given != null && given.isTemperature() && load) {
      throw new InputException(
          "the unit of load cannot be " + given, "Set unit to kWh, Wh, MWh, kW, W or MW");
    }
    values.columns().stream().map(Value::unit).filter(Objects::nonNull).forEach(stated::add);
    Stream.concat(labels.units().stream(), labels.channels().stream())
        .flatMap(column -> table.columns().get(column).distinct().stream())
        .flatMap(
            cell ->
                (load
                        ? Label.of(cell).loadUnit()
                        : Label.of("temperature " + cell).temperatureUnit())
                    .stream())
        .forEach(stated::add);
    Column first = table.columns().get(values.columns().get(0).index());
    String series = table.request().series();
    boolean temperature =
        series != null
            && SeriesSearch.quantityOf(series)
                .or(first.label()::weather)
                .filter(Set.of(Sense.TEMPERATURE, Sense.DEWPOINT)::contains)
                .isPresent();
    Optional<Unit> implied =
        (load ? table.preamble().unit() : Optional.<Unit>empty())
            .or(
                () ->
                    named
                        .unit()
                        .filter(
                            unit ->
                                load
                                    ? !unit.isTemperature()
                                    : unit.isTemperature() && temperature));
    // REFIT and UK-DALE give watts without saying so.
    inWatts = load && Label.key(first.name()).matches("aggregate|mains");
    // A register that names no unit is in that of the meter's others.
    Unit fallback =
        !load
            ? Unit.CELSIUS
            : inWatts ? Unit.W : stated.size() == 1 ? stated.iterator().next() : Unit.KWH;
    usual = implied.orElse(fallback);
    if (stated.isEmpty()) {
      implied.ifPresent(stated::add);
    }
    if (given == null && stated.isEmpty()) {
      if (load) {
        roles.assume(
            "no unit is named, and values are taken as " + usual + "; set unit if they are not",
            Doubt.of("unit", "kWh", "Wh", "MWh", "kW", "W", "MW"));
      } else if (temperature && labels.channels().isEmpty() && named.name().isEmpty()) {
        SeriesSearch.requireCelsius(first);
      }
    }
  }

  /** The one that is stated, or null if there are none or several. */
  @Nullable Unit only() {
    return stated.size() == 1 ? stated.iterator().next() : null;
  }

  Unit usual() {
    return usual;
  }

  /** Whether the values are a whole home's watts, as the appliance studies give them. */
  boolean areAHomesWatts() {
    return inWatts;
  }

  @Override
  public String toString() {
    if (given != null) {
      return given.toString();
    }
    return !stated.isEmpty()
        ? stated.stream().map(Unit::toString).collect(joining(", "))
        : load ? usual.toString() : "as written";
  }
}
