package org.loadlab.io.tabular;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loadlab.io.source.Source;
import org.loadlab.io.tabular.Roles.Role;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.Hint;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.preprocess.Balance;
import org.loadlab.transforms.preprocess.Register;
import org.loadlab.transforms.preprocess.Register.Flow;

/** Chooses among several columns of one meter, which may hold the same energy in several ways. */
final class RegisterSearch {
  private final Roles roles;
  private final Predicate<Column> isTotal;
  private List<Column> left = List.of();

  RegisterSearch(Roles roles, Predicate<Column> isTotal) {
    this.roles = roles;
    this.isTotal = isTotal;
  }

  static Register of(Column column) {
    Register register = column.label().register();
    return new Register(column.name(), register.flow(), register.part());
  }

  /**
   * Those that add up to the load; throws {@link InputException} if the evidence does not decide.
   *
   * @param mayBeWide whether the columns could also be meters
   */
  List<Column> choose(List<Column> candidates, boolean mayBeWide) {
    Map<Boolean, List<Column>> named =
        candidates.stream()
            .collect(
                Collectors.partitioningBy(
                    column -> column.label().namesLoad() || column.has(Sense.PART, Sense.TOTAL)));
    left = named.getOrDefault(true, List.of());
    List<Column> unknown =
        named.getOrDefault(false, List.of()).stream()
            .filter(column -> !column.filled().isEmpty())
            .toList();
    if (left.isEmpty() && unknown.size() == 1) {
      return unknown;
    }
    boolean sure =
        left.stream()
            .anyMatch(
                column ->
                    column.label().namesLoad()
                        && !column.label().flow().isOutward()
                        && (!mayBeWide
                            || column.label().isPlain()
                            || column.label().flow() != Flow.UNSTATED));
    if (left.isEmpty() || (!unknown.isEmpty() && !sure)) {
      throw unclear(candidates, mayBeWide);
    }
    if (roles
        .table()
        .source()
        .get("channel", Source.Flow.class)
        .filter(flow -> flow != Source.Flow.NET)
        .isPresent()) {
      prefer(
          "net, where channel asks for one direction",
          (one, net) -> net.label().flow() == Flow.NET && one.label().flow() != Flow.NET);
    }
    boolean ofAGrid =
        left.stream()
            .anyMatch(
                column ->
                    column.label().loadUnit().filter(unit -> unit.convert(1) > 1).isPresent());
    boolean flows =
        has(column -> column.label().flow() == Flow.IMPORT)
            || has(column -> column.label().flow() == Flow.EXPORT);
    if (!flows || ofAGrid) {
      // Generation beside a grid's demand, or with no unit, is another series and no part of the
      // load.
      prefer(
          "generation, beside the load",
          (load, other) ->
              !load.label().flow().isOutward()
                  && other.label().flow().isOutward()
                  && (ofAGrid
                      || (other.label().loadUnit().isEmpty()
                          && (load.label().flow() != Flow.USE
                              || load.has(Sense.LOAD)
                              || left.size() > 2))));
    }
    if (ofAGrid) {
      prefer(
          "not named as the load itself",
          (load, other) ->
              isBare(load) && !isBare(other) && !isStill(load) && !load.label().flow().isOutward());
    }
    prefer(
        "power, where there is energy too",
        (energy, power) -> rival(energy, power) && isPower(power, true) && isPower(energy, false));
    prefer(
        "a running total, where there are intervals too",
        (intervals, total) ->
            rival(intervals, total)
                && !areParts(intervals, total)
                && isTotal.test(total)
                && !isTotal.test(intervals)
                && !isStill(intervals));
    prefer(
        "has values for fewer rows than its namesake",
        (full, sparse) ->
            full.label().text().equals(sparse.label().text())
                && full.filled().size() >= 2 * sparse.filled().size());
    prefer(
        "a part of the total",
        (total, part) ->
            total.has(Sense.TOTAL)
                && isBare(total)
                && total.label().namesLoad()
                && total.label().flow() == part.label().flow()
                && !part.has(Sense.TOTAL)
                && !isBare(part));
    Map<Register, Column> columns = new LinkedHashMap<>();
    left.forEach(column -> columns.put(of(column), column));
    List<Register> chosen;
    try {
      chosen =
          Balance.of(
              List.copyOf(columns.keySet()),
              (one, other) ->
                  overlap(requireNonNull(columns.get(one)), requireNonNull(columns.get(other))));
    } catch (InputException e) {
      throw left.stream().allMatch(column -> !column.label().flow().isOutward())
              && !has(column -> column.has(Sense.PART))
          ? unclear(left, mayBeWide)
          : e;
    }
    prefer(
        "counts what the columns that are read count",
        (kept, other) -> chosen.contains(of(kept)) && !chosen.contains(of(other)));
    if (!unknown.isEmpty()) {
      roles.assume(
          "the numbers in "
              + Roles.listed(unknown)
              + " are not read, since their meaning is not known; name them with add or subtract if they are part of the load");
    }
    return left;
  }

  /** Drops each column to which another is preferred. */
  private void prefer(String why, BiPredicate<Column, Column> better) {
    List<Column> dropped =
        left.stream()
            .filter(
                other ->
                    left.stream()
                        .anyMatch(
                            one ->
                                one != other && !one.filled().isEmpty() && better.test(one, other)))
            .toList();
    if (dropped.size() < left.size()) {
      dropped.forEach(column -> roles.give(column, Role.UNUSED, why));
      left = left.stream().filter(column -> !dropped.contains(column)).toList();
    }
  }

  private boolean has(Predicate<Column> test) {
    return left.stream().anyMatch(test);
  }

  private static boolean isBare(Column column) {
    return column.label().isPlain()
        && !column.has(Sense.PART)
        && column.has(Sense.LOAD, Sense.USE, Sense.IMPORT, Sense.EXPORT, Sense.TOTAL);
  }

  private static boolean rival(Column one, Column other) {
    return one.label().flow().isOutward() == other.label().flow().isOutward();
  }

  private static boolean areParts(Column one, Column other) {
    return one.has(Sense.PART)
        && other.has(Sense.PART)
        && !one.label().part().equals(other.label().part());
  }

  private static boolean isPower(Column column, boolean power) {
    return column.label().loadUnit().filter(unit -> unit.isPower() == power).isPresent();
  }

  private static boolean isStill(Column column) {
    return column.changes() == 0;
  }

  private static boolean overlap(Column one, Column other) {
    long both =
        IntStream.range(0, one.cells().size())
            .filter(row -> !Double.isNaN(one.numbers()[row]) && !Double.isNaN(other.numbers()[row]))
            .count();
    return 4 * both > Math.min(one.filled().size(), other.filled().size());
  }

  private static InputException unclear(List<Column> candidates, boolean mayBeWide) {
    Column likeliest =
        candidates.stream()
            .filter(column -> column.label().namesLoad() && !column.label().flow().isOutward())
            .findFirst()
            .orElse(candidates.get(0));
    Doubt which = Column.doubt("columns.value", candidates);
    return new InputException(
            "it is not clear which of these columns holds the readings: "
                + Column.quoted(candidates),
            "Name it, as in "
                + Hint.of("columns.value", likeliest.name())
                + ", or name several with add and subtract"
                + (mayBeWide ? "; if each is a meter, set " + Hint.of("format", "wide") : ""))
        .settledBy(
            mayBeWide ? new Doubt[] {which, Doubt.of("format", "wide")} : new Doubt[] {which});
  }
}
