package org.loadlab.io.tabular;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.source.Unit;
import org.loadlab.io.tabular.Values.Value;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.preprocess.Measure;
import org.loadlab.transforms.preprocess.Register;
import org.loadlab.transforms.preprocess.Trend;

/** Tells from a column's name and first rows how its values are to be read. */
final class ColumnValues {
  private final SampledTable table;
  private final LabelColumns labels;
  private final long[] seconds;

  /**
   * @param seconds the stamps of the first rows
   */
  ColumnValues(SampledTable table, LabelColumns labels, long[] seconds) {
    this.table = table;
    this.labels = labels;
    this.seconds = seconds;
  }

  Value of(Column column, @Nullable String meter, Register register) {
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

  boolean isTotal(Column column) {
    return column.has(Sense.REGISTER) || trend(column) == Trend.RUNNING_TOTAL;
  }

  /** Of those first rows that are of the first meter and channel. */
  Trend trend(Column column) {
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
