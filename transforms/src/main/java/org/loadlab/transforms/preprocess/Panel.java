package org.loadlab.transforms.preprocess;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.series.TimeRange;
import org.loadlab.transforms.series.Timeline;

/**
 * The range that all meters of a source are cut to.
 *
 * @param zone the calendar of most meters
 * @param from the first second
 * @param to the second after the last
 * @param lateStarters the timelines of the meters that start after {@code from}
 */
record Panel(ZoneId zone, long from, long to, List<Timeline> lateStarters) implements Serializable {
  static Panel of(List<Extent> extents, TimeRange range) {
    List<Axis> axes = extents.stream().map(Extent::axis).filter(axis -> axis.size() > 0).toList();
    Map<String, Long> zones =
        axes.stream()
            .collect(
                Collectors.groupingBy(
                    axis -> axis.timeline().zone().getId(), TreeMap::new, Collectors.counting()));
    ZoneId zone =
        zones.isEmpty()
            ? ZoneOffset.UTC
            : ZoneId.of(Collections.max(zones.entrySet(), Map.Entry.comparingByValue()).getKey());
    List<Axis> local = axes.stream().map(axis -> relabel(axis, zone)).toList();
    long first = local.stream().mapToLong(axis -> axis.start(0)).min().orElse(0);
    long end = local.stream().mapToLong(Axis::end).max().orElse(0);
    long from = Math.max(first, range.start(zone));
    long to = Math.min(end, range.end(zone));
    if (from >= to && !local.isEmpty()) {
      throw new InputException(
          "the range "
              + range
              + " lies outside the data, which runs from "
              + Instant.ofEpochSecond(first)
              + " to "
              + Instant.ofEpochSecond(end),
          "Change the source's range, or remove it");
    }
    for (Timeline timeline : local.stream().map(Axis::timeline).distinct().sorted().toList()) {
      Gridder.checkedAxis(
          timeline, timeline.firstFrom(from), timeline.indexOf(to), "all meters together");
    }
    return new Panel(
        zone,
        from,
        to,
        local.stream()
            .filter(axis -> axis.firstFrom(from) < 0)
            .map(Axis::timeline)
            .distinct()
            .sorted()
            .toList());
  }

  /** The series cut or padded to the range, in the common calendar. */
  Series frame(Series series) {
    Series local = series.with(relabel(series.axis(), zone), series.values(), series.filled());
    Axis range = Axis.between(local.axis().timeline(), from, to);
    return local.size() == 0 ? local : local.on(range.first(), range.size());
  }

  /**
   * A series that keeps its own range, less the part days at its ends, so that origins fall at
   * midnight.
   */
  static Series wholeDays(Series series) {
    Timeline own = series.axis().timeline();
    Axis days = series.axis().on(Timeline.of(Step.ofSeconds(Step.DAY), own.zone()));
    Axis range = days.on(own);
    return days.size() == 0 ? series : series.on(range.first(), range.size());
  }

  private static Axis relabel(Axis axis, ZoneId zone) {
    return new Axis(
        new Timeline(axis.step(), zone, axis.timeline().phase()), axis.first(), axis.size());
  }
}
