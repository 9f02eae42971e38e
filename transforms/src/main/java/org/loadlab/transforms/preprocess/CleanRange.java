package org.loadlab.transforms.preprocess;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.series.TimeRange;
import org.loadlab.transforms.series.Timeline;

/**
 * Seeks the longest run of days in which enough meters are clean: each has readings on or before
 * its first day and on or after its last, and reaches the coverage within it.
 */
@Internal
public final class CleanRange {
  /** Past these the search looks at a sample of the meters, and at every few days. */
  private static final int MOST_METERS = 400;

  private static final int MOST_BOUNDS = 1000;

  /** One meter's readings, and the steps it should have, before each of its days. */
  private record Running(long firstDay, long[] readings, long[] steps) {
    static Running of(Extent extent) {
      Axis axis = extent.axis();
      Timeline days = Extent.days(axis.timeline().zone());
      long first = days.indexOf(axis.start(0));
      long[] readings = new long[extent.daily().length + 1];
      long[] steps = new long[readings.length];
      for (int day = 0; day < readings.length; day++) {
        readings[day] = day == 0 ? 0 : readings[day - 1] + extent.daily()[day - 1];
        steps[day] = axis.firstFrom(days.start(first + day));
      }
      return new Running(first, readings, steps);
    }

    long endDay() {
      return firstDay + readings.length - 1;
    }

    boolean isClean(long from, long to, double coverage) {
      int a = (int) (from - firstDay);
      int b = (int) (to - firstDay);
      return a >= 0
          && b < readings.length
          && readings[b] - readings[a] >= coverage * (steps[b] - steps[a]) - 1e-9;
    }
  }

  private CleanRange() {}

  /** The range, if there is one, from extents that have their daily counts. */
  public static Optional<TimeRange> find(List<Extent> extents, Share coverage, Share enough) {
    List<Running> meters =
        extents.stream()
            .filter(extent -> extent.daily().length > 0)
            .sorted(Comparator.comparingLong(extent -> Hashes.of(extent.meter())))
            .limit(MOST_METERS)
            .map(Running::of)
            .toList();
    long[] bounds = bounds(meters);
    long needed =
        Math.max(
            1,
            enough
                .fraction()
                .multiply(BigDecimal.valueOf(meters.size()))
                .setScale(0, RoundingMode.CEILING)
                .longValue());
    double least = coverage.fraction().doubleValue();
    long[] best = {0, 0, 0};
    for (int a = 0; a < bounds.length; a++) {
      for (int b = bounds.length - 1; b > a && bounds[b] - bounds[a] >= best[1] - best[0]; b--) {
        long clean = 0;
        for (Running meter : meters) {
          clean += meter.isClean(bounds[a], bounds[b], least) ? 1 : 0;
        }
        if (clean >= needed && (bounds[b] - bounds[a] > best[1] - best[0] || clean > best[2])) {
          best = new long[] {bounds[a], bounds[b], clean};
        }
      }
    }
    return best[2] == 0
        ? Optional.empty()
        : Optional.of(
            new TimeRange(
                LocalDate.ofEpochDay(best[0]).toString(),
                LocalDate.ofEpochDay(best[1] - 1).toString()));
  }

  private static long[] bounds(List<Running> meters) {
    long first = meters.stream().mapToLong(Running::firstDay).min().orElse(0);
    long end = meters.stream().mapToLong(Running::endDay).max().orElse(0);
    long stride = 1 + (end - first) / MOST_BOUNDS;
    return LongStream.concat(
            LongStream.iterate(first, day -> day <= end, day -> day + stride),
            meters.stream().flatMapToLong(meter -> LongStream.of(meter.firstDay(), meter.endDay())))
        .sorted()
        .distinct()
        .toArray();
  }
}
