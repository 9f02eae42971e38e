package org.loadlab.transforms.money;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.loadlab.transforms.series.Covariate;

/** One price of energy: a number, or a series. */
public sealed interface Price extends Serializable {

  /**
   * What {@link #shape} is multiplied by to give money per kWh. It stands apart, so that a bill at
   * a fixed price is the energy times that price, to the last digit.
   */
  double scale();

  /** Its mean between two seconds, over its scale; NaN unless it is given for all of that time. */
  double shape(long from, long to);

  /** Whether its value between two seconds had been published at a third. */
  boolean isKnown(long from, long to, long now);

  /** Its mean between two seconds, per kWh. */
  default double over(long from, long to) {
    return scale() * shape(from, to);
  }

  /** The same if that had been published at a second, and else NaN. */
  default double asOf(long from, long to, long now) {
    return isKnown(from, to, now) ? over(from, to) : Double.NaN;
  }

  /** The same per kWh at all times. */
  record Fixed(double scale) implements Price {
    @Override
    public double shape(long from, long to) {
      return 1;
    }

    @Override
    public boolean isKnown(long from, long to, long now) {
      return true;
    }
  }

  /** Says when a price is published. */
  @FunctionalInterface
  interface Publication extends Serializable {
    /** Of a price that is known ahead. */
    Publication ALWAYS = (from, to) -> Long.MIN_VALUE;

    /** The second from which the price of an interval is known. */
    long of(long from, long to);
  }

  /** Each value holds for the series' usual spacing, or until the next one if that comes sooner. */
  final class Varying implements Price {
    private final long[] starts;
    private final double[] values;
    private final long spacing;
    private final double scale;
    private final Publication publication;

    /** Of a series whose values, times a scale, are per kWh. */
    public Varying(Covariate series, double scale, Publication publication) {
      starts = IntStream.range(0, series.size()).mapToLong(series::time).toArray();
      values = IntStream.range(0, series.size()).mapToDouble(series::value).toArray();
      spacing = series.spacing();
      this.scale = scale;
      this.publication = publication;
    }

    @Override
    public double scale() {
      return scale;
    }

    @Override
    public double shape(long from, long to) {
      double mean = 0;
      long reached = from;
      for (int i = lastBy(from); reached < to; i++) {
        if (i < 0 || i == starts.length || starts[i] > reached || end(i) <= reached) {
          return Double.NaN;
        }
        long next = Math.min(to, end(i));
        mean += values[i] * ((double) (next - reached) / (to - from));
        reached = next;
      }
      return mean;
    }

    @Override
    public boolean isKnown(long from, long to, long now) {
      int last = lastBy(to - 1);
      return last >= 0 && publication.of(starts[last], end(last)) <= now;
    }

    private int lastBy(long second) {
      int found = Arrays.binarySearch(starts, second);
      return found < 0 ? -found - 2 : found;
    }

    private long end(int i) {
      return Math.min(starts[i] + spacing, i + 1 < starts.length ? starts[i + 1] : Long.MAX_VALUE);
    }
  }
}
