package org.loadlab.io.tabular;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.Names;

/** The one record of what each column of a table is taken for, and why. */
final class Roles {
  /** What a column is for. */
  enum Role {
    METER,
    DATE,
    TIME,
    PERIOD,
    ISSUE,
    ZONE,
    CHANNEL,
    UNIT,
    LOAD,
    IMPORT,
    EXPORT,
    TOTAL,
    APPLIANCE,
    SERIES,
    FORECAST,
    UNUSED
  }

  private record Verdict(Role role, String why) {}

  private static final int MOST_NAMED = 4;

  private final SampledTable table;
  private final Map<Column, Verdict> verdicts = new HashMap<>();
  private final Set<String> assumptions = new LinkedHashSet<>();
  private final Map<String, Doubt> doubts = new HashMap<>();

  Roles(SampledTable table) {
    this.table = table;
  }

  SampledTable table() {
    return table;
  }

  /** Gives a column its role, and returns its place. */
  int give(Column column, Role role, String why) {
    verdicts.put(column, new Verdict(role, why));
    return column.index();
  }

  /** The column that a setting names, if it is set, with its role given. */
  Optional<Column> named(String setting, Role role) {
    Optional<Column> column = table.named(setting);
    column.ifPresent(some -> give(some, role, "named by " + setting));
    return column;
  }

  /** The columns that have no role yet. */
  List<Column> open() {
    return table.columns().stream().filter(column -> !verdicts.containsKey(column)).toList();
  }

  List<Column> open(Predicate<Column> wanted) {
    return open().stream().filter(wanted).toList();
  }

  List<Column> having(Role... any) {
    return table.columns().stream()
        .filter(
            column -> {
              Verdict verdict = verdicts.get(column);
              return verdict != null && List.of(any).contains(verdict.role());
            })
        .toList();
  }

  /** Whether a column is not read for anything. */
  boolean isFree(Column column) {
    Verdict verdict = verdicts.get(column);
    return verdict == null
        || (verdict.role() == Role.UNUSED && !verdict.why().startsWith("named by"));
  }

  /** Notes something that the evidence only suggests, with the setting that decides it. */
  void assume(String assumption) {
    assumptions.add(assumption);
  }

  /** The same, with the values that the setting could have. */
  void assume(String assumption, Doubt doubt) {
    assume(assumption);
    doubts.put(assumption, doubt);
  }

  Map<String, Doubt> doubts() {
    return doubts;
  }

  Set<String> assumptions() {
    return assumptions;
  }

  /** A line for each role and reason, with the columns that have it. */
  String explain() {
    Map<Verdict, List<Column>> alike =
        table.columns().stream()
            .collect(
                Collectors.groupingBy(
                    column ->
                        verdicts.getOrDefault(
                            column,
                            new Verdict(
                                Role.UNUSED,
                                column.isNumeric() && !column.filled().isEmpty()
                                    ? "not named as what is read"
                                    : "no numbers")),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return alike.entrySet().stream()
        .map(
            entry ->
                listed(entry.getValue())
                    + ": "
                    + Names.of(entry.getKey().role())
                    + " ("
                    + entry.getKey().why()
                    + ")")
        .collect(joining("\n"));
  }

  /** The first few names. */
  static String listed(List<Column> columns) {
    return columns.size() <= MOST_NAMED
        ? Column.quoted(columns)
        : Column.quoted(columns.subList(0, MOST_NAMED - 1))
            + " and "
            + (columns.size() - MOST_NAMED + 1)
            + " more";
  }
}
