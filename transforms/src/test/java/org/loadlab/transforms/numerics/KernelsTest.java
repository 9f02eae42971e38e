package org.loadlab.transforms.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  private final Kernels scalar = new ScalarKernels();
  private final Kernels vector = Kernels.FASTEST;

  @Test
  void theVectorLoopsAreTheOnesUnderTest() {
    assertThat(vector.getClass().getSimpleName()).isEqualTo("VectorKernels");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 17, 1023, 1024, 1025, 1039, 2055})
  void bothGiveTheSameBits(int n) {
    Random random = new Random(n);
    float[][] columns = {floats(random, n, 3), floats(random, n, 9)};
    float[][] kernel = new float[2][n];
    float[] point = {0.3f, -1f};
    scalar.radial(columns, point, 0.7f, kernel[0], 0, n);
    vector.radial(columns, point, 0.7f, kernel[1], 0, n);
    assertThat(kernel[1]).isEqualTo(kernel[0]);

    // Few distinct values, so that there are ties to break.
    float[] offsets = new float[n];
    float[] first = new float[n];
    for (int i = 0; i < n; i++) {
      offsets[i] = random.nextInt(5) == 0 ? Float.POSITIVE_INFINITY : 0.5f;
      first[i] = (float) random.nextInt(9);
    }
    float[] second = first.clone();
    for (float step : new float[] {0, 0.37f}) {
      assertThat(vector.stepAndFindLeast(second, step, kernel[0], columns[0], offsets, n))
          .isEqualTo(scalar.stepAndFindLeast(first, step, kernel[0], columns[0], offsets, n));
      assertThat(second).isEqualTo(first);
      for (float tolerance : new float[] {0.01f, 7, 100}) {
        assertThat(vector.findPartner(first, new float[n], 1, kernel[0], tolerance, n))
            .isEqualTo(scalar.findPartner(first, new float[n], 1, kernel[0], tolerance, n));
      }
    }

    double[] a = random.doubles(n, -80, 80).toArray();
    double[] b = a.clone();
    double[] c = random.doubles(n).toArray();
    assertThat(vector.dot(a, c, n)).isEqualTo(scalar.dot(a, c, n));
    scalar.sigmoid(a, n);
    vector.sigmoid(b, n);
    assertThat(b).isEqualTo(a);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 32, 96})
  void bothMultiplyMatricesToTheSameBits(int width) {
    Random random = new Random(width);
    float[][] left = new float[7][];
    float[][] right = new float[11][];
    Arrays.setAll(left, unused -> floats(random, right.length, 3));
    Arrays.setAll(right, unused -> floats(random, width, 3));
    float[][][] products = new float[2][left.length][width];

    scalar.multiply(left, right, products[0]);
    vector.multiply(left, right, products[1]);

    assertThat(products[1]).isDeepEqualTo(products[0]);
    assertThat((double) products[0][6][width - 1])
        .isCloseTo(
            IntStream.range(0, right.length)
                .mapToDouble(k -> left[6][k] * right[k][width - 1])
                .sum(),
            within(1e-4));
  }

  @Property(seed = "1")
  void theExponentialsAreAccurate(@ForAll @DoubleRange(min = -45, max = 45) @Scale(6) double x) {
    float negative = (float) -Math.abs(x);
    assertThat(Exp.of(negative) / Math.exp(negative)).isCloseTo(1, within(3e-7));
    assertThat(Exp.sigmoid(x) * (1 + Math.exp(-x))).isCloseTo(1, within(1e-10));
  }

  @Property(seed = "2", tries = 200)
  void sumsAreExactInAnyOrder(@ForAll long seed) {
    Random random = new Random(seed);
    List<Double> terms =
        new ArrayList<>(
            random
                .doubles(50)
                .map(u -> (u - 0.5) * Math.pow(10, random.nextInt(9)))
                .boxed()
                .toList());
    double truth =
        terms.stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add).doubleValue();
    Set<Double> fixed = new HashSet<>();
    for (int order = 0; order < 3; order++) {
      Collections.shuffle(terms, random);
      ExactSum exact = new ExactSum();
      FixedPointSums sums = new FixedPointSums(1);
      terms.forEach(exact::add);
      terms.forEach(term -> sums.add(0, term));
      assertThat(exact.value()).isEqualTo(truth);
      fixed.add(sums.get(0));
    }
    assertThat(fixed)
        .singleElement()
        .satisfies(sum -> assertThat(sum).isCloseTo(truth, within(2 * Math.ulp(truth))));
  }

  @Test
  void bfgsFindsTheBottomOfRosenbrocksValley() {
    Bfgs.Objective valley =
        new Bfgs.Objective() {
          @Override
          public double value(double[] p) {
            return 100 * Math.pow(p[1] - p[0] * p[0], 2) + Math.pow(1 - p[0], 2);
          }

          @Override
          public double[] gradient(double[] p) {
            return new double[] {
              -400 * p[0] * (p[1] - p[0] * p[0]) - 2 * (1 - p[0]), 200 * (p[1] - p[0] * p[0])
            };
          }
        };
    assertThat(Bfgs.minimise(valley, new double[] {-1.2, 1}, 100, 0, 1e-12))
        .containsExactly(new double[] {1, 1}, within(1e-5));
  }

  private static float[] floats(Random random, int n, float size) {
    float[] values = new float[n];
    for (int i = 0; i < n; i++) {
      values[i] = size * (2 * random.nextFloat() - 1);
    }
    return values;
  }
}
