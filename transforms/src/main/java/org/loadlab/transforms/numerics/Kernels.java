package org.loadlab.transforms.numerics;

/**
 * The loops in which fitting spends its time. Both implementations do the same operations in the
 * same order, with no fused multiply-add, and so give the same bits on every machine.
 */
public interface Kernels {
  /** Vector loops if the JVM has {@code jdk.incubator.vector}, else their scalar twins. */
  Kernels FASTEST = ScalarKernels.orVector();

  /** The scalar loops, which need no warming up. */
  Kernels PLAIN = new ScalarKernels();

  /** For i in [from, to): {@code out[i] = exp(-gamma * |point - row i|^2)}, rows held by column. */
  void radial(float[][] columns, float[] point, float gamma, float[] out, int from, int to);

  /**
   * Adds {@code step * (rising - falling)} to the first n gradients, and returns the first index at
   * which {@code gradient + offsets} is least, or -1 if it is nowhere finite.
   */
  int stepAndFindLeast(
      float[] gradient, float step, float[] rising, float[] falling, float[] offsets, int n);

  /**
   * With {@code gap = gradient + offsets - least}, the first index with the largest {@code gap^2 /
   * (1 - kernel)} among positive gaps; -1 if no gap reaches the tolerance.
   */
  int findPartner(
      float[] gradient, float[] offsets, float least, float[] kernel, float tolerance, int n);

  /** The inner product of the first n entries. */
  double dot(double[] a, double[] b, int n);

  /** Adds {@code factor * x} to the first n entries of y. */
  void addScaled(double factor, double[] x, double[] y, int n);

  /**
   * Sets {@code out = left * right}, all held by row, summing each entry's terms in their order.
   */
  void multiply(float[][] left, float[][] right, float[][] out);

  /** Replaces each of the first n entries by its logistic sigmoid. */
  void sigmoid(double[] values, int n);
}
