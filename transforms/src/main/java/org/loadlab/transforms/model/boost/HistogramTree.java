package org.loadlab.transforms.model.boost;

import java.util.Arrays;

/** Grows regression trees on binned rows, one after another in the same scratch space. */
final class HistogramTree {
  private static final int BINS = BinnedRows.BINS;

  private final BinnedRows rows;
  private final int taken;
  private final int depth;
  private final double minLeaf;
  private final int[] sampled;
  private final int[] spare;

  // By place among the sampled rows.
  private final double[] targets;
  private final double[] weights;

  /**
   * By row, the weighted target and the weight as two whole numbers, so that one addition sums
   * both.
   */
  private final long[] pairs;

  private final long[] gathered;
  private double targetUnit;
  private double weightUnit;

  /**
   * By node, then by column and bin: the sum of such pairs. Node n has the children 2n and 2n + 1.
   */
  private final long[][] histograms;

  private final int[] inputs;
  private final int[] bins;
  private final float[] numbers;
  private final int[] nodeOf;
  private int count;

  HistogramTree(BinnedRows rows, int taken, int depth, double minLeaf) {
    this.rows = rows;
    this.taken = taken;
    this.depth = depth;
    this.minLeaf = minLeaf;
    sampled = new int[rows.size()];
    spare = new int[rows.size()];
    nodeOf = new int[rows.size()];
    targets = new double[rows.size()];
    weights = new double[rows.size()];
    pairs = new long[rows.size()];
    gathered = new long[rows.size()];
    histograms = new long[1 << depth][BINS * taken];
    inputs = new int[2 << depth];
    bins = new int[2 << depth];
    numbers = new float[2 << depth];
  }

  void clear() {
    count = 0;
  }

  void add(int row, double target, double weight) {
    targets[count] = target * weight;
    weights[count] = weight;
    sampled[count++] = row;
  }

  /**
   * A tree on the rows that were added and the first columns. It is taken off every row's residual.
   */
  Forest.Tree grow(int[] columns, double learningRate, double[] residuals) {
    Arrays.fill(inputs, -1);
    long all = pair();
    fill(histograms[1], columns, 0, count);
    split(1, columns, 0, count, all, learningRate);
    takeOff(residuals);
    int size = inputs.length;
    Forest.Tree tree =
        new Forest.Tree(new int[size], new float[size], new int[size], new int[size]);
    for (int node = 1; node < size; node++) {
      boolean branch = inputs[node] >= 0;
      tree.inputs()[node - 1] = Math.max(0, inputs[node]);
      tree.numbers()[node - 1] = branch ? rows.cut(inputs[node], bins[node]) : numbers[node];
      tree.below()[node - 1] = branch ? 2 * node - 1 : 0;
      tree.above()[node - 1] = branch ? 2 * node : 0;
    }
    return tree;
  }

  /** Makes the pairs, in units in which no sum overflows, and gives their sum. */
  private long pair() {
    double sizes = Double.MIN_NORMAL;
    double total = Double.MIN_NORMAL;
    for (int i = 0; i < count; i++) {
      sizes += Math.abs(targets[i]);
      total += weights[i];
    }
    targetUnit = sizes / (1 << 30);
    weightUnit = total / (1 << 30);
    double perTarget = Math.min(Double.MAX_VALUE, 1 / targetUnit);
    double perWeight = Math.min(Double.MAX_VALUE, 1 / weightUnit);
    long all = 0;
    for (int i = 0; i < count; i++) {
      long pair =
          ((long) (targets[i] * perTarget) << Integer.SIZE) + (long) (weights[i] * perWeight);
      pairs[sampled[i]] = pair;
      all += pair;
    }
    return all;
  }

  private double sumOf(long pair) {
    return (pair >> Integer.SIZE) * targetUnit;
  }

  private double weightOf(long pair) {
    return (int) pair * weightUnit;
  }

