package org.loadlab.transforms.numerics;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API, loaded by name. Each stands in a small method of its own, because
 * vector code is very slow until it is compiled.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > ScalarKernels.STRIPES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  /** Under this length the scalar loops win, since they need no warming up. */
  private static final int SHORT = 1024;

  /** The same for the loops of SVR, which run far more often. A year of days is shorter. */
  private static final int SHORT_KERNEL = 384;

  /** The lanes' numbers. Single precision counts exactly to 16 million, far past SVR's reach. */
  private static final float[] PLACES = places();

  private final ScalarKernels scalar = new ScalarKernels();

  private static float[] places() {
    float[] places = new float[FLOATS.length()];
    for (int lane = 0; lane < places.length; lane++) {
      places[lane] = (float) lane;
    }
    return places;
  }

  @Override
  public void radial(float[][] columns, float[] point, float gamma, float[] out, int from, int to) {
    int whole = to - from < SHORT_KERNEL ? from : from + FLOATS.loopBound(to - from);
    if (whole > from) {
      for (int i = from; i < whole; i += 2 * FLOATS.length()) {
        sumSquares(columns, point, out, i, Math.min(i + FLOATS.length(), whole - FLOATS.length()));
      }
      exp(-gamma, out, from, whole);
    }
    scalar.radial(columns, point, gamma, out, whole, to);
  }

  /** Two vectors at a time, which stay in registers. At an odd end both are the same. */
  private static void sumSquares(float[][] columns, float[] point, float[] out, int i, int next) {
    FloatVector low = FloatVector.zero(FLOATS);
    FloatVector high = low;
    for (int c = 0; c < columns.length; c++) {
      FloatVector centre = FloatVector.broadcast(FLOATS, point[c]);
      FloatVector difference = FloatVector.fromArray(FLOATS, columns[c], i).sub(centre);
      low = low.add(difference.mul(difference));
      difference = FloatVector.fromArray(FLOATS, columns[c], next).sub(centre);
      high = high.add(difference.mul(difference));
    }
    low.intoArray(out, i);
    high.intoArray(out, next);
  }

  private static void exp(float factor, float[] values, int from, int to) {
    for (int i = from; i < to; i += FLOATS.length()) {
      FloatVector held = FloatVector.fromArray(FLOATS, values, i).mul(factor).max(Exp.FLOAT_FLOOR);
      FloatVector rounded = held.mul((float) Exp.LOG2_E).add(Exp.FLOAT_ROUNDER);
      FloatVector k = rounded.sub(Exp.FLOAT_ROUNDER);
      FloatVector r = held.sub(k.mul(Exp.LN2_HIGH)).sub(k.mul(Exp.LN2_LOW));
      FloatVector high = r.mul(1f / 5040).add(1f / 720).mul(r).add(1f / 120).mul(r).add(1f / 24);
      FloatVector series = high.mul(r).add(1f / 6).mul(r).add(0.5f).mul(r).add(1f).mul(r).add(1f);
      series
          .mul(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23).reinterpretAsFloats())
          .intoArray(values, i);
    }
  }

  @Override
  public int stepAndFindLeast(
      float[] gradient, float step, float[] rising, float[] falling, float[] offsets, int n) {
    if (n < SHORT_KERNEL) {
      return scalar.stepAndFindLeast(gradient, step, rising, falling, offsets, n);
    }
    int whole = FLOATS.loopBound(n);
    int best = stepAndFindLeastLane(gradient, step, rising, falling, offsets, whole);
    ScalarKernels.step(gradient, step, rising, falling, whole, n);
    return ScalarKernels.findLeast(gradient, offsets, whole, n, best);
  }

  /** Each lane carries its least slope and where it lay, so there is no branch to guess. */
  private static int stepAndFindLeastLane(
      float[] gradient, float step, float[] rising, float[] falling, float[] offsets, int n) {
    FloatVector least = FloatVector.broadcast(FLOATS, Float.POSITIVE_INFINITY);
    FloatVector where = FloatVector.broadcast(FLOATS, -1f);
    FloatVector places = FloatVector.fromArray(FLOATS, PLACES, 0);
    for (int i = 0; i < n; i += FLOATS.length()) {
      FloatVector change =
          FloatVector.fromArray(FLOATS, rising, i)
              .sub(FloatVector.fromArray(FLOATS, falling, i))
              .mul(step);
      FloatVector moved = FloatVector.fromArray(FLOATS, gradient, i).add(change);
      moved.intoArray(gradient, i);
      FloatVector slope = moved.add(FloatVector.fromArray(FLOATS, offsets, i));
      VectorMask<Float> better = slope.lt(least);
      least = least.blend(slope, better);
      where = where.blend(places, better);
      places = places.add((float) FLOATS.length());
    }
    VectorMask<Float> beaten =
        least.compare(VectorOperators.GT, least.reduceLanes(VectorOperators.MIN));
    return (int) where.blend(Float.MAX_VALUE, beaten).reduceLanes(VectorOperators.MIN);
  }

  @Override
  public int findPartner(
      float[] gradient, float[] offsets, float least, float[] kernel, float tolerance, int n) {
    if (n < SHORT_KERNEL) {
      return scalar.findPartner(gradient, offsets, least, kernel, tolerance, n);
    }
    int whole = FLOATS.loopBound(n);
    int best = findGain(gradient, offsets, least, kernel, whole);
    best = ScalarKernels.findGain(gradient, offsets, least, kernel, whole, n, best);
    // The partner's own gap nearly always shows that the search must go on.
    boolean open =
        best >= 0
            && (gradient[best] + offsets[best] - least >= tolerance
                || ScalarKernels.reaches(gradient, offsets, least, tolerance, n));
    return open ? best : -1;
  }

  /** As the least of the gains' negatives. */
  private static int findGain(
      float[] gradient, float[] offsets, float least, float[] kernel, int n) {
    FloatVector lowest = FloatVector.zero(FLOATS);
    FloatVector where = FloatVector.broadcast(FLOATS, -1f);
    FloatVector places = FloatVector.fromArray(FLOATS, PLACES, 0);
    for (int i = 0; i < n; i += FLOATS.length()) {
      FloatVector gap =
          FloatVector.fromArray(FLOATS, gradient, i)
              .add(FloatVector.fromArray(FLOATS, offsets, i))
              .sub(least);
      FloatVector loss =
          gap.mul(gap.abs())
              .div(
                  FloatVector.fromArray(FLOATS, kernel, i)
                      .sub(1f)
                      .sub(ScalarKernels.LEAST_CURVATURE));
      VectorMask<Float> better = loss.lt(lowest);
      lowest = lowest.blend(loss, better);
      where = where.blend(places, better);
      places = places.add((float) FLOATS.length());
    }
    VectorMask<Float> beaten =
        lowest.compare(VectorOperators.GT, lowest.reduceLanes(VectorOperators.MIN));
    return (int) where.blend(Float.MAX_VALUE, beaten).reduceLanes(VectorOperators.MIN);
  }

  @Override
  public double dot(double[] a, double[] b, int n) {
    if (n < SHORT) {
      return scalar.dot(a, b, n);
    }
    double[] stripes = new double[ScalarKernels.STRIPES];
    int whole = n - n % stripes.length;
    for (int stripe = 0; stripe < stripes.length; stripe += DOUBLES.length()) {
      dotStripes(a, b, stripe, whole, stripes);
    }
    return ScalarKernels.finishDot(stripes, a, b, whole, n);
  }

  private static void dotStripes(double[] a, double[] b, int stripe, int n, double[] stripes) {
    DoubleVector sum = DoubleVector.zero(DOUBLES);
    for (int i = stripe; i < n; i += ScalarKernels.STRIPES) {
      sum =
          sum.add(DoubleVector.fromArray(DOUBLES, a, i).mul(DoubleVector.fromArray(DOUBLES, b, i)));
    }
    sum.intoArray(stripes, stripe);
  }

  /** The compiler vectorises the plain loop as well as it can be done by hand. */
  @Override
  public void addScaled(double factor, double[] x, double[] y, int n) {
    scalar.addScaled(factor, x, y, n);
  }

  @Override
  public void sigmoid(double[] values, int n) {
    int whole = n < SHORT ? 0 : DOUBLES.loopBound(n);
    if (whole > 0) {
      sigmoidLanes(values, whole);
    }
    for (int i = whole; i < n; i++) {
      values[i] = Exp.sigmoid(values[i]);
    }
  }

  private static void sigmoidLanes(double[] values, int n) {
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
    for (int i = 0; i < n; i += DOUBLES.length()) {
      DoubleVector held =
          DoubleVector.fromArray(DOUBLES, values, i)
              .neg()
              .max(-Exp.DOUBLE_LIMIT)
              .min(Exp.DOUBLE_LIMIT);
      DoubleVector rounded = held.mul(Exp.LOG2_E).add(Exp.DOUBLE_ROUNDER);
      DoubleVector r = held.sub(rounded.sub(Exp.DOUBLE_ROUNDER).mul(Exp.LN2));
      DoubleVector high =
          r.mul(1.0 / 362880)
              .add(1.0 / 40320)
              .mul(r)
              .add(1.0 / 5040)
              .mul(r)
              .add(1.0 / 720)
              .mul(r)
              .add(1.0 / 120);
      DoubleVector series =
          high.mul(r)
              .add(1.0 / 24)
              .mul(r)
              .add(1.0 / 6)
              .mul(r)
              .add(0.5)
              .mul(r)
              .add(one)
              .mul(r)
              .add(one);
      DoubleVector power =
          rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
      one.div(series.mul(power).add(one)).intoArray(values, i);
    }
  }

  @Override
  public void multiply(float[][] left, float[][] right, float[][] out) {
    int width = out[0].length;
    if (width % (2 * FLOATS.length()) != 0) {
      scalar.multiply(left, right, out);
      return;
    }
    for (int from = 0; from < width; from += 2 * FLOATS.length()) {
      for (int row = 0; row < out.length; row += 4) {
        multiplyBlock(left, right, out, row, from);
      }
    }
  }

  /**
   * Four rows by two vectors, which stay in registers. Past the end, the last row is made again.
   */
  private static void multiplyBlock(
      float[][] left, float[][] right, float[][] out, int row, int from) {
    int last = out.length - 1;
    int next = from + FLOATS.length();
    float[] a = left[row];
    float[] b = left[Math.min(row + 1, last)];
    float[] c = left[Math.min(row + 2, last)];
    float[] d = left[Math.min(row + 3, last)];
    FloatVector aLow = FloatVector.zero(FLOATS);
    FloatVector aHigh = aLow;
    FloatVector bLow = aLow;
    FloatVector bHigh = aLow;
    FloatVector cLow = aLow;
    FloatVector cHigh = aLow;
    FloatVector dLow = aLow;
    FloatVector dHigh = aLow;
    for (int k = 0; k < right.length; k++) {
      FloatVector low = FloatVector.fromArray(FLOATS, right[k], from);
      FloatVector high = FloatVector.fromArray(FLOATS, right[k], next);
      FloatVector factor = FloatVector.broadcast(FLOATS, a[k]);
      aLow = aLow.add(low.mul(factor));
      aHigh = aHigh.add(high.mul(factor));
      factor = FloatVector.broadcast(FLOATS, b[k]);
      bLow = bLow.add(low.mul(factor));
      bHigh = bHigh.add(high.mul(factor));
      factor = FloatVector.broadcast(FLOATS, c[k]);
      cLow = cLow.add(low.mul(factor));
      cHigh = cHigh.add(high.mul(factor));
      factor = FloatVector.broadcast(FLOATS, d[k]);
      dLow = dLow.add(low.mul(factor));
      dHigh = dHigh.add(high.mul(factor));
    }
    aLow.intoArray(out[row], from);
    aHigh.intoArray(out[row], next);
    bLow.intoArray(out[Math.min(row + 1, last)], from);
    bHigh.intoArray(out[Math.min(row + 1, last)], next);
    cLow.intoArray(out[Math.min(row + 2, last)], from);
    cHigh.intoArray(out[Math.min(row + 2, last)], next);
    dLow.intoArray(out[Math.min(row + 3, last)], from);
    dHigh.intoArray(out[Math.min(row + 3, last)], next);
  }
}
