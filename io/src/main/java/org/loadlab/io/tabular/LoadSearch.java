package org.loadlab.io.tabular;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.source.Unit;
import org.loadlab.io.tabular.Roles.Role;
import org.loadlab.io.tabular.Values.Shape;
import org.loadlab.io.tabular.Values.Value;
import org.loadlab.io.words.Label;
import org.loadlab.io.words.NamePattern;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.Hint;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.Measure;
import org.loadlab.transforms.preprocess.Register;
import org.loadlab.transforms.preprocess.Register.Flow;
import org.loadlab.transforms.preprocess.Trend;

/**
 * Finds the columns that make the load: one, a meter's registers, a column for each meter, or a
 * home among its appliances.
 */
final class LoadSearch {
  private static final int TURNS_OF_TWO_RESETS = 4;

  private final Roles roles;
  private final SampledTable table;
  private final LabelColumns labels;
  private final long[] seconds;

  /**
   * @param seconds the stamps of the first rows
   */
  LoadSearch(Roles roles, LabelColumns labels, long[] seconds) {
    this.roles = roles;
    this.labels = labels;
    this.seconds = seconds;
    table = roles.table();
  }

  Values find() {
    Optional<Column> named = roles.named("columns.value", Role.LOAD);
    List<Value> subtracted = listed("subtract", Role.EXPORT, Flow.EXPORT);
    List<Value> added = listed("add", Role.IMPORT, Flow.IMPORT);
    if (named.isPresent() || !added.isEmpty()) {
      return new Values(
          Shape.LONG,
          Stream.of(
                  named.map(column -> value(column, null, Register.LOAD)).stream()
                      .filter(unused -> added.isEmpty()),
                  added.stream(),
                  subtracted.stream())
              .flatMap(values -> values)
              .toList());
    }
    Optional<Column> total = roles.named("total", Role.TOTAL);
    if (total.isPresent()) {
      return new Values(Shape.APPLIANCES, List.of(value(total.get(), null, Register.LOAD)));
    }
    Values found = byEvidence();
    return subtracted.isEmpty()
        ? found
        : new Values(
            found.shape(), Stream.concat(found.columns().stream(), subtracted.stream()).toList());
  }

  private List<Value> listed(String setting, Role role, Flow flow) {
    List<String> names = table.source().names(setting);
    List<String> all = table.names();
    // A name that is a column's to the letter means no other.
    List<Column> columns =
        roles.open(
            column ->
                names.stream()
                    .anyMatch(
                        name ->
                            all.contains(name)
                                ? name.equals(column.name())
                                : NamePattern.matches(name, column.name())));
    columns.forEach(column -> roles.give(column, role, "named by " + setting));
    return columns.stream()
        .map(
            column ->
                value(
                    column,
                    null,
                    new Register(
                        column.name(), flow, columns.size() == 1 ? "" : Label.key(column.name()))))
        .toList();
  }

  private Values byEvidence() {
    List<Column> numeric = roles.open(column -> column.isNumeric() && !column.filled().isEmpty());
    if (Quantities.holdWeather(numeric)) {
      throw new InputException(
          "it holds weather, not load",
          "Leave it out of the load's path and name it under series, or name the column with columns.value; the columns are: "
              + Column.quoted(table.columns()));
    }
    boolean wide = table.request().names("wide");
    List<Column> candidates = Quantities.mayBeLoad(roles, wide);
    Optional<String> commodity = table.preamble().otherCommodity();
    if (candidates.isEmpty() || commodity.isPresent()) {
      List<Column> offered =
          !candidates.isEmpty() ? candidates : numeric.isEmpty() ? roles.open() : numeric;
      throw unclear(
          commodity
              .map(
                  name ->
                      "the lines above the table say that it holds "
                          + Names.quote(name)
                          + ", not electricity")
              .orElse("no column holds readings of electricity"),
          offered.isEmpty() ? table.columns() : offered);
    }
    Optional<Column> whole = wide ? Optional.empty() : wholeHome(candidates);
    if (whole.isPresent()) {
      roles.give(whole.get(), Role.TOTAL, "named as the whole");
      return new Values(Shape.APPLIANCES, List.of(value(whole.get(), null, Register.LOAD)));
    }
    if (table.request().names("appliances")) {
      throw new InputException(
              "no column is known to be the whole home's",
              "Name it with total (--total); the columns are: " + Column.quoted(candidates))
          .settledBy(Column.doubt("total", candidates));
    }
    if (wide) {
      return meters(
          candidates.stream()
              .collect(
                  Collectors.toMap(
                      column -> column, Column::name, (one, other) -> one, LinkedHashMap::new)),
          false);
    }
    if (candidates.size() == 1) {
      return lone(candidates.get(0), "the only column that may be load");
    }
    boolean mayBeWide = labels.meter() < 0 && !table.request().names("long");
    return (mayBeWide ? columnPerMeter(candidates, numeric) : Optional.<Values>empty())
        .orElseGet(() -> registers(candidates, mayBeWide));
  }

