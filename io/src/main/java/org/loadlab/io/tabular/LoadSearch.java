package org.loadlab.io.tabular;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.loadlab.io.tabular.Roles.Role;
import org.loadlab.io.tabular.Values.Shape;
import org.loadlab.io.tabular.Values.Value;
import org.loadlab.io.words.Label;
import org.loadlab.io.words.NamePattern;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.Hint;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.Register;
import org.loadlab.transforms.preprocess.Register.Flow;

/**
 * Finds the columns that make the load: one, a meter's registers, a column for each meter, or a
 * home among its appliances.
 */
final class LoadSearch {
  private final Roles roles;
  private final SampledTable table;
  private final LabelColumns labels;
  private final ColumnValues values;

  /**
   * @param seconds the stamps of the first rows
   */
  LoadSearch(Roles roles, LabelColumns labels, long[] seconds) {
    this.roles = roles;
    this.labels = labels;
    table = roles.table();
    values = new ColumnValues(table, labels, seconds);
  }

  Values find() {
    Optional<Column> named = roles.named("columns.value", Role.LOAD);
    List<Value> subtracted = listed("subtract", Role.EXPORT, Flow.EXPORT);
    List<Value> added = listed("add", Role.IMPORT, Flow.IMPORT);
    if (named.isPresent() || !added.isEmpty()) {
      return new Values(
          Shape.LONG,
          Stream.of(
                  named.map(column -> values.of(column, null, Register.LOAD)).stream()
                      .filter(unused -> added.isEmpty()),
                  added.stream(),
                  subtracted.stream())
              .flatMap(some -> some)
              .toList());
    }
    Optional<Column> total = roles.named("total", Role.TOTAL);
    if (total.isPresent()) {
      return new Values(Shape.APPLIANCES, List.of(values.of(total.get(), null, Register.LOAD)));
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
                values.of(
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
      return new Values(Shape.APPLIANCES, List.of(values.of(whole.get(), null, Register.LOAD)));
    }
    if (table.request().names("appliances")) {
      throw new InputException(
              "no column is known to be the whole home's",
              "Name it with total (--total); the columns are: " + Column.quoted(candidates))
          .settledBy(Column.doubt("total", candidates));
    }
    if (wide) {
      return new WideSearch(roles, values).byName(candidates);
    }
    if (candidates.size() == 1) {
      return lone(candidates.get(0), "the only column that may be load");
    }
    boolean mayBeWide = labels.meter() < 0 && !table.request().names("long");
    return (mayBeWide
            ? new WideSearch(roles, values).find(candidates, numeric)
            : Optional.<Values>empty())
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
            values.of(
                column,
                null,
                outward
                    ? Register.whole(column.name(), Flow.OUTPUT)
                    : labels.channels().isEmpty() && own.flow() != Flow.CONTROLLED
                        ? Register.whole(own.label(), own.flow())
                        : Register.LOAD)));
  }

  private Values registers(List<Column> candidates, boolean mayBeWide) {
    List<Column> chosen = new RegisterSearch(roles, values::isTotal).choose(candidates, mayBeWide);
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
        chosen.stream().map(column -> values.of(column, null, RegisterSearch.of(column))).toList());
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
}
