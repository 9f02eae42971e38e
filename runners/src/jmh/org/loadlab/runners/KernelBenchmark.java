package org.loadlab.runners;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.loadlab.transforms.numerics.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The tuned loops, at the size of a year of hourly training rows. {@code runners/benchmark kernels}
 * runs it.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class KernelBenchmark {
  private static final int ROWS = 6800;
  private static final Kernels LOOPS = Kernels.FASTEST;

  private final float[][] columns = new float[10][ROWS];
  private final float[] point = new float[columns.length];
  private final float[] kernel = new float[ROWS];
  private final double[] values = new Random(1).doubles(ROWS).toArray();

  @Setup
  public void fill() {
    Random random = new Random(2);
    for (float[] column : columns) {
      for (int i = 0; i < ROWS; i++) {
        column[i] = (float) random.nextGaussian();
      }
    }
    radial();
  }

  @Benchmark
  public float[] radial() {
    LOOPS.radial(columns, point, 0.1f, kernel, 0, ROWS);
    return kernel;
  }

  @Benchmark
  public int stepAndFindLeast() {
    return LOOPS.stepAndFindLeast(columns[0], 0, columns[1], columns[2], columns[3], ROWS);
  }

  @Benchmark
  public int findPartner() {
    return LOOPS.findPartner(columns[0], columns[1], -1, kernel, 0.01f, ROWS);
  }

  @Benchmark
  public double dot() {
    return LOOPS.dot(values, values, ROWS);
  }

  @Benchmark
  public double[] sigmoid() {
    LOOPS.sigmoid(values, ROWS);
    return values;
  }
}
