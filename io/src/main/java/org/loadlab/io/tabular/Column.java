package org.loadlab.io.tabular;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.text.Numbers;
import org.loadlab.io.text.Row;
import org.loadlab.io.words.Label;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.Names;

/** One column of a table: its name, what that says, and what its first cells hold. */
final class Column {
  /** How many rows are looked at to tell what kind of cell a column holds. */
  private static final int PROBED = 60;

  /**
   * A number in a form that is not read, such as (1.5), must be rejected aloud and not pass for
   * text.
   */
  private static final Pattern LIKE_A_NUMBER =
      Pattern.compile("[($£€]?[-\\d.,]*\\d[-)]?|-?[\\d.,]*\\d\\h?[kMG]?Wh?");

  private static final Pattern FRACTION = Pattern.compile("-?\\d*[.,]\\d*[1-9]\\d*");

  private final int index;
  private final String name;
  private final Label label;
  private final List<String> cells;
  private final List<String> filled;
  private double @Nullable [] numbers;
  private @Nullable Boolean numeric;

  /** The name tells it from the other columns; the label is of its header alone. */
  Column(int index, String name, Label label, List<String> cells, Predicate<String> isMissing) {
    this.index = index;
    this.name = name;
    this.label = label;
    this.cells = cells;
    // A meter may be called M or NA.
    boolean names = label.meterRank().isPresent() && cells.stream().noneMatch(Numbers::isNumber);
    filled =
        cells.stream().filter(cell -> names ? !cell.isEmpty() : !isMissing.test(cell)).toList();
  }

  int index() {
    return index;
  }

  String name() {
    return name;
  }

  Label label() {
    return label;
  }

  boolean has(Sense... any) {
    return label.has(any);
  }

  List<String> cells() {
    return cells;
  }

  /** The cells that are not marked as missing. */
  List<String> filled() {
    return filled;
  }

  List<String> distinct() {
    return filled.stream().distinct().toList();
  }

  /** Whether most of its cells pass a test. */
  boolean mostly(Predicate<String> test) {
    List<String> probed = cells.subList(0, Math.min(cells.size(), PROBED));
    return 2 * probed.stream().filter(test).count() > probed.size();
  }

  /**
   * Whether most of its values are numbers. One with no values yet may be a meter that starts late.
   */
  boolean isNumeric() {
    if (numeric == null) {
      long count =
          filled.stream()
              .limit(PROBED)
              .filter(cell -> LIKE_A_NUMBER.matcher(cell).matches() || Numbers.isNumber(cell))
              .count();
      numeric = 2 * count >= Math.min(PROBED, filled.size());
    }
    return numeric;
  }

  boolean hasFractions() {
    return filled.stream().anyMatch(cell -> FRACTION.matcher(cell).matches());
  }

  /** How often a cell differs from the one above it. */
  long changes() {
    return IntStream.range(1, cells.size())
        .filter(i -> !cells.get(i).equals(cells.get(i - 1)))
        .count();
  }

  /**
   * Each cell's number, or NaN. Good for evidence only, since an unclear comma is taken to group
   * thousands.
   */
  double[] numbers() {
    if (numbers == null) {
      Numbers reader =
          new Numbers(Numbers.detect(filled.stream().limit(PROBED), ';').mark() == ',' ? ',' : '.');
      numbers =
          cells.stream()
              .mapToDouble(cell -> reader.read(Row.of(cell), 0))
              .map(value -> Double.isFinite(value) ? value : Double.NaN)
              .toArray();
    }
    return numbers;
  }

  /** How often its numbers go from rising to falling, or back. */
  long turns() {
    double[] known = Arrays.stream(numbers()).filter(Double::isFinite).toArray();
    double[] moves =
        IntStream.range(1, known.length)
            .mapToDouble(i -> Math.signum(known[i] - known[i - 1]))
            .filter(move -> move != 0)
            .toArray();
    return IntStream.range(1, moves.length).filter(i -> moves[i] != moves[i - 1]).count();
  }

  DoubleSummaryStatistics range() {
    return Arrays.stream(numbers()).filter(Double::isFinite).summaryStatistics();
  }

  static String quoted(List<Column> columns) {
    return Names.quoted(columns.stream().map(Column::name).toList());
  }

  /** That a setting could name any of some columns. */
  static Doubt doubt(String setting, List<Column> candidates) {
    return new Doubt(setting, candidates.stream().map(Column::name).toList());
  }
}
