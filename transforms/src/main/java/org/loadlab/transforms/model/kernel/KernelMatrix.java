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
  /** The solver holds so many rows at once. */
  private static final int HELD_ROWS = 4;

  private final float[][] columns;
  private final float gamma;
  private final int size;
  private final float[] @Nullable [] cache;
  private final long[] lastUse;
  private final Object name = new Object();
  private long uses;
  private final long mostNumbers;
  private long room;
  private SpareRows spare = SpareRows.ofThisThread();

  KernelMatrix(Rows rows, float gamma, long bytes) {
    this.gamma = gamma;
    size = rows.size();
    columns = new float[rows.width()][];
    Arrays.setAll(columns, c -> narrow(rows.column(c)));
    mostNumbers = bytes / Float.BYTES;
    cache = new float[size][];
    lastUse = new long[size];
    claim();
  }

  /** Comes before each use, since another matrix may have had the thread's rows meanwhile. */
  void claim() {
    spare = SpareRows.ofThisThread();
    if (spare.passTo(name, size, mostNumbers)) {
      Arrays.fill(cache, null);
      room = Math.max(HELD_ROWS, mostNumbers / size);
    }
  }

  /** Two fifths of the heap, shared by the cores. */
  static long memoryBudget() {
    return Runtime.getRuntime().maxMemory() * 2 / 5 / Runtime.getRuntime().availableProcessors();
  }

  /** One row, valid until four others have been asked for. It may be longer than the matrix. */
  float[] row(int index) {
    lastUse[index] = ++uses;
    float[] row = cache[index];
    if (row == null) {
      row = room-- > 0 ? spare.next() : evict();
      compute(columns, index, row);
      cache[index] = row;
    }
    return row;
  }

  private void compute(float[][] among, int index, float[] row) {
    float[] point = new float[among.length];
    for (int c = 0; c < point.length; c++) {
      point[c] = among[c][index];
    }
    Kernels.FASTEST.radial(among, point, gamma, row, 0, among[0].length);
  }

  /** Adds the first so many rows, each times its weight, to a sum. Four stream in at a time. */
  void addRows(int[] rows, float[] weights, int count, float[] sum) {
    for (int r = 0; r < count; r += HELD_ROWS) {
      int last = count - 1;
      addFour(
          sum,
          weights[r],
          row(rows[r]),
          r + 1 > last ? 0 : weights[r + 1],
          row(rows[Math.min(r + 1, last)]),
          r + 2 > last ? 0 : weights[r + 2],
          row(rows[Math.min(r + 2, last)]),
          r + 3 > last ? 0 : weights[r + 3],
          row(rows[Math.min(r + 3, last)]));
    }
  }

  private static void addFour(
      float[] sum,
      float a,
      float[] as,
      float b,
      float[] bs,
      float c,
      float[] cs,
      float d,
      float[] ds) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (a * as[i] + b * bs[i]) + (c * cs[i] + d * ds[i]);
    }
  }

  /** The kernel among a few rows. Computing it costs less than picking it from the long rows. */
  final class Block {
    private final float[][] own;
    private final float[][] rows;
    private final boolean[] known;

    Block(int size) {
      own = new float[columns.length][size];
      rows = new float[size][size];
      known = new boolean[size];
    }

    void take(int[] members) {
      Arrays.fill(known, false);
      for (int c = 0; c < own.length; c++) {
        for (int m = 0; m < members.length; m++) {
          own[c][m] = columns[c][members[m]];
        }
      }
    }

    float[] row(int member) {
      if (!known[member]) {
        compute(own, member, rows[member]);
        known[member] = true;
      }
      return rows[member];
    }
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