  /** A total among columns that are not themselves named as the meter's load. */
  private Optional<Column> wholeHome(List<Column> candidates) {
    Predicate<Flow> present =
        flow ->
            candidates.stream()
                .anyMatch(column -> column.label().flow() == flow && column.label().isPlain());
    List<Column> totals =
        candidates.stream()
            .filter(
                column ->
                    column.has(Sense.WHOLE, Sense.TOTAL)
                        && column.label().unknown().isEmpty()
                        && !column.has(Sense.PART, Sense.REGISTER)
                        && !column.label().flow().isOutward()
                        && column.label().flow() != Flow.IMPORT
                        && !column.filled().isEmpty())
            .sorted(Comparator.comparing(column -> !column.has(Sense.NET)))
            .toList();
    if (totals.isEmpty()
        || candidates.size() < 2
        || (present.test(Flow.IMPORT) && present.test(Flow.EXPORT))) {
      return Optional.empty();
    }
    Column total = totals.get(0);
    List<Column> others = candidates.stream().filter(column -> !totals.contains(column)).toList();
    boolean rivals =
        others.stream()
            .anyMatch(
                column ->
                    column.label().isPlain()
                        && column.label().namesLoad()
                        && !column.has(Sense.PART)
                        && column.label().flow() != Flow.GENERATION);
    boolean parts =
        others.stream().anyMatch(column -> !column.label().isPlain() || column.has(Sense.PART));
    return total.has(Sense.WHOLE)
        ? Optional.of(total).filter(unused -> total.has(Sense.NET) || !present.test(Flow.EXPORT))
        : Optional.of(total).filter(unused -> !rivals && parts && totals.size() == 1);
  }

  private Values lone(Column column, String why) {
    Register own = column.label().register();
    boolean outward =
        labels.channels().isEmpty() && (own.flow().isOutward() || table.preamble().saysOutward());
    roles.give(column, outward ? Role.EXPORT : Role.LOAD, why);
    if (outward) {
      roles.assume(
          "it holds only export or generation, which is taken off the meter's import if other files have that, and else is the load");
    }
    return new Values(
        Shape.LONG,
        List.of(
            value(
                column,
                null,
                outward
                    ? Register.whole(column.name(), Flow.OUTPUT)
                    : labels.channels().isEmpty() && own.flow() != Flow.CONTROLLED
                        ? Register.whole(own.label(), own.flow())
                        : Register.LOAD)));
  }

  /** Columns whose names differ in something unknown, and agree in what they measure. */
  private Optional<Values> columnPerMeter(List<Column> candidates, List<Column> numeric) {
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
    return Optional.of(
        meters(
            withoutTotal(candidates).stream()
                .collect(
                    Collectors.toMap(
                        column -> column, Column::name, (one, other) -> one, LinkedHashMap::new)),
            false));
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
    return alike
        ? Optional.of(
            meters(
                candidates.stream()
                    .collect(
                        Collectors.toMap(
                            column -> column, meter, (one, other) -> one, LinkedHashMap::new)),
                true))
        : Optional.empty();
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

  private Values meters(Map<Column, String> meters, boolean withRegisters) {
    if (meters.keySet().stream().map(column -> column.label().text()).distinct().count()
        < meters.size()) {
      throw new InputException(
          "two columns have the same name, and each is a meter", "Give each its own name");
    }
    meters.keySet().forEach(column -> roles.give(column, Role.LOAD, "a column for each meter"));
    List<Column> sawing = sawingAmongIntervals(meters.keySet());
    return new Values(
        Shape.WIDE,
        meters.entrySet().stream()
            .map(
                entry ->
                    value(
                        entry.getKey(),
                        entry.getValue(),
                        withRegisters ? entry.getKey().label().register() : Register.LOAD))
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
  private List<Column> sawingAmongIntervals(Set<Column> meters) {
    Map<Trend, List<Column>> byTrend = meters.stream().collect(Collectors.groupingBy(this::trend));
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

  private Values registers(List<Column> candidates, boolean mayBeWide) {
    List<Column> chosen = new RegisterSearch(roles, this::isTotal).choose(candidates, mayBeWide);
    if (chosen.size() == 1) {
      return lone(chosen.get(0), "named as the load");
    }
    chosen.forEach(
        column ->
            roles.give(
                column,
                column.label().flow().isOutward() ? Role.EXPORT : Role.IMPORT,
                column.label().flow().isOutward()
                    ? "named as what goes out"
                    : "named as what comes in"));
    return new Values(
        Shape.LONG,
        chosen.stream().map(column -> value(column, null, RegisterSearch.of(column))).toList());
  }

  static InputException unclear(String cause, List<Column> candidates) {
    return new InputException(
            cause,
            "Name the column, as in "
                + Hint.of("columns.value", candidates.get(0).name())
                + "; the candidates are "
                + Column.quoted(candidates))
        .settledBy(Column.doubt("columns.value", candidates));
  }

  private Value value(Column column, @Nullable String meter, Register register) {
    Optional<Unit> unit =
        column
            .label()
            .loadUnit()
            .or(
                () ->
                    column.filled().stream()
                        .limit(1)
                        .flatMap(cell -> CellReader.unitIn(cell).stream())
                        .findFirst());
    return new Value(
        column.index(),
        meter,
        register,
        unit.orElse(null),
        isTotal(column) ? Measure.TOTAL_OR_ENERGY : Measure.ENERGY_OR_TOTAL);
  }

  private boolean isTotal(Column column) {
    return column.has(Sense.REGISTER) || trend(column) == Trend.RUNNING_TOTAL;
  }

  /** Of those first rows that are of the first meter and channel. */
  private Trend trend(Column column) {
    List<Column> keys =
        Stream.concat(labels.channels().stream(), Stream.of(labels.meter()))
            .filter(index -> index >= 0)
            .map(table.columns()::get)
            .toList();
    int[] rows =
        IntStream.range(0, seconds.length)
            .filter(
                row ->
                    seconds[row] != Long.MIN_VALUE
                        && keys.stream()
                            .allMatch(key -> key.cells().get(row).equals(key.cells().get(0))))
            .toArray();
    return Trend.of(
        Arrays.stream(rows).mapToLong(row -> seconds[row]).toArray(),
        Arrays.stream(rows).mapToDouble(row -> column.numbers()[row]).toArray());
  }
}
