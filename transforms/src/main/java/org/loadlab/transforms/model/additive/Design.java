package org.loadlab.transforms.model.additive;

/** The sparse rows of a model matrix: for each, the same few entries in every predictor. */
final class Design {
  private final Basis basis;
  private final int[] firstEntries;
  private final int predictors;
  private final int width;
  private final int[] indices;
  private final double[] values;
  private int first;
  private int rows;

  /** With room for so many rows. */
  Design(Basis basis, int capacity) {
    this.basis = basis;
    firstEntries = basis.firstEntries();
    predictors = basis.predictors();
    width = firstEntries[predictors];
    indices = new int[Math.multiplyExact(capacity, width)];
    values = new double[indices.length];
    for (int at = 0; at < indices.length; at += width) {
      for (int k = 0; k < predictors; k++) {
        indices[at + firstEntries[k]] = basis.intercept(k);
        values[at + firstEntries[k]] = 1;
      }
    }
  }

  static Design of(Basis basis, Dataset data) {
    return new Design(basis, data.size()).load(data, 0, data.size());
  }

  /** Replaces the rows by some of a dataset's. */
  Design load(Dataset data, int from, int to) {
    first = from;
    rows = to - from;
    for (Basis.Placed placed : basis.effects()) {
      double[] column = data.column(placed.covariate());
      Effect effect = placed.effect();
      for (int row = 0; row < rows; row++) {
        effect.fill(
            column[from + row], placed.offset(), indices, values, row * width + placed.entry());
      }
    }
    return this;
  }

  Basis basis() {
    return basis;
  }

  /** Writes a row's linear predictors. */
  void predict(int row, double[] coefficients, double[] out) {
    int at = row * width;
    for (int k = 0; k < predictors; k++) {
      double sum = 0;
      for (int end = row * width + firstEntries[k + 1]; at < end; at++) {
        sum += values[at] * coefficients[indices[at]];
      }
      out[k] = sum;
    }
  }

  /** Turns derivatives by a row's predictors into those by the coefficients, and adds them. */
  void addChained(int row, double[] byPredictor, double[] byCoefficient) {
    int at = row * width;
    for (int k = 0; k < predictors; k++) {
      double factor = byPredictor[k];
      for (int end = row * width + firstEntries[k + 1]; at < end; at++) {
        byCoefficient[indices[at]] += factor * values[at];
      }
    }
  }

  Derivatives derivatives(Likelihood likelihood, double[] coefficients) {
    Derivatives.Sum sum = new Derivatives.Sum(basis.size());
    addDerivatives(likelihood, coefficients, sum);
    return sum.result();
  }

  void addDerivatives(Likelihood likelihood, double[] coefficients, Derivatives.Sum sum) {
    double[] linear = new double[predictors];
    double[] gradient = new double[predictors];
    double[][] curvature = new double[predictors][predictors];
    double[] scaled = new double[width];
    int[] columns = new int[width];
    for (int row = 0; row < rows; row++) {
      predict(row, coefficients, linear);
      sum.addRow(likelihood.evaluate(first + row, linear, gradient, curvature));
      addChained(row, gradient, sum.gradient);
      System.arraycopy(indices, row * width, columns, 0, width);
      for (int k = 0; k < predictors; k++) {
        scale(row * width, k, curvature[k], scaled);
        addProducts(row * width, k, columns, scaled, sum.products);
      }
    }
  }

  private void scale(int start, int fromPredictor, double[] factors, double[] scaled) {
    for (int j = fromPredictor; j < predictors; j++) {
      for (int b = firstEntries[j]; b < firstEntries[j + 1]; b++) {
        scaled[b] = factors[j] * values[start + b];
      }
    }
  }

  /**
   * Pairs each entry of one predictor with itself and all that follow. Fits spend their time here.
   */
  private void addProducts(
      int start, int predictor, int[] columns, double[] scaled, double[][] products) {
    for (int a = firstEntries[predictor]; a < firstEntries[predictor + 1]; a++) {
      double value = values[start + a];
      double[] line = products[columns[a]];
      for (int b = a; b < columns.length; b++) {
        line[columns[b]] += value * scaled[b];
      }
    }
  }

  /**
   * The gradient, by the coefficients, of the trace of a fixed symmetric matrix times the
   * log-likelihood's Hessian. One pass then serves all the smoothing parameters.
   */
  double[] traceGradient(Likelihood likelihood, double[] coefficients, double[][] matrix) {
    double[] linear = new double[predictors];
    double[] third = new double[predictors];
    double[][] projected = new double[predictors][predictors];
    double[] gradient = new double[basis.size()];
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < predictors; k++) {
        for (int j = k; j < predictors; j++) {
          projected[k][j] = project(row * width, k, j, matrix);
          projected[j][k] = projected[k][j];
        }
      }
      predict(row, coefficients, linear);
      likelihood.contractThird(first + row, linear, projected, third);
      addChained(row, third, gradient);
    }
    return gradient;
  }

  private double project(int start, int k, int j, double[][] matrix) {
    double sum = 0;
    for (int a = start + firstEntries[k]; a < start + firstEntries[k + 1]; a++) {
      double[] line = matrix[indices[a]];
      double inner = 0;
      for (int b = start + firstEntries[j]; b < start + firstEntries[j + 1]; b++) {
        inner += line[indices[b]] * values[b];
      }
      sum += values[a] * inner;
    }
    return sum;
  }
}
