package org.loadlab.transforms.model;

import java.util.Arrays;

/** A table of predictors, oldest row first, held by column. */
public final class Rows {
  private final double[][] columns;

  private Rows(double[][] columns) {
    this.columns = columns;
  }

  /** Takes over one or more columns of equal length. */
  public static Rows ofColumns(double[]... columns) {
    return new Rows(columns);
  }

  /** The number of rows. */
  public int size() {
    return columns[0].length;
  }

  /** The number of predictors. */
  public int width() {
    return columns.length;
  }

  /** One predictor's values, which must not be changed. */
  public double[] column(int index) {
    return columns[index];
  }

  /** A copy of one row. */
  public double[] row(int index) {
    double[] row = new double[columns.length];
    Arrays.setAll(row, column -> columns[column][index]);
    return row;
  }
}
