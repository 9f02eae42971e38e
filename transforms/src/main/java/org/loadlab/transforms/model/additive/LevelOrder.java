package org.loadlab.transforms.model.additive;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Orders a factor's levels so that neighbours are alike in the other covariates, and moving a row
 * to the next level asks little extrapolation: classical scaling of the summed distances between
 * their distributions, as Apley and Zhu propose.
 */
final class LevelOrder {
  private static final int BINS = 100;

  private LevelOrder() {}

  /** The levels, given rising, in their new order. */
  static double[] of(double[] levels, String factor, Dataset rows, ModelForm form) {
    if (levels.length < 3) {
      return levels;
    }
    double[] column = rows.column(factor);
    int[] levelOfRow =
        IntStream.range(0, rows.size()).map(i -> Arrays.binarySearch(levels, column[i])).toArray();
    double[][] distances = new double[levels.length][levels.length];
    Set<String> seen = new HashSet<>(Set.of(factor));
    for (Term other : form.terms().toList()) {
      if (seen.add(other.covariate())) {
        boolean labels = other.kind().hasLevels();
        double[][] shares =
            distributions(rows.column(other.covariate()), labels, levelOfRow, levels.length);
        for (int a = 0; a < levels.length; a++) {
          for (int b = 0; b < levels.length; b++) {
            distances[a][b] +=
                labels
                    ? MathArrays.distance1(shares[a], shares[b]) / 2
                    : MathArrays.distanceInf(shares[a], shares[b]);
          }
        }
      }
    }
    double[] places = firstCoordinate(distances);
    return IntStream.range(0, levels.length)
        .boxed()
        .sorted(Comparator.comparingDouble(level -> places[level]))
        .mapToDouble(level -> levels[level])
        .toArray();
  }

  /** For each level, the shares of another factor's labels, or a distribution function. */
  private static double[][] distributions(
      double[] other, boolean labels, int[] levelOfRow, int levels) {
    double[] values = Arrays.stream(other, 0, levelOfRow.length).sorted().distinct().toArray();
    int bins = labels ? values.length : Math.min(BINS, values.length);
    double[][] shares = new double[levels][bins];
    for (int row = 0; row < levelOfRow.length; row++) {
      if (levelOfRow[row] >= 0) {
        long rank = Arrays.binarySearch(values, other[row]);
        shares[levelOfRow[row]][(int) (rank * bins / values.length)]++;
      }
    }
    for (int level = 0; level < levels; level++) {
      shares[level] = MathArrays.normalizeArray(shares[level], 1);
      for (int bin = 1; bin < bins && !labels; bin++) {
        shares[level][bin] += shares[level][bin - 1];
      }
    }
    return shares;
  }

  private static double[] firstCoordinate(double[][] distances) {
    int size = distances.length;
    double[][] squares =
        Arrays.stream(distances)
            .map(row -> MathArrays.ebeMultiply(row, row))
            .toArray(double[][]::new);
    double[] means = Arrays.stream(squares).mapToDouble(StatUtils::mean).toArray();
    double overall = StatUtils.mean(means);
    double[][] centred = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        centred[a][b] = means[a] + means[b] - overall - squares[a][b];
      }
    }
    return overall == 0
        ? new double[size]
        : new EigenDecomposition(new Array2DRowRealMatrix(centred, false))
            .getEigenvector(0)
            .toArray();
  }
}
