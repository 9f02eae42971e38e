package org.loadlab.io.tabular;

import java.text.Normalizer;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.format.Request;
import org.loadlab.io.format.Sink;
import org.loadlab.io.source.Source;
import org.loadlab.io.source.Unit;
import org.loadlab.io.tabular.Values.Value;
import org.loadlab.io.text.Numbers;
import org.loadlab.io.text.Row;
import org.loadlab.io.text.StampWords;
import org.loadlab.io.words.Label;
import org.loadlab.io.words.NamePattern;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.Hint;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.Channel;
import org.loadlab.transforms.preprocess.Clock;
import org.loadlab.transforms.preprocess.Measure;
import org.loadlab.transforms.preprocess.Register;
import org.loadlab.transforms.preprocess.Register.Flow;

/**
 * Decides, from a row's labels, where its values go and in which unit. Rows with the same labels
 * share the decision.
 */
final class Routing {
  /**
   * One kind of row.
   *
   * @param cells its labels
   * @param routes by value column; null for a value that is not read
   * @param offset its stamps' seconds ahead of UTC, if its labels fix that
   * @param marked whether its labels mark its stamps as winter time
   */
  record RowKind(
      String[] cells, @Nullable Route[] routes, @Nullable Integer offset, boolean marked) {}

  private final TableLayout layout;
  private final LabelColumns labels;
  private final Source source;
  private final Sink sink;
  private final int[] columns;
  private final Map<List<String>, RowKind> kinds = new HashMap<>();
  private @Nullable RowKind last;

  Routing(TableLayout layout, Sink sink) {
    this.layout = layout;
    this.sink = sink;
    labels = layout.labels();
    source = layout.settings();
    columns =
        Stream.of(
                List.of(labels.meter(), layout.timing().zoneColumn()),
                labels.channels(),
                labels.units())
            .flatMap(List::stream)
            .filter(column -> column >= 0)
            .mapToInt(column -> column)
            .toArray();
  }

  RowKind of(Row row) {
    RowKind kind = last;
    for (int i = 0; kind != null && i < columns.length; i++) {
      kind = row.is(columns[i], kind.cells()[i]) ? kind : null;
    }
    if (kind == null) {
      String[] cells = new String[columns.length];
      Arrays.setAll(cells, i -> row.text(columns[i]));
      try {
        kind = kinds.computeIfAbsent(Arrays.asList(cells), unused -> decide(row, cells));
      } catch (InputException e) {
        throw e.at("line " + row.line());
      }
      last = kind;
    }
    return kind;
  }

  private RowKind decide(Row row, String[] cells) {
    String meter =
        labels.meter() < 0 ? labels.onlyMeter() : Request.meterName(row.text(labels.meter()));
    List<String> channel = labels.channels().stream().map(row::text).toList();
    String zoneCell =
        layout.timing().zoneColumn() < 0 ? "" : row.text(layout.timing().zoneColumn());
    Optional<ZoneId> zone = zoneCell.isEmpty() ? Optional.empty() : Zones.ofCell(zoneCell);
    boolean marked = StampWords.isMark(zoneCell.toLowerCase(Locale.ROOT));
    if (!zoneCell.isEmpty()
        && zone.isEmpty()
        && !marked
        && layout.clock().kind() == Clock.Kind.UNNAMED) {
      throw new InputException(
              "the zone " + Names.quote(zoneCell) + " is not known",
              "Set clock (--clock on the command line) to the stamps' zone")
          .settledBy(Doubt.of("clock"));
    }
    Clock clock =
        zone.filter(some -> !(some instanceof ZoneOffset))
            .map(
                some ->
                    new Clock(
                        Clock.Kind.WALL, some, layout.clock().atEnd(), layout.clock().step(), 0))
            .orElse(layout.clock());
    Optional<Register> register = isIgnored(meter, channel) ? Optional.empty() : register(channel);
    if (register.isPresent()
        && labels.meter() >= 0
        && !labels.meterIsSure()
        && layout.series() == null) {
      requireAMeter(meter);
    }
    @Nullable Route[] routes =
        layout.values().columns().stream()
            .map(
                value ->
                    register
                        .flatMap(
                            some ->
                                route(
                                    row,
                                    value,
                                    meter,
                                    some,
                                    LabelColumns.channelOf(channel),
                                    clock))
                        .orElse(null))
            .toArray(Route[]::new);
    Integer offset =
        zone.filter(some -> some instanceof ZoneOffset)
            .map(some -> ((ZoneOffset) some).getTotalSeconds())
            .orElse(layout.offsets().get(meter));
    if (offset == null && !layout.offsets().isEmpty()) {
      throw new InputException(
          "the lines above the table give no offset for " + Names.quote(meter), "Export it again");
    }
    return new RowKind(cells, routes, offset, marked);
  }

  private boolean isIgnored(String meter, List<String> channel) {
    return (labels.meter() >= 0 && NamePattern.matchesAny(source.names("ignore"), meter))
        || names("ignore", channel);
  }

  private boolean names(String setting, List<String> channel) {
    List<String> given = source.names(setting);
    return !channel.isEmpty()
        && (NamePattern.matchesAny(given, LabelColumns.channelOf(channel).text())
            || channel.stream().anyMatch(cell -> NamePattern.matchesAny(given, cell)));
  }

