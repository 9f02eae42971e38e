package org.loadlab.io.tabular;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.loadlab.io.tabular.Roles.Role;
import org.loadlab.io.words.Label;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.preprocess.Register;

/**
 * Finds the columns of units, channels and meters, and checks that with the stamp they tell the
 * rows apart.
 */
final class LabelSearch {
  private static final int MOST_CHANNELS = 40;

  private final Roles roles;
  private final SampledTable table;
  private final RowKeys keys;
  private final boolean load;
  private final List<Column> channels = new ArrayList<>();
  private final List<Column> units = new ArrayList<>();

  private LabelSearch(Roles roles, List<String> stamps) {
    this.roles = roles;
    keys = new RowKeys(roles, stamps);
    table = roles.table();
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
    roles.named("columns.channel", Role.CHANNEL).ifPresent(this::addChannel);
    roles
        .open(LabelSearch::holdsUnits)
        .forEach(
            column -> {
              roles.give(column, Role.UNIT, "holds units");
              units.add(column);
              keys.add(column);
            });
    MeterSearch meters = new MeterSearch(roles, keys);
    Optional<Column> byName =
        named.isPresent() || table.request().names("wide") ? Optional.empty() : meters.byName();
    List<Column> known =
        Stream.concat(named.stream(), byName.filter(MeterSearch::isSure).stream()).toList();
    for (Column column : roles.open(column -> !known.contains(column) && keys.holdsNames(column))) {
      channelEvidence(column, known)
          .ifPresent(
              why -> {
                roles.give(column, Role.CHANNEL, why);
                addChannel(column);
              });
    }
    Optional<Column> meter =
        named.isPresent() || table.request().names("wide") ? named : meters.find();
    keys.requireRowsToldApart(meter);
    return new LabelColumns(
        meter.map(Column::index).orElse(-1),
        named.isPresent() || meter.filter(MeterSearch::isSure).isPresent(),
        channels.stream().map(Column::index).toList(),
        units.stream().map(Column::index).toList(),
        table
            .preamble()
            .meter()
            .filter(unused -> table.source().text("meter").isEmpty())
            .orElse(table.request().meterOfFile()));
  }

  private void addChannel(Column column) {
    channels.add(column);
    keys.add(column);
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
        10 * keys.told(meters)
            < 9L * keys.told(Stream.concat(meters.stream(), Stream.of(column)).toList());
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
}
