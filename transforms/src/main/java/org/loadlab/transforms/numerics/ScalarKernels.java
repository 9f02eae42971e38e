package org.loadlab.transforms.numerics;

import java.util.Arrays;

/** The plain loops: the reference for the vector ones, and what finishes their ragged ends. */
final class ScalarKernels implements Kernels {
  /** Inner products are summed in this many interleaved parts, whatever the vector width. */
  static final int STRIPES = 8;

  /** The curvature assumed between two equal rows. */
  static final float LEAST_CURVATURE = 1e-12f;

  static Kernels orVector() {
    // The property lets the benchmark compare the two.
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()
        || Boolean.getBoolean("loadlab.scalar")) {
      return new ScalarKernels();
    }
    try {
      Class<?> vector = Class.forName(ScalarKernels.class.getPackageName() + ".VectorKernels");
      return vector.asSubclass(Kernels.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      // The module is incubating, so another JDK may lack a method that was compiled against.
      return new ScalarKernels();
    }
  }

  @Override
  public void radial(float[][] columns, float[] point, float gamma, float[] out, int from, int to) {
    Arrays.fill(out, from, to, 0);
    for (int c = 0; c < columns.length; c++) {
      float[] column = columns[c];
      float centre = point[c];
      for (int i = from; i < to; i++) {
        float difference = column[i] - centre;
        out[i] += difference * difference;
      }
    }
    for (int i = from; i < to; i++) {
      out[i] = Exp.of(out[i] * -gamma);
    }
  }

  @Override
  public int stepAndFindLeast(
      float[] gradient, float step, float[] rising, float[] falling, float[] offsets, int n) {
    step(gradient, step, rising, falling, 0, n);
    return findLeast(gradient, offsets, 0, n, -1);
  }

  static void step(
      float[] gradient, float step, float[] rising, float[] falling, int from, int to) {
    for (int i = from; i < to; i++) {
      gradient[i] += (rising[i] - falling[i]) * step;
    }
  }

  /** Goes on from the best index before {@code from}. */
  static int findLeast(float[] gradient, float[] offsets, int from, int to, int bestSoFar) {
    int best = bestSoFar;
    float least = best < 0 ? Float.POSITIVE_INFINITY : gradient[best] + offsets[best];
    for (int i = from; i < to; i++) {
      float slope = gradient[i] + offsets[i];
      if (slope < least) {
        least = slope;
        best = i;
      }
    }
    return best;
  }

  @Override
  public int findPartner(
      float[] gradient, float[] offsets, float least, float[] kernel, float tolerance, int n) {
    return reaches(gradient, offsets, least, tolerance, n)
        ? findGain(gradient, offsets, least, kernel, 0, n, -1)
        : -1;
  }

  static boolean reaches(float[] gradient, float[] offsets, float least, float tolerance, int n) {
    for (int i = 0; i < n; i++) {
      if (gradient[i] + offsets[i] - least >= tolerance) {
        return true;
      }
    }
    return false;
  }

  /** Goes on from the best index before {@code from}. */
  static int findGain(
      float[] gradient,
      float[] offsets,
      float least,
      float[] kernel,
      int from,
      int to,
      int bestSoFar) {
    int best = bestSoFar;
    float most = best < 0 ? 0 : gain(gradient[best] + offsets[best] - least, kernel[best]);
    for (int i = from; i < to; i++) {
      float gain = gain(gradient[i] + offsets[i] - least, kernel[i]);
      if (gain > most) {
        most = gain;
        best = i;
      }
    }
    return best;
  }

  // The gap keeps its sign, so a negative one never wins.
  static float gain(float gap, float kernel) {
    return gap * Math.abs(gap) / (1 - kernel + LEAST_CURVATURE);
  }

  @Override
  public double dot(double[] a, double[] b, int n) {
    double[] stripes = new double[STRIPES];
    int whole = n - n % STRIPES;
    for (int i = 0; i < whole; i += STRIPES) {
      for (int s = 0; s < STRIPES; s++) {
        stripes[s] += a[i + s] * b[i + s];
      }
    }
    return finishDot(stripes, a, b, whole, n);
  }

  static double finishDot(double[] stripes, double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (double stripe : stripes) {
      sum += stripe;
    }
    for (int i = from; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Override
  public void addScaled(double factor, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += x[i] * factor;
    }
  }

  @Override
  public void sigmoid(double[] values, int n) {
    for (int i = 0; i < n; i++) {
      values[i] = Exp.sigmoid(values[i]);
    }
  }

  @Override
  public void multiply(float[][] left, float[][] right, float[][] out) {
    for (int row = 0; row < out.length; row++) {
      float[] sums = out[row];
      Arrays.fill(sums, 0);
      for (int k = 0; k < right.length; k++) {
        float factor = left[row][k];
        float[] terms = right[k];
        for (int i = 0; i < sums.length; i++) {
          sums[i] += terms[i] * factor;
        }
      }
    }
  }
}
