package org.loadlab.io.tabular;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.loadlab.io.source.Unit;
import org.loadlab.io.tabular.Roles.Role;
import org.loadlab.io.tabular.Values.Shape;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.Hint;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.Register;
import org.loadlab.transforms.preprocess.Trend;

/** Finds the meters of a table that has a column, or a few, for each. */
final class WideSearch {
  private static final int TURNS_OF_TWO_RESETS = 4;

  private final Roles roles;
  private final SampledTable table;
  private final ColumnValues values;

  WideSearch(Roles roles, ColumnValues values) {
    this.roles = roles;
    this.values = values;
    table = roles.table();
  }

  /** Columns whose names differ in something unknown, and agree in what they measure. */
  Optional<Values> find(List<Column> candidates, List<Column> numeric) {
    long own =
        candidates.stream()
            .filter(
                column ->
                    !column.label().isPlain()
                        || (column.has(Sense.PART) && column.name().matches("\\p{L}\\d")))
            .count();
    Function<Column, List<Object>> kind =
        column ->
            List.of(
                column.label().flow(),
                column.label().namesLoad(),
                column.label().loadUnit().map(Unit::isPower),
                column.has(Sense.WHOLE));
    Map<List<Object>, Long> kinds =
        candidates.stream().collect(Collectors.groupingBy(kind, Collectors.counting()));
    boolean tariffs =
        candidates.stream()
            .allMatch(
                column ->
                    column.has(Sense.PART)
                        && (column.label().namesLoad() || !column.name().matches("\\p{L}\\d")));
    boolean stray =
        candidates.size() >= 20
            && 10 * Collections.max(kinds.values()) >= 9L * candidates.size()
            && own == candidates.size();
    boolean bare =
        candidates.stream()
            .anyMatch(column -> column.label().isPlain() && column.label().namesLoad());
    if (2 * own <= candidates.size() || tariffs || (bare && candidates.size() < 4)) {
      return Optional.empty();
    }
    if (kinds.size() > 1 && !stray) {
      return registersPerMeter(candidates);
    }
    boolean numbered =
        candidates.size() >= 8
            || candidates.stream()
                .allMatch(column -> column.name().chars().anyMatch(Character::isDigit));
    List<Column> doubts =
        numeric.stream()
            .filter(
                column ->
                    !candidates.contains(column) && column.label().otherQuantity().isPresent())
            .filter(
                column ->
                    column.label().weather().isEmpty()
                        && !column.has(Sense.FORECAST)
                        && (!numbered || !column.label().unknown().isEmpty()))
            .toList();
    Optional<Column> odd =
        doubts.stream()
            .findFirst()
            .or(
                () ->
                    numbered || !table.source().names("ignore").isEmpty()
                        ? Optional.empty()
                        : Quantities.oddOneOut(candidates));
    if (odd.isPresent()) {
      throw new InputException(
              "the column "
                  + Names.quote(odd.get().name())
                  + " seems to hold another quantity, so the columns "
                  + Column.quoted(candidates)
                  + " may not all be meters",
              "If one is the load, name it, as in "
                  + Hint.of("columns.value", candidates.get(0).name())
                  + "; if the others are meters, set "
                  + Hint.of("ignore", odd.get().name())
                  + "; if all are, set "
                  + Hint.of("format", "wide"))
          .settledBy(
              Column.doubt("columns.value", candidates),
              Doubt.of("ignore", odd.get().name()),
              Doubt.of("format", "wide"));
    }
    if (!numbered) {
      roles.assume(
          "each of the columns "
              + Roles.listed(candidates)
              + " is taken as a meter; if one is the load, name it with columns.value",
          Column.doubt("columns.value", candidates));
    }
    return Optional.of(byName(withoutTotal(candidates)));
  }

