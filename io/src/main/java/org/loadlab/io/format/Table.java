package org.loadlab.io.format;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.io.source.Source;
import org.loadlab.io.text.DateEvidence;
import org.loadlab.io.text.DateSequence;
import org.loadlab.io.text.Delimited;
import org.loadlab.io.text.Numbers;
import org.loadlab.io.text.Row;
import org.loadlab.io.text.Stamps;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/**
 * A delimited file's header and first rows.
 *
 * @param delimiter what parts its cells
 * @param headerLine the line of the header, or of whatever precedes the data; 0 if nothing does
 * @param names the columns' names
 * @param rows the first rows of data
 * @param preamble what stands above the header
 * @param time where its stamps are
 */
record Table(
    char delimiter,
    long headerLine,
    List<String> names,
    List<Delimited.Line> rows,
    List<Delimited.Line> preamble,
    TimeColumns time) {
  /** How many rows are looked at to tell what a column holds. */
  private static final int PROBED_ROWS = 60;

  /**
   * The header is the row above the first stamps, or the one that has the column that the user
   * named.
   */
  static Optional<Table> find(Request request) {
    List<Delimited.Line> lines = request.sample().lines();
    Optional<String> named = request.source().text("columns.time");
    for (int row = 0; row < lines.size() && named.isPresent(); row++) {
      if (indexOf(lines.get(row).cells(), named.get()) >= 0) {
        return withHeader(request, row, row + 1);
      }
    }
    int width = lines.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
    // Dates that are written out count double, since bare numbers may only look like stamps.
    return Stream.of(false, true)
        .flatMap(
            numeric ->
                IntStream.range(0, width).mapToObj(column -> stampRun(lines, column, numeric)))
        .filter(run -> run.count() > 0)
        .max(Comparator.comparingInt(run -> run.count() * (run.numeric() ? 1 : 2)))
        .flatMap(run -> withHeader(request, run.header(), run.first()));
  }

  /** A column's first row of data, how many stamps it has, and its header's row or -1. */
  private record StampRun(int first, int count, int header, boolean numeric) {}

  private static StampRun stampRun(List<Delimited.Line> lines, int column, boolean numeric) {
    Stamps stamps = new Stamps(null);
    List<Delimited.Line> probed = lines.subList(0, Math.min(lines.size(), 2 * PROBED_ROWS));
    int lastName = -1;
    int count = 0;
    int first = -1;
    int header = -1;
    for (int row = 0; row < probed.size(); row++) {
      String cell = probed.get(row).cell(column);
      boolean stamp =
          numeric ? lastName >= 0 && stamps.readNumeric(Row.of(cell), 0) : stamps.read(cell);
      if (stamp && probed.get(row).cells().size() > 1) {
        // A date or two above the header, such as the day of the export, are not yet the data.
        boolean newHeader =
            lastName > first
                && (header < 0 || !probed.get(lastName).cells().equals(probed.get(header).cells()));
        if (first < 0 || (count <= 3 && newHeader)) {
          first = row;
          header =
              lastName >= 0 && row - lastName <= 5 ? lastName : headerAbove(probed, row, column);
          count = 0;
        }
        count++;
      } else if (cell.length() < 60 && Words.isTime(cell) && probed.get(row).cells().size() > 1) {
        lastName = row;
      }
    }
    return new StampRun(first, count, header, numeric);
  }

  /** The nearest row above that has no digit where the stamps are; else -1. */
  private static int headerAbove(List<Delimited.Line> lines, int first, int column) {
    for (int row = first - 1; row >= Math.max(0, first - 5); row--) {
      Delimited.Line line = lines.get(row);
      boolean wide =
          line.cells().stream().filter(cell -> !cell.isEmpty()).count() * 2
              >= lines.get(first).cells().stream().filter(cell -> !cell.isEmpty()).count();
      if (wide
          && line.cells().size() > 1
          && line.cell(column).chars().filter(Character::isDigit).count() < 4) {
        return row;
      }
    }
    return -1;
  }

  private static Optional<Table> withHeader(Request request, int header, int firstRow) {
    List<Delimited.Line> lines = request.sample().lines();
    List<Delimited.Line> rows = lines.subList(header < 0 ? firstRow : header + 1, lines.size());
    if (rows.isEmpty()) {
      throw new InputException("it has a header but no rows", "Export it again, or leave it out");
    }
    List<String> cells = header < 0 ? rows.get(0).cells() : lines.get(header).cells();
    int width = Row.of(cells.toArray(String[]::new)).width();
    List<String> names =
        IntStream.range(0, width)
            .mapToObj(
                i -> header < 0 ? "column " + (i + 1) : cells.get(i).replaceAll("<br ?/?>$", ""))
            .toList();
    // With no header, rows above the first stamp are data too, and are rejected as such.
    long headerLine = header < 0 ? 0 : lines.get(header).number();
    return Optional.of(
        new Table(
            request.sample().delimiter(),
            headerLine,
            names,
            rows,
            lines.subList(0, Math.max(0, header)),
            TimeColumns.find(
                names, rows.subList(0, Math.min(rows.size(), PROBED_ROWS)), request.source())));
  }

  private static int indexOf(List<String> names, String name) {
    int exact = names.indexOf(name.strip());
    String key = Words.key(name);
    return exact >= 0 || key.isEmpty()
        ? exact
        : IntStream.range(0, names.size())
            .filter(i -> Words.key(names.get(i)).equals(key))
            .findFirst()
            .orElse(-1);
  }

  /** The column that a setting names; throws {@link InputException} if there is none such. */
  static OptionalInt named(List<String> names, Source source, String setting) {
    Optional<String> name = source.text(setting);
    if (name.isPresent() && indexOf(names, name.get()) < 0) {
      throw new InputException(
          "there is no column " + Names.quote(name.get()) + ", which " + setting + " names",
          Names.suggest(name.get(), names));
    }
    return name.map(some -> OptionalInt.of(indexOf(names, some))).orElse(OptionalInt.empty());
  }

  /**
   * Throws {@link InputException} if its first rows already mix day-first and month-first dates.
   */
  void requireOneDateOrder() {
    DateEvidence evidence = new DateEvidence();
    rows.forEach(row -> evidence.add(Row.at(row.number(), row.cell(time.date())), 0));
    evidence
        .order()
        .map(Stamps::new)
        .ifPresent(
            stamps -> {
              DateSequence sequence = new DateSequence();
              rows.stream()
                  .filter(row -> stamps.read(row.cell(time.date())))
                  .forEach(row -> sequence.add(stamps, row.number()));
              sequence.requireOneOrder();
            });
  }

  boolean holdsWeather() {
    List<String> numeric =
        others()
            .filter(this::isNumeric)
            .mapToObj(names::get)
            .filter(name -> !Words.isAncillary(name) && Words.meterRank(name).isEmpty())
            .toList();
    long weather = numeric.stream().filter(name -> Words.weatherQuantity(name).isPresent()).count();
    // A wide table of meters may carry one column of temperatures.
    return numeric.stream().noneMatch(Words::isValue)
        && (weather > 1 || (weather == 1 && numeric.size() == 1));
  }

  boolean has(String... columns) {
    return Arrays.stream(columns).allMatch(column -> indexOf(names, column) >= 0);
  }

  /** The first column whose name's key matches, or -1. */
  int column(String pattern) {
    return others().filter(i -> Words.key(names.get(i)).matches(pattern)).findFirst().orElse(-1);
  }

  /** The columns that are not the stamp's. */
  IntStream others() {
    return IntStream.range(0, names.size()).filter(i -> i != time.date() && i != time.timeOfDay());
  }

  Stream<String> cells(int column) {
    return rows.stream().map(row -> row.cell(column));
  }

  /**
   * Whether most of a column's values are numbers. One with no values yet may be a meter that
   * starts late.
   */
  boolean isNumeric(int column) {
    List<String> values =
        cells(column).filter(cell -> !Numbers.isMarker(cell)).limit(PROBED_ROWS).toList();
    // A number in a form that is not read, such as (1.5), must be rejected aloud and not pass for
    // text.
    return 2
            * values.stream()
                .filter(cell -> Numbers.isNumber(cell) || cell.matches("[($£€]?[-\\d.,]*\\d[-)]?"))
                .count()
        >= values.size();
  }

  /**
   * The fewest cells that a row may have: the header's, unless the writer leaves empty ones off.
   */
  int leastCells() {
    Map<Integer, Long> sizes =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.cells().size(), TreeMap::new, Collectors.counting()));
    return Math.min(
        names.size(), Collections.max(sizes.entrySet(), Map.Entry.comparingByValue()).getKey());
  }

  /** What follows a label above the header. */
  Optional<String> preambleValue(String label) {
    return preamble.stream()
        .filter(line -> Words.key(line.cell(0)).equals(label))
        .map(line -> line.cell(1))
        .filter(value -> !value.isEmpty())
        .findFirst();
  }
}
