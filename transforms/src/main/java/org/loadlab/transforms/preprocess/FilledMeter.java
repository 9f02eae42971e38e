package org.loadlab.transforms.preprocess;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Count;
import org.loadlab.transforms.series.Counts;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Share;

/** One meter on the common range, filled from its first reading on, and the report on it. */
record FilledMeter(Series series, Quality quality) {
  /**
   * Fills before it cuts to the range, so that readings from before the range can fill its first
   * gaps.
   */
  static FilledMeter of(Series screened, UnaryOperator<Series> frame, Share minCoverage) {
    Series framed = frame.apply(screened);
    Axis range = framed.axis();
    long readings = framed.readings();
    double coverage = readings == 0 ? 0 : (double) readings / framed.size();
    double kwh = Arrays.stream(framed.values()).filter(value -> !Double.isNaN(value)).sum();
    long end = screened.axis().end();
    if (readings == 0 || minCoverage.compareWith(readings, framed.size()) < 0) {
      String reason =
          readings == 0
              ? "no readings in the range"
              : String.format(
                  Locale.ROOT,
                  "coverage %.2f%% is under minCoverage %s",
                  Math.floor(1e4 * coverage) / 100,
                  minCoverage);
      return new FilledMeter(
          framed, new Quality(screened.id(), reason, coverage, range, screened.counts(), kwh, end));
    }
    Series series = framed;
    if (readings < framed.size()) {
      long first = Math.min(screened.axis().first(), range.first());
      Series longer = screened.on(first, (int) (range.first() + range.size() - first));
      double[] values = longer.toArray();
      BitSet filled = Gaps.fill(values, range.step());
      filled.or(longer.filled());
      series = frame.apply(longer.with(longer.axis(), values, filled));
    }
    long before = Gaps.firstValue(series.values());
    long after =
        Math.max(0, range.first() + range.size() - screened.axis().first() - screened.size());
    Counts counts =
        screened
            .counts()
            .plus(Count.FILLED_BEFORE_START, before)
            .plus(Count.FILLED_AFTER_END, after)
            .plus(Count.GAPS_FILLED, framed.size() - readings - before - after);
    return new FilledMeter(
        series.withCounts(counts),
        new Quality(screened.id(), "", coverage, range, counts, kwh, end));
  }

  /**
   * Fills the steps before the first reading from a mean, and cuts those at which no meter had
   * started.
   */
  static Series fillStart(Series series, @Nullable Series mean) {
    int first = Gaps.firstValue(series.values());
    if (first == 0 || mean == null) {
      return series.trimmed();
    }
    Series others = mean.on(series.axis().first(), series.size());
    double[] values = series.toArray();
    System.arraycopy(others.values(), 0, values, 0, first);
    BitSet filled = series.filled();
    filled.set(0, first);
    return series.with(series.axis(), values, filled).trimmed();
  }
}
