package org.loadlab.transforms.model.additive;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.util.MathArrays;

/** Simulated rows whose truth is known. */
final class Planted {
  private Planted() {}

  /** From texts such as {@code x cubic 8}. */
  static List<Term> terms(String... texts) {
    return Arrays.stream(texts)
        .map(text -> text.split(" ", 2))
        .map(words -> Term.parse(words[0], words[1]))
        .toList();
  }

  static Map<String, double[]> covariates(int rows, Random random) {
    return Map.of(
        "x", random.doubles(rows).toArray(),
        "z", random.doubles(rows).toArray(),
        "f", random.ints(rows, 0, 4).asDoubleStream().toArray());
  }

  static Dataset gaussian(int rows, Random random) {
    Map<String, double[]> columns = covariates(rows, random);
    double[] x = columns.get("x");
    double[] z = columns.get("z");
    double[] y = new double[rows];
    Arrays.setAll(y, i -> Math.sin(5 * x[i]) + Math.exp(z[i] - 1.5) * random.nextGaussian());
    return new Dataset(rows, columns, y);
  }

  /** Of three experts; z plays no part. */
  static double[] weights(double x, double f) {
    double[] odds = {1, Math.exp(1.5 * Math.sin(2 * Math.PI * x)), Math.exp(x - 0.5 * f)};
    return MathArrays.normalizeArray(odds, 1);
  }

  /** Draws from a mixture of normal experts with those weights. One may be absent at times. */
  static Dataset stack(int rows, double absent, Random random) {
    Map<String, double[]> columns = covariates(rows, random);
    double[][] logDensities = new double[3][rows];
    for (int i = 0; i < rows; i++) {
      double[] weights = weights(columns.get("x")[i], columns.get("f")[i]);
      double lot = random.nextDouble();
      int chosen = lot < weights[0] ? 0 : lot < weights[0] + weights[1] ? 1 : 2;
      double y = 2.5 * chosen + random.nextGaussian();
      for (int k = 0; k < 3; k++) {
        logDensities[k][i] = -0.5 * (y - 2.5 * k) * (y - 2.5 * k);
      }
      if (random.nextDouble() < absent) {
        logDensities[random.nextInt(3)][i] = Double.NaN;
      }
    }
    return new Dataset(rows, columns, logDensities);
  }
}
