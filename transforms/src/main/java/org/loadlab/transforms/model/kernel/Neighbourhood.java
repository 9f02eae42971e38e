package org.loadlab.transforms.model.kernel;

import java.util.Arrays;

/**
 * Improves some rows around the pair that is furthest from optimal, and then brings the rest up to
 * date. A step on all rows waits on memory for two kernel rows. Most steps pass weight between
 * neighbours, though, whose own kernel fits the cache. The idea of a working set is from Joachims,
 * "Making Large-Scale SVM Learning Practical".
 */
final class Neighbourhood {
  static final int SIZE = 384;

  /** The neighbours are solved until their gap is this share of the whole's. */
  private static final float GAP_SHARE = 0.2f;

  /** How much a row's own gap counts in choosing it, beside its kernel with the pair. */
  private static final float GAP_WEIGHT = 0.02f;

  private static final int MOST_STEPS = 20 * SIZE;
  private static final int BUCKETS = 2048;

  private final Smo whole;
  private final Smo part;
  private final KernelMatrix kernel;
  private final int[] members = new int[SIZE];
  private final KernelMatrix.Block block;
  private final double[] claims;
  private final int[] counts = new int[BUCKETS];

  Neighbourhood(SupportVectorRegression.Configured settings, Smo whole, KernelMatrix kernel) {
    this.whole = whole;
    this.kernel = kernel;
    part = new Smo(settings, SIZE);
    block = kernel.new Block(SIZE);
    claims = new double[whole.gradient.length];
  }

  /** The number of steps that one neighbourhood took; none if no gap reaches the tolerance. */
  int improve(float tolerance) {
    int up = 0;
    int down = 0;
    float least = Float.POSITIVE_INFINITY;
    float most = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < claims.length; i++) {
      if (whole.gradient[i] + whole.rising[i] < least) {
        least = whole.gradient[i] + whole.rising[i];
        up = i;
      }
      if (whole.gradient[i] + whole.falling[i] > most) {
        most = whole.gradient[i] + whole.falling[i];
        down = i;
      }
    }
    if (!(most - least >= tolerance)) {
      return 0;
    }
    choose(up, down, least, most);
    for (int m = 0; m < SIZE; m++) {
      part.set(m, whole.coefficients[members[m]]);
      part.gradient[m] = whole.gradient[members[m]];
    }
    block.take(members);
    int steps =
        part.improve(block::row, Math.max(tolerance / 2, GAP_SHARE * (most - least)), MOST_STEPS);
    passOn();
    return steps;
  }

  private void choose(int up, int down, float least, float most) {
    float[] nearUp = kernel.row(up);
    float[] nearDown = kernel.row(down);
    float middle = (least + most) / 2;
    float unit = 2 / (most - least);
    for (int i = 0; i < claims.length; i++) {
      float low = middle - whole.gradient[i] - whole.rising[i];
      float high = whole.gradient[i] + whole.falling[i] - middle;
      // From 1 at either end of the gap down to -1, beyond which a row has no partner.
      float gap = unit * (low > high ? low : high);
      claims[i] = gap < -1 ? -1 : nearUp[i] + nearDown[i] + GAP_WEIGHT * gap;
    }
    claims[up] = Double.MAX_VALUE;
    claims[down] = Double.MAX_VALUE;
    double last = lastClaim();
    int count = 0;
    for (int i = 0; i < claims.length; i++) {
      if (claims[i] > last) {
        members[count++] = i;
      }
    }
    for (int i = 0; count < SIZE; i++) {
      if (claims[i] == last) {
        members[count++] = i;
      }
    }
  }

  /** The least claim that gets a place. Counting finds its bucket, and only that is sorted. */
  private double lastClaim() {
    Arrays.fill(counts, 0);
    for (double claim : claims) {
      counts[bucket(claim)]++;
    }
    int bucket = counts.length - 1;
    int left = SIZE;
    for (; counts[bucket] < left; bucket--) {
      left -= counts[bucket];
    }
    double[] alike = new double[counts[bucket]];
    for (int i = 0, found = 0; found < alike.length; i++) {
      if (bucket(claims[i]) == bucket) {
        alike[found++] = claims[i];
      }
    }
    Arrays.sort(alike);
    return alike[alike.length - left];
  }

  /** Claims lie from -1 to a little over 2. */
  private static int bucket(double claim) {
    return Math.min(BUCKETS - 1, (int) ((claim + 1) * (BUCKETS / 3.0)));
  }

  private void passOn() {
    int[] rows = new int[SIZE];
    float[] changes = new float[SIZE];
    int count = 0;
    for (int m = 0; m < SIZE; m++) {
      double change = part.coefficients[m] - whole.coefficients[members[m]];
      if (change != 0) {
        whole.set(members[m], part.coefficients[m]);
        rows[count] = members[m];
        changes[count++] = (float) change;
      }
    }
    kernel.addRows(rows, changes, count, whole.gradient);
  }
}
