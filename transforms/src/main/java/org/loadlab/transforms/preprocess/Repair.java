package org.loadlab.transforms.preprocess;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.metrics.Metrics;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.transforms.windowing.BoundedWindow;
import org.apache.beam.sdk.transforms.windowing.GlobalWindow;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Counters;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.beam.Batch;
import org.loadlab.transforms.beam.Gather;
import org.loadlab.transforms.series.Count;
import org.loadlab.transforms.series.PartialTotals;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.SeriesCoder;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.series.TimeRange;
import org.loadlab.transforms.series.Timeline;
import org.loadlab.transforms.series.Total;
import org.loadlab.transforms.technique.Decision;

/**
 * Cuts all meters to one range, leaves out those with too few readings in it, and fills the gaps of
 * the others without looking ahead. Readings that cannot be load are gaps too. Before its first
 * reading a meter takes the mean of the others. Series that {@linkplain Series#standsAlone stand
 * alone} keep their own range.
 *
 * <p>It takes one series for each meter. Those that come out have no gaps, and know which of their
 * values were filled in; {@link #withQuality} says why any was left out. The input must be bounded
 * and in the global window.
 *
 * <pre>{@code
 * PCollection<Series> repaired = meters.apply(Repair.gaps().withMinCoverage(Share.parse("80%")));
 * }</pre>
 */
public final class Repair extends PTransform<PCollection<Series>, PCollection<Series>> {
  /** The meters that are used, in {@link #withQuality}'s result. */
  public static final TupleTag<Series> METERS = new TupleTag<>("repaired");

  /** A report on every meter, in {@link #withQuality}'s result. */
  public static final TupleTag<Quality> QUALITY = new TupleTag<>("quality");

  private static final TupleTag<KV<Integer, Total>> DONORS = new TupleTag<>("donors");

  /**
   * What is done about readings that cannot be load.
   *
   * @param judge the screen by which a meter with too many of them is left out
   */
  private record FaultPolicy(Decision.Screening screen, Decision.Screening judge, boolean hindsight)
      implements Serializable {
    static final FaultPolicy DEFAULT =
        new FaultPolicy(Decision.Screening.DEFAULT, Decision.Screening.DEFAULT, false);
  }

  private final Share minCoverage;
  private final TimeRange range;
  private final @Nullable Share cleanMeters;
  private final ZerosAndFlatLines screen;

  private final FaultPolicy faults;
  private final boolean ownRanges;

  private Repair(
      Share minCoverage,
      TimeRange range,
      @Nullable Share cleanMeters,
      ZerosAndFlatLines screen,
      FaultPolicy faults,
      boolean ownRanges) {
    this.faults = faults;
    this.ownRanges = ownRanges;
    this.minCoverage = minCoverage;
    this.range = range;
    this.cleanMeters = cleanMeters;
    this.screen = screen;
  }

  /** Over all the data, keeping meters that have 90% of its steps. */
  public static Repair gaps() {
    return new Repair(
        Share.parse("90%"),
        TimeRange.ALL,
        null,
        new ZerosAndFlatLines(false, false),
        FaultPolicy.DEFAULT,
        false);
  }

  /** Keeps the meters that have readings in this share of the range's steps. */
  public Repair withMinCoverage(Share share) {
    return new Repair(share, range, cleanMeters, screen, faults, ownRanges);
  }

  /** The share of the range's steps that a meter needs readings in. */
  @Internal
  public Share minCoverage() {
    return minCoverage;
  }

  /** Works on this range. */
  public Repair withRange(TimeRange newRange) {
    return new Repair(minCoverage, newRange, null, screen, faults, false);
  }

  /** Works on the longest run of days in which this share of the meters reach the coverage. */
  public Repair withLongestCleanRange(Share meters) {
    return new Repair(minCoverage, TimeRange.ALL, meters, screen, faults, false);
  }

  /**
   * Lets each meter keep the whole days that it spans, for homes that were not measured together.
   */
  public Repair withOwnRanges() {
    return new Repair(minCoverage, TimeRange.ALL, null, screen, faults, true);
  }

  /** Which of a meter's zeros and flat lines it takes as gaps. */
  @Internal
  public ZerosAndFlatLines zerosAndFlatLines() {
    return screen;
  }

  /** Takes zeros as gaps. */
  public Repair withZerosAsGaps() {
    return new Repair(
        minCoverage,
        range,
        cleanMeters,
        new ZerosAndFlatLines(true, screen.flatLinesAsGaps()),
        faults,
        ownRanges);
  }

  /** Takes a value that stays the same for a day, and for 12 readings, as a gap. */
  public Repair withFlatLinesAsGaps() {
    return new Repair(
        minCoverage,
        range,
        cleanMeters,
        new ZerosAndFlatLines(screen.zerosAsGaps(), true),
        faults,
        ownRanges);
  }

  /** Chooses which readings that cannot be load are gaps; {@code DEFAULT} unless this is called. */
  public Repair withScreen(Decision.Screening chosen) {
    return with(new FaultPolicy(chosen, chosen, faults.hindsight()));
  }

  /** Keeps the meters that another screen would, so that the two can be compared. */
  @Internal
  public Repair withMetersOf(Decision.Screening judge) {
    return with(new FaultPolicy(faults.screen(), judge, faults.hindsight()));
  }