  private void split(int node, int[] columns, int from, int to, long all, double learningRate) {
    double sum = sumOf(all);
    double weight = weightOf(all);
    numbers[node] = (float) (learningRate * sum / (weight + minLeaf));
    if (node >= histograms.length) {
      return;
    }
    long[] own = histograms[node];
    double best = sum * sum / (weight + minLeaf);
    long below = 0;
    for (int c = 0; c < taken; c++) {
      long upTo = 0;
      for (int bin = 0; bin < BINS - 1; bin++) {
        long pair = own[BINS * c + bin];
        upTo += pair;
        double w = weightOf(upTo);
        if (weight - w < minLeaf) {
          break;
        }
        double s = sumOf(upTo);
        double low = w + minLeaf;
        double high = weight - w + minLeaf;
        // The gain without its divisions, which most cuts do not repay.
        double gain = s * s * high + (sum - s) * (sum - s) * low;
        if (gain > best * low * high && w >= minLeaf && pair != 0) {
          best = gain / (low * high);
          inputs[node] = columns[c];
          bins[node] = bin;
          below = upTo;
        }
      }
    }
    if (inputs[node] < 0) {
      return;
    }
    int middle = from;
    if (2 * node < histograms.length) {
      middle = part(rows.column(inputs[node]), bins[node], from, to);
      // The larger child's histogram is what the smaller one's leaves.
      int smaller = middle - from <= to - middle ? 2 * node : 2 * node + 1;
      fill(
          histograms[smaller],
          columns,
          smaller % 2 == 0 ? from : middle,
          smaller % 2 == 0 ? middle : to);
      for (int i = 0; i < own.length; i++) {
        histograms[smaller ^ 1][i] = own[i] - histograms[smaller][i];
      }
    }
    split(2 * node, columns, from, middle, below, learningRate);
    split(2 * node + 1, columns, middle, to, all - below, learningRate);
  }

  /** Puts the rows up to a bin first, in their order, and gives where the others start. */
  private int part(byte[] column, int bin, int from, int to) {
    int below = from;
    int above = 0;
    for (int i = from; i < to; i++) {
      int row = sampled[i];
      int isAbove = (bin - column[row]) >>> 31;
      sampled[below] = row;
      spare[above] = row;
      below += 1 - isAbove;
      above += isAbove;
    }
    System.arraycopy(spare, 0, sampled, below, above);
    return below;
  }

  /** Four columns at a time, whose additions need not wait for each other. */
  private void fill(long[] histogram, int[] columns, int from, int to) {
    Arrays.fill(histogram, 0);
    for (int i = from; i < to; i++) {
      gathered[i] = pairs[sampled[i]];
    }
    int c = 0;
    for (; c + 4 <= taken; c += 4) {
      fillFour(histogram, columns, c, from, to);
    }
    for (; c < taken; c++) {
      byte[] column = rows.column(columns[c]);
      for (int i = from; i < to; i++) {
        histogram[BINS * c + column[sampled[i]]] += gathered[i];
      }
    }
  }

  private void fillFour(long[] histogram, int[] columns, int c, int from, int to) {
    byte[] first = rows.column(columns[c]);
    byte[] second = rows.column(columns[c + 1]);
    byte[] third = rows.column(columns[c + 2]);
    byte[] fourth = rows.column(columns[c + 3]);
    for (int i = from, start = BINS * c; i < to; i++) {
      int row = sampled[i];
      long pair = gathered[i];
      histogram[start + first[row]] += pair;
      histogram[start + BINS + second[row]] += pair;
      histogram[start + 2 * BINS + third[row]] += pair;
      histogram[start + 3 * BINS + fourth[row]] += pair;
    }
  }

  /** Level by level and without branches. A leaf above the last level passes its value down. */
  private void takeOff(double[] residuals) {
    byte[][] columns = new byte[histograms.length][];
    for (int node = 1; node < columns.length; node++) {
      columns[node] = rows.column(Math.max(0, inputs[node]));
      if (inputs[node] < 0) {
        numbers[2 * node] = numbers[node];
        numbers[2 * node + 1] = numbers[node];
      }
    }
    Arrays.fill(nodeOf, 1);
    for (int level = 0; level < depth; level++) {
      for (int row = 0; row < nodeOf.length; row++) {
        int node = nodeOf[row];
        nodeOf[row] = 2 * node + ((bins[node] - columns[node][row]) >>> 31);
      }
    }
    for (int row = 0; row < nodeOf.length; row++) {
      residuals[row] -= numbers[nodeOf[row]];
    }
  }
}