  /** What the rows of a channel count; empty if that is not what is wanted. */
  private Optional<Register> register(List<String> channel) {
    if (channel.isEmpty()) {
      return Optional.of(Register.LOAD);
    }
    Label label = LabelColumns.channelOf(channel);
    String series = layout.series();
    if (series != null) {
      boolean wanted =
          names("add", channel)
              || NamePattern.matches(series, label.text())
              || (SeriesSearch.isOrdinary(label)
                  && label.weather().isPresent()
                  && label.weather().equals(SeriesSearch.quantityOf(series)));
      return wanted ? Optional.of(Register.LOAD) : Optional.empty();
    }
    if (names("subtract", channel) || names("add", channel)) {
      return Optional.of(
          new Register(
              label.text(),
              names("subtract", channel) ? Flow.EXPORT : Flow.IMPORT,
              Label.key(label.text()) + "."));
    }
    if (layout.addsChannels()) {
      return Optional.empty();
    }
    if (label.otherQuantity().isPresent()) {
      sink.note(
          "the rows of "
              + Names.quote(label.text())
              + " are left out as no electric load; set "
              + Hint.of("add", label.text())
              + " to read them");
      return Optional.empty();
    }
    return Optional.of(label.register());
  }

  /** A column of bare names may turn out, further down, to name channels. */
  private void requireAMeter(String meter) {
    Label label = Label.of(meter);
    if (label.isPlain()
        && (label.flow() == Flow.EXPORT
            || label.flow() == Flow.GENERATION
            || label.otherQuantity().isPresent())) {
      String column = layout.frame().names().get(labels.meter());
      throw new InputException(
          Names.quote(meter)
              + " in the column "
              + Names.quote(column)
              + " seems to name a quantity, not a meter",
          "Set " + Hint.of("columns.channel", column) + " or " + Hint.of("columns.meter", column));
    }
  }

  private Optional<Route> route(
      Row row, Value value, String rowMeter, Register ofRow, Label channel, Clock clock) {
    int unitColumn = labels.unitOf(value.index());
    String unitCell =
        unitColumn < 0 || Numbers.isMarker(row.text(unitColumn)) ? "" : row.text(unitColumn);
    Label unitLabel = Label.ofCell(unitCell);
    Optional<Unit> given = source.get("unit", Unit.class);
    boolean load = layout.series() == null;
    if (load && !unitCell.isEmpty() && unitLabel.loadUnit().isEmpty()) {
      if (unitLabel.otherQuantity().isPresent() || unitCell.contains("°")) {
        sink.note("the rows in " + Names.quote(unitCell) + " are left out as no electric load");
        return Optional.empty();
      } else if (given.isEmpty()) {
        throw new InputException(
            Names.quote(unitCell) + " is not a unit of electric energy or power",
            "Remove such rows, or set unit (--unit on the command line)");
      }
    }
    Unit unit =
        given
            .or(
                () ->
                    load
                        ? unitLabel.loadUnit().or(channel::loadUnit)
                        : Label.of("temperature " + unitCell)
                            .temperatureUnit()
                            .or(channel::temperatureUnit))
            .or(() -> Optional.ofNullable(value.unit()))
            .orElse(layout.usualUnit());
    Register own = value.register();
    // A tariff may be in the rows and the direction in the columns, or the other way round.
    Register register =
        own.equals(Register.LOAD)
            ? ofRow
            : new Register(
                (own.label() + " " + ofRow.label()).strip(),
                own.flow() == Flow.UNSTATED || ofRow.flow().isOutward() ? ofRow.flow() : own.flow(),
                own.part() + ofRow.part());
    // Power beside a channel's energy is a second view of it.
    String meter =
        Normalizer.normalize(value.meter() != null ? value.meter() : rowMeter, Normalizer.Form.NFC);
    Register told =
        unitLabel.loadUnit().filter(Unit::isPower).isPresent()
            ? new Register(
                (register.label() + " " + unitCell).strip(), register.flow(), register.part())
            : register;
    // A series is converted only by a setting, so a unit that it states goes with its values.
    Optional<Unit> asLoad =
        load
            ? Optional.empty()
            : given
                .or(unitLabel::loadUnit)
                .or(channel::loadUnit)
                .or(() -> seriesUnit(value))
                .filter(some -> !some.isTemperature());
    return Optional.of(
        new Route(
            sink,
            new Channel(
                layout.ownerOf(value, meter),
                told,
                asLoad
                    .map(some -> Measure.ofIntervals(some.isPower()))
                    .orElseGet(
                        () ->
                            measure(
                                unit,
                                channel.has(Sense.REGISTER)
                                    ? Measure.TOTAL_OR_ENERGY
                                    : value.ifEnergy())),
                clock,
                0,
                asLoad.map(some -> given.isPresent() ? 1 : some.convert(1)).orElse(0.0)),
            unit,
            layout.scales().getOrDefault(value.index(), 1.0)));
  }

  /** The watts of W/m² are no load. */
  private Optional<Unit> seriesUnit(Value value) {
    String name = layout.frame().names().get(value.index());
    return Label.of(name)
        .loadUnit()
        .filter(unused -> !name.matches("(?is).*wh?\\W{0,3}m\\W{0,2}[2²].*"));
  }

  private Measure measure(Unit unit, Measure ifEnergy) {
    Source.Values set = source.get("values", Source.Values.class).orElse(null);
    if (layout.series() != null) {
      return Measure.ENERGY;
    }
    if (set == null) {
      return unit.isPower() ? Measure.POWER_OR_LOG : ifEnergy;
    }
    if (set != Source.Values.INTERVALS && unit.isPower() != (set == Source.Values.LOG)) {
      throw new InputException(
          "values is "
              + Names.of(set)
              + ", but the unit "
              + unit
              + " is one of "
              + (unit.isPower() ? "power" : "energy"),
          "Set the unit, as in " + Hint.of("unit", unit.isPower() ? "kWh" : "W"));
    }
    return switch (set) {
      case INTERVALS -> Measure.ofIntervals(unit.isPower());
      case TOTALS -> Measure.RUNNING_TOTAL;
      case LOG -> Measure.POWER_LOG;
    };
  }
}
