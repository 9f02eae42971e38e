package org.loadlab.transforms.model;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.loadlab.transforms.Internal;

/**
 * A model that is fitted once, to the rows of all meters together. Its engines must be data that
 * {@link ModelCodec} can write.
 */
@Internal
public interface PooledTrainer extends RowTrainer {
  /** About how many rows the meters give between them. */
  int mostRows();

  /** Fits its engine. One that needs no more than a column at a time can save the memory. */
  default Engine fit(int width, IntFunction<double[]> columns, double[] targets, long seed) {
    Rows rows =
        Rows.ofColumns(IntStream.range(0, width).mapToObj(columns).toArray(double[][]::new));
    return prepare(rows).fit(targets, seed);
  }
}
