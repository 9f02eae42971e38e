package org.loadlab.transforms.series;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.loadlab.transforms.Internal;

/**
 * One station's observations of a predictor series, such as temperature. They keep their own times,
 * so that none is ever placed in a step that ends before it was made.
 */
public final class Covariate implements Serializable {
  private final String name;
  private final String station;
  private final long[] times;
  private final double[] values;
  private final long spacing;
  private final Counts counts;

  /**
   * Takes over the arrays.
   *
   * @param times seconds since 1970, rising
   * @param spacing the usual seconds between observations, for which each one holds
   */
  @Internal
  public Covariate(
      String name, String station, long[] times, double[] values, long spacing, Counts counts) {
    this.name = name;
    this.station = station;
    this.times = times;
    this.values = values;
    this.spacing = spacing;
    this.counts = counts;
  }

  /** A predictor whose values are those of a series; the series' id names the station. */
  public static Covariate of(String name, Series series) {
    int[] present =
        IntStream.range(0, series.size()).filter(i -> !Double.isNaN(series.value(i))).toArray();
    return new Covariate(
        name,
        series.id(),
        Arrays.stream(present).mapToLong(series.axis()::start).toArray(),
        Arrays.stream(present).mapToDouble(series::value).toArray(),
        series.axis().step().nominalSeconds(),
        series.counts());
  }

  /** The name by which predictor sets refer to it. */
  public String name() {
    return name;
  }

  /** Where it was observed. */
  public String station() {
    return station;
  }

  /** What was read and repaired. */
  public Counts counts() {
    return counts;
  }

  /** The number of observations. */
  public int size() {
    return times.length;
  }

  /** When an observation was made, in seconds since 1970. */
  public long time(int observation) {
    return times[observation];
  }

  /** What was observed. */
  public double value(int observation) {
    return values[observation];
  }

  /** The usual seconds between observations. */
  public long spacing() {
    return spacing;
  }

  /**
   * The mean observation within each step; else the last one, if it holds at mid-step; else NaN.
   */
  public double[] on(Axis axis) {
    double[] means = new double[axis.size()];
    long start = axis.start(0);
    int found = Arrays.binarySearch(times, start);
    int next = found < 0 ? -found - 1 : found;
    for (int i = 0; i < means.length; i++) {
      long end = axis.start(i + 1);
      int first = next;
      double sum = 0;
      while (next < times.length && times[next] < end) {
        sum += values[next++];
      }
      boolean holds = first > 0 && (start + end) / 2 < times[first - 1] + spacing;
      means[i] = next > first ? sum / (next - first) : holds ? values[first - 1] : Double.NaN;
      start = end;
    }
    return means;
  }
}
