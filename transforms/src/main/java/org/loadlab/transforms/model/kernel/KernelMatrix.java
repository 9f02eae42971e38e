package org.loadlab.transforms.model.kernel;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.model.Rows;
import org.loadlab.transforms.numerics.Kernels;

/**
 * The radial kernel between all rows, in single precision. A row is computed when first asked for,
 * and where the whole matrix would not fit, the row unused for longest gives up its place.
 */
final class KernelMatrix {
  private final float[][] columns;
  private final float gamma;
  private final int size;
  private final float[] @Nullable [] cache;
  private final long[] lastUse;
  private long uses;
  private long room;

  KernelMatrix(Rows rows, float gamma, long bytes) {
    this.gamma = gamma;
    size = rows.size();
    columns = new float[rows.width()][];
    Arrays.setAll(columns, c -> narrow(rows.column(c)));
    // The solver holds two rows at once.
    room = Math.max(2, bytes / Float.BYTES / size);
    cache = new float[size][];
    lastUse = new long[size];
  }

  /** Two fifths of the heap, shared by the cores. */
  static long memoryBudget() {
    return Runtime.getRuntime().maxMemory() * 2 / 5 / Runtime.getRuntime().availableProcessors();
  }

  /** One row, valid until two others have been asked for. */
  float[] row(int index) {
    lastUse[index] = ++uses;
    float[] row = cache[index];
    if (row == null) {
      row = room-- > 0 ? new float[size] : evict();
      float[] point = new float[columns.length];
      for (int c = 0; c < point.length; c++) {
        point[c] = columns[c][index];
      }
      Kernels.FASTEST.radial(columns, point, gamma, row, 0, size);
      cache[index] = row;
    }
    return row;
  }

  private float[] evict() {
    int oldest = -1;
    for (int i = 0; i < size; i++) {
      oldest = cache[i] != null && (oldest < 0 || lastUse[i] < lastUse[oldest]) ? i : oldest;
    }
    float[] row = requireNonNull(cache[oldest]);
    cache[oldest] = null;
    return row;
  }

  /** The function with a coefficient for each of the first rows. It does not keep the matrix. */
  RowTrainer.Engine expansion(double[] coefficients, double intercept) {
    int[] support =
        IntStream.range(0, coefficients.length).filter(i -> coefficients[i] != 0).toArray();
    float[][] vectors = new float[columns.length][support.length];
    for (int c = 0; c < columns.length; c++) {
      for (int s = 0; s < support.length; s++) {
        vectors[c][s] = columns[c][support[s]];
      }
    }
    double[] weights = Arrays.stream(support).mapToDouble(i -> coefficients[i]).toArray();
    return new Expansion(vectors, weights, intercept, gamma, new float[support.length]);
  }

  private record Expansion(
      float[][] vectors, double[] weights, double intercept, float gamma, float[] kernel)
      implements RowTrainer.Engine {
    @Override
    public double predict(double[] inputs) {
      Kernels.FASTEST.radial(vectors, narrow(inputs), gamma, kernel, 0, kernel.length);
      double even = intercept;
      double odd = 0;
      int s = 0;
      for (; s + 1 < kernel.length; s += 2) {
        even += weights[s] * kernel[s];
        odd += weights[s + 1] * kernel[s + 1];
      }
      return even + odd + (s < kernel.length ? weights[s] * kernel[s] : 0);
    }
  }

  private static float[] narrow(double[] values) {
    float[] narrow = new float[values.length];
    for (int i = 0; i < narrow.length; i++) {
      narrow[i] = (float) values[i];
    }
    return narrow;
  }
}
