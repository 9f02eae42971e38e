package org.loadlab.transforms.preprocess;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.series.TimeRange;
import org.loadlab.transforms.series.Timeline;
import org.loadlab.transforms.series.Total;
import org.loadlab.transforms.technique.Decision;

/**
 * The steps of a {@link Repair}, as plain functions of one meter.
 *
 * @param cleanMeters the share of meters that sets the range, if that is to be found
 */
record GapRules(
    Share minCoverage,
    TimeRange range,
    @Nullable Share cleanMeters,
    ZerosAndFlatLines screen,
    FaultPolicy faults,
    boolean ownRanges)
    implements Serializable {
  /**
   * What is done about readings that cannot be load.
   *
   * @param judge the screen by which a meter with too many of them is left out
   */
  record FaultPolicy(Decision.Screening screen, Decision.Screening judge, boolean hindsight)
      implements Serializable {
    static final FaultPolicy DEFAULT =
        new FaultPolicy(Decision.Screening.DEFAULT, Decision.Screening.DEFAULT, false);
  }

  /** Empty for a series that keeps its own range. */
  Optional<Extent> extent(Series meter) {
    return meter.standsAlone()
        ? Optional.empty()
        : Optional.of(
            Extent.of(
                screen.makesGaps() ? screen.apply(meter) : meter.trimmed(), cleanMeters != null));
  }

  Panel panel(Iterable<Extent> extents) {
    List<Extent> all = new ArrayList<>();
    if (!ownRanges) {
      extents.forEach(all::add);
    }
    return Panel.of(
        all, cleanMeters == null || all.isEmpty() ? range : cleanRange(all, cleanMeters));
  }

  /** What a used meter adds to the means that fill the others' starts, by late starter. */
  static List<Total.Term> donations(Series used, Panel panel) {
    return used.standsAlone()
        ? List.of()
        : panel.lateStarters().stream().map(late -> new Total.Term(used, late, 1)).toList();
  }

  /** Fills a meter's start from the donations, once they are added up. */
  static UnaryOperator<Series> starts(Stream<Total> donated) {
    Map<Timeline, Series> means = new HashMap<>();
    donated
        .map(total -> total.mean("others"))
        .forEach(mean -> means.put(mean.axis().timeline(), mean));
    return meter -> FilledMeter.fillStart(meter, means.get(meter.axis().timeline()));
  }

  FilledMeter fill(Series meter, Panel common) {
    Series read = screen.apply(meter);
    UnaryOperator<Series> frame =
        read.standsAlone() ? series -> series : ownRanges ? Panel::wholeDays : common::frame;
    Series framed = frame.apply(read);
    long from = ownRanges ? Long.MIN_VALUE : common.from();
    Screened own = Screened.of(read, faults.screen(), from, faults.hindsight());
    Screened judged =
        faults.judge() == faults.screen()
            ? own
            : Screened.of(read, faults.judge(), from, faults.hindsight());
    return FilledMeter.of(
        own,
        frame,
        FilledMeter.reasonToLeaveOut(framed, frame.apply(judged.series()), minCoverage),
        framed.size() == 0 ? 0 : (double) framed.readings() / framed.size(),
        meter.trimmed().axis().end());
  }

  private TimeRange cleanRange(List<Extent> all, Share enough) {
    return CleanRange.find(all, minCoverage, enough)
        .orElseThrow(
            () ->
                new InputException(
                    "range is auto, but there is no day on which "
                        + enough
                        + " of the meters reach a coverage of "
                        + minCoverage,
                    "Lower minCoverage or cleanMeters, or give the range's from and to"));
  }
}