  /** Such as house 1 import, house 1 export, house 2 import and house 2 export. */
  private Optional<Values> registersPerMeter(List<Column> candidates) {
    Function<Column, String> meter = column -> String.join(" ", column.label().unknown());
    Map<String, Set<List<Object>>> registers =
        candidates.stream()
            .collect(
                Collectors.groupingBy(
                    meter,
                    Collectors.mapping(
                        column -> List.<Object>of(column.label().flow(), column.label().part()),
                        Collectors.toSet())));
    boolean alike =
        registers.size() > 1
            && !registers.containsKey("")
            && Set.copyOf(registers.values()).size() == 1
            && registers.values().stream().mapToInt(Set::size).sum() == candidates.size()
            && registers.size() < candidates.size();
    return alike ? Optional.of(meters(candidates, meter, true)) : Optional.empty();
  }

  private List<Column> withoutTotal(List<Column> columns) {
    Sums.Sum sum = Sums.among(columns).orElse(null);
    Column total =
        sum != null
            ? sum.column()
            : columns.stream()
                .filter(column -> column.has(Sense.TOTAL))
                .findFirst()
                .filter(unused -> !columns.stream().allMatch(column -> column.has(Sense.TOTAL)))
                .orElse(null);
    if (total == null) {
      return columns;
    }
    if (sum == null || !sum.sure()) {
      throw new InputException(
          "the column "
              + Names.quote(total.name())
              + (sum == null
                  ? " is named as a total"
                  : " is about the sum of " + Roles.listed(sum.parts()))
              + ", so load may count twice",
          "To read the others, set "
              + Hint.of("ignore", total.name())
              + "; to read it alone, "
              + Hint.of("columns.value", total.name())
              + "; if each is a meter of its own, "
              + Hint.of("format", "wide"));
    }
    roles.give(total, Role.TOTAL, "the sum of the other columns, so not read again");
    roles.assume(
        "the column "
            + Names.quote(total.name())
            + " is the sum of the others, and is left out; set "
            + Hint.of("columns.value", total.name())
            + " to read it alone");
    return withoutTotal(sum.parts());
  }

  /** Each column is a meter of its name. */
  Values byName(List<Column> columns) {
    return meters(columns, Column::name, false);
  }

  private Values meters(
      List<Column> columns, Function<Column, String> meter, boolean withRegisters) {
    if (columns.stream().map(column -> column.label().text()).distinct().count() < columns.size()) {
      throw new InputException(
          "two columns have the same name, and each is a meter", "Give each its own name");
    }
    columns.forEach(column -> roles.give(column, Role.LOAD, "a column for each meter"));
    List<Column> sawing = sawingAmongIntervals(columns);
    return new Values(
        Shape.WIDE,
        columns.stream()
            .map(
                column ->
                    values.of(
                        column,
                        meter.apply(column),
                        withRegisters ? column.label().register() : Register.LOAD))
            .map(
                value ->
                    sawing.contains(table.columns().get(value.index()))
                        ? value.ofIntervals()
                        : value)
            .toList());
  }

  /**
   * Values that climb and drop again and again may be a counter that restarts, or load. Where
   * nothing names them as counters, they are what the table's other meters are.
   */
  private List<Column> sawingAmongIntervals(List<Column> meters) {
    Map<Trend, List<Column>> byTrend =
        meters.stream().collect(Collectors.groupingBy(values::trend));
    List<Column> climbing = byTrend.getOrDefault(Trend.RUNNING_TOTAL, List.of());
    List<Column> sawing =
        climbing.stream()
            .filter(column -> !column.has(Sense.REGISTER) && column.turns() > TURNS_OF_TWO_RESETS)
            .toList();
    if (sawing.isEmpty()
        || table.source().text("values").isPresent()
        || byTrend.getOrDefault(Trend.INTERVALS, List.of()).size() < climbing.size()) {
      return List.of();
    }
    roles.assume(
        "the values in "
            + Roles.listed(sawing)
            + " climb and drop as a counter that restarts does, but are taken as intervals, like"
            + " the other meters'; read a counter on its own, with columns.value");
    return sawing;
  }
}