  /**
   * For a forecast from the end of the data. It also fills the readings that were not known to be
   * faults as they arrived, such as a home's last zeros, which a backtest only leaves unscored.
   */
  public Repair withHindsight() {
    return with(new FaultPolicy(faults.screen(), faults.judge(), true));
  }

  private Repair with(FaultPolicy policy) {
    return new Repair(minCoverage, range, cleanMeters, screen, policy, ownRanges);
  }

  /** The same repair, giving both {@link #METERS} and {@link #QUALITY}. */
  public PTransform<PCollection<Series>, PCollectionTuple> withQuality() {
    return PTransform.compose("Repair", this::repair);
  }

  @Override
  public PCollection<Series> expand(PCollection<Series> meters) {
    return repair(meters).get(METERS);
  }

  private PCollectionTuple repair(PCollection<Series> meters) {
    Batch.require(meters, "Repair");
    PCollectionView<Iterable<Extent>> extents =
        Gather.view(
            "Extents", meters.apply("Survey", ParDo.of(new SurveyFn(screen, cleanMeters != null))));
    PCollectionTuple filled =
        meters.apply(
            "FillGaps",
            ParDo.of(
                    new FillFn(minCoverage, range, cleanMeters, screen, faults, ownRanges, extents))
                .withSideInputs(extents)
                .withOutputTags(METERS, TupleTagList.of(QUALITY).and(DONORS)));
    PCollectionView<Iterable<KV<Integer, Total>>> others =
        filled
            .get(DONORS)
            .setCoder(KvCoder.of(VarIntCoder.of(), SerializableCoder.of(Total.class)))
            .apply("AddOthers", PartialTotals.merge())
            .apply("Others", View.asIterable());
    PCollection<Series> whole =
        filled
            .get(METERS)
            .setCoder(SeriesCoder.of())
            .apply("FillStarts", ParDo.of(new FillStartFn(others)).withSideInputs(others));
    return PCollectionTuple.of(METERS, whole)
        .and(QUALITY, filled.get(QUALITY).setCoder(SerializableCoder.of(Quality.class)));
  }

  private static final class SurveyFn extends DoFn<Series, Extent> {
    private final ZerosAndFlatLines screen;
    private final boolean withDays;

    SurveyFn(ZerosAndFlatLines screen, boolean withDays) {
      this.screen = screen;
      this.withDays = withDays;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      if (!context.element().standsAlone()) {
        context.output(
            Extent.of(
                screen.makesGaps() ? screen.apply(context.element()) : context.element().trimmed(),
                withDays));
      }
    }
  }

  private static final class FillFn extends DoFn<Series, Series> {
    private final Share minCoverage;
    private final TimeRange range;
    private final @Nullable Share cleanMeters;
    private final ZerosAndFlatLines screen;
    private final PCollectionView<Iterable<Extent>> extents;
    private final FaultPolicy faults;
    private final boolean ownRanges;
    private final Counter repairs = Metrics.counter(Repair.class, Counters.REPAIRS);
    private final PartialTotals<Integer> donors = new PartialTotals<>();
    private transient @Nullable Panel panel;

    FillFn(
        Share minCoverage,
        TimeRange range,
        @Nullable Share cleanMeters,
        ZerosAndFlatLines screen,
        FaultPolicy faults,
        boolean ownRanges,
        PCollectionView<Iterable<Extent>> extents) {
      this.faults = faults;
      this.ownRanges = ownRanges;
      this.minCoverage = minCoverage;
      this.range = range;
      this.cleanMeters = cleanMeters;
      this.screen = screen;
      this.extents = extents;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      if (panel == null) {
        List<Extent> all = new ArrayList<>();
        if (!ownRanges) {
          context.sideInput(extents).forEach(all::add);
        }
        panel =
            Panel.of(
                all, cleanMeters == null || all.isEmpty() ? range : cleanRange(all, cleanMeters));
      }
      Series read = screen.apply(context.element());
      FilledMeter meter = fill(read, panel, context.element().trimmed().axis().end());
      context.output(QUALITY, meter.quality());
      repairs.inc(
          Arrays.stream(Count.values())
              .filter(kind -> kind != Count.READINGS)
              .mapToLong(meter.quality().counts()::get)
              .sum());
      if (meter.quality().used()) {
        context.output(meter.series());
        for (int i = 0; i < panel.lateStarters().size() && !read.standsAlone(); i++) {
          donors.add(
              i,
              new Total.Term(meter.series(), panel.lateStarters().get(i), 1),
              sum -> context.output(DONORS, sum));
        }
      }
    }

    @FinishBundle
    public void finish(FinishBundleContext context) {
      donors.passOn(
          sum ->
              context.output(
                  DONORS, sum, BoundedWindow.TIMESTAMP_MIN_VALUE, GlobalWindow.INSTANCE));
    }

    private FilledMeter fill(Series read, Panel common, long end) {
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
          end);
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

  private static final class FillStartFn extends DoFn<Series, Series> {
    private final PCollectionView<Iterable<KV<Integer, Total>>> others;
    private transient @Nullable Map<Timeline, Series> means;

    FillStartFn(PCollectionView<Iterable<KV<Integer, Total>>> others) {
      this.others = others;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      if (means == null) {
        means = new HashMap<>();
        for (KV<Integer, Total> total : context.sideInput(others)) {
          Series mean = total.getValue().mean("others");
          means.put(mean.axis().timeline(), mean);
        }
      }
      context.output(
          FilledMeter.fillStart(context.element(), means.get(context.element().axis().timeline())));
    }
  }
}
