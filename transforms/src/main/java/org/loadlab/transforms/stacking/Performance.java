package org.loadlab.transforms.stacking;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.util.FastMath;
import org.loadlab.transforms.Names;

/**
 * The experts' recent performance as covariates: each one's share of the geometric means of the
 * densities that they gave to what came. {@code performance3} is over the same time of the last
 * three days that were scored, and {@code dayPerformance3} over the whole of those days.
 */
final class Performance {
  static final List<String> EXAMPLES =
      List.of("performance1", "performance7", "performanceAll", "dayPerformance1");

  private static final Pattern NAME =
      Pattern.compile("(?:([\\w-]+)\\.)?((performance|dayPerformance)([1-9]\\d{0,3}|All))");

  /** Within a day's mean, a step counts at most so far under the best, or one spike would rule. */
  private static final double FURTHEST_BEHIND = 4;

  private final List<String> experts;
  private final double[][] logDensities;
  private final int perDay;
  private final Map<String, double[][]> made = new HashMap<>();

  /** From each expert's log density at each step, NaN where there is none. */
  Performance(List<String> experts, double[][] logDensities, int perDay) {
    this.experts = experts;
    this.logDensities = logDensities;
    this.perDay = perDay;
  }

  static boolean isNamed(String covariate) {
    return NAME.matcher(covariate).matches();
  }

  /** A performance that names no expert becomes this one's; other covariates stay. */
  static String qualify(String covariate, String expert) {
    return isNamed(covariate) && !covariate.contains(".") ? expert + "." + covariate : covariate;
  }

  /** Refuses the performance of an expert that there is not. */
  static void check(String covariate, List<String> experts) {
    Matcher name = NAME.matcher(covariate);
    if (name.matches() && name.group(1) != null && !experts.contains(name.group(1))) {
      throw Names.unknown("expert", name.group(1), experts);
    }
  }

  /** A qualified covariate at every step. */
  double[] column(String covariate) {
    Matcher name = NAME.matcher(covariate);
    if (!name.matches()) {
      throw new IllegalArgumentException(covariate);
    }
    int days = name.group(4).equals("All") ? Integer.MAX_VALUE : Integer.parseInt(name.group(4));
    int span = name.group(3).equals("performance") ? 1 : perDay;
    return made.computeIfAbsent(name.group(2), unused -> shares(days, span))[
        experts.indexOf(name.group(1))];
  }

  /** Over some days, for each span of steps within a day. */
  private double[][] shares(int days, int span) {
    int count = experts.size();
    double[][] logs = span == 1 ? logDensities : held();
    int steps = logs[0].length;
    double[][] shares = new double[count][steps];
    // Running totals over the days that were scored, so that any window is a difference.
    double[][] sums = new double[steps / perDay + 1][count];
    int[][] terms = new int[steps / perDay + 1][count];
    double[] now = new double[count];
    for (int slot = 0; slot < perDay; slot += span) {
      int scored = 0;
      for (int start = slot; start < steps; start += perDay) {
        int oldest = Math.max(0, scored - days);
        for (int k = 0; k < count; k++) {
          int within = terms[scored][k] - terms[oldest][k];
          now[k] = within == 0 ? Double.NaN : (sums[scored][k] - sums[oldest][k]) / within;
        }
        normalise(now);
        boolean any = false;
        for (int k = 0; k < count; k++) {
          Arrays.fill(shares[k], start, start + span, now[k]);
          sums[scored + 1][k] = sums[scored][k];
          terms[scored + 1][k] = terms[scored][k];
          for (int t = start; t < start + span; t++) {
            if (!Double.isNaN(logs[k][t])) {
              sums[scored + 1][k] += logs[k][t];
              terms[scored + 1][k]++;
              any = true;
            }
          }
        }
        scored += any ? 1 : 0;
      }
    }
    return shares;
  }

  private double[][] held() {
    double[][] held = new double[logDensities.length][logDensities[0].length];
    for (int t = 0; t < held[0].length; t++) {
      double best = Double.NEGATIVE_INFINITY;
      for (double[] expert : logDensities) {
        best = expert[t] > best ? expert[t] : best;
      }
      for (int k = 0; k < held.length; k++) {
        held[k][t] = Math.max(logDensities[k][t], best - FURTHEST_BEHIND);
      }
    }
    return held;
  }

  /** Turns mean log densities into shares. An expert with no record gets an even share. */
  private static void normalise(double[] logs) {
    double largest = Double.NEGATIVE_INFINITY;
    int known = 0;
    for (double log : logs) {
      largest = log > largest ? log : largest;
      known += Double.isNaN(log) ? 0 : 1;
    }
    double sum = 0;
    for (int k = 0; k < logs.length; k++) {
      logs[k] = FastMath.exp(logs[k] - largest);
      sum += Double.isNaN(logs[k]) ? 0 : logs[k];
    }
    for (int k = 0; k < logs.length; k++) {
      logs[k] = (Double.isNaN(logs[k]) ? 1 : known * logs[k] / sum) / logs.length;
    }
  }
}
