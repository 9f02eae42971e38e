package org.loadlab.transforms.money;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A daily amount scaled to a year, with 90% intervals from circular block resamples of the days.
 *
 * @param value the year at the test's rate
 * @param low the interval of that rate, given how short the test is
 * @param high its upper end
 * @param leastYear the interval of a single year, whose own days vary too
 * @param mostYear its upper end
 */
record YearlySpread(double value, double low, double high, double leastYear, double mostYear) {
  private static final int RESAMPLES = 1000;
  private static final int WEEK = 7;
  private static final int LEAST_BLOCKS = 4;
  private static final double TAIL = 0.05;

  /**
   * Of some days in order.
   *
   * @param seconds how much time each day's amount is for
   * @param year the same of a year
   * @param daysInAYear how many such days a year has
   */
  static YearlySpread of(
      double[] amounts, double[] seconds, double year, double daysInAYear, long seed) {
    int n = amounts.length;
    double rate = StatUtils.sum(amounts) / StatUtils.sum(seconds);
    double value = rate * year;
    if (n < LEAST_BLOCKS || !Double.isFinite(value)) {
      return new YearlySpread(value, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    int block = Math.min(WEEK, n / LEAST_BLOCKS);
    double toYear = widening(n, block) * year / StatUtils.mean(seconds) / block;
    double[] blocks = new double[n];
    for (int start = 0; start < n; start++) {
      for (int day = start; day < start + block; day++) {
        blocks[start] += toYear * (amounts[day % n] - rate * seconds[day % n]);
      }
    }
    SplittableRandom random = new SplittableRandom(seed);
    double[] rates = new double[RESAMPLES];
    double[] years = new double[RESAMPLES];
    for (int b = 0; b < RESAMPLES; b++) {
      rates[b] = value + meanOfDraws(blocks, (double) n / block, random);
      years[b] = rates[b] + meanOfDraws(blocks, daysInAYear / block, random);
    }
    Arrays.sort(rates);
    Arrays.sort(years);
    int tail = (int) (TAIL * RESAMPLES);
    return new YearlySpread(
        value, rates[tail], rates[RESAMPLES - 1 - tail], years[tail], years[RESAMPLES - 1 - tail]);
  }

  /** Few blocks understate the variance, and leave it uncertain, as in Student's t. */
  private static double widening(int days, int block) {
    double freedom = (block == 1 ? 1 : 1.5) * (days - block) / block;
    return Math.sqrt((double) days / (days - block))
        * new TDistribution(null, freedom).inverseCumulativeProbability(1 - TAIL)
        / new NormalDistribution(null, 0, 1).inverseCumulativeProbability(1 - TAIL);
  }

  /** With the variance of a mean of so many, which need not be a whole number. */
  private static double meanOfDraws(double[] blocks, double count, SplittableRandom random) {
    int draws = (int) Math.ceil(count);
    double sum = 0;
    for (int i = 0; i < draws; i++) {
      sum += blocks[random.nextInt(blocks.length)];
    }
    return sum / Math.sqrt(draws * count);
  }
}
