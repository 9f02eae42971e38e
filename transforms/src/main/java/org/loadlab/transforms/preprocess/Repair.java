package org.loadlab.transforms.preprocess;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.StreamSupport;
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
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.beam.Batch;
import org.loadlab.transforms.beam.Gather;
import org.loadlab.transforms.preprocess.GapRules.FaultPolicy;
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

  /** The meters that are used, and a report on every meter. */
  @Internal
  public record Repaired(List<Series> meters, List<Quality> quality) {}

  private final GapRules rules;

  private Repair(
      Share minCoverage,
      TimeRange range,
      @Nullable Share cleanMeters,
      ZerosAndFlatLines screen,
      FaultPolicy faults,
      boolean ownRanges) {
    rules = new GapRules(minCoverage, range, cleanMeters, screen, faults, ownRanges);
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
    return new Repair(
        share,
        rules.range(),
        rules.cleanMeters(),
        rules.screen(),
        rules.faults(),
        rules.ownRanges());
  }

  /** The share of the range's steps that a meter needs readings in. */
  @Internal
  public Share minCoverage() {
    return rules.minCoverage();
  }

  /** Works on this range. */
  public Repair withRange(TimeRange newRange) {
    return new Repair(rules.minCoverage(), newRange, null, rules.screen(), rules.faults(), false);
  }

  /** Works on the longest run of days in which this share of the meters reach the coverage. */
  public Repair withLongestCleanRange(Share meters) {
    return new Repair(
        rules.minCoverage(), TimeRange.ALL, meters, rules.screen(), rules.faults(), false);
  }

  /**
   * Lets each meter keep the whole days that it spans, for homes that were not measured together.
   */
  public Repair withOwnRanges() {
    return new Repair(
        rules.minCoverage(), TimeRange.ALL, null, rules.screen(), rules.faults(), true);
  }

  /** Which of a meter's zeros and flat lines it takes as gaps. */
  @Internal
  public ZerosAndFlatLines zerosAndFlatLines() {
    return rules.screen();
  }

  /** Takes zeros as gaps. */
  public Repair withZerosAsGaps() {
    return new Repair(
        rules.minCoverage(),
        rules.range(),
        rules.cleanMeters(),
        new ZerosAndFlatLines(true, rules.screen().flatLinesAsGaps()),
        rules.faults(),
        rules.ownRanges());
  }

  /** Takes a value that stays the same for a day, and for 12 readings, as a gap. */
  public Repair withFlatLinesAsGaps() {
    return new Repair(
        rules.minCoverage(),
        rules.range(),
        rules.cleanMeters(),
        new ZerosAndFlatLines(rules.screen().zerosAsGaps(), true),
        rules.faults(),
        rules.ownRanges());
  }

  /** Chooses which readings that cannot be load are gaps; {@code DEFAULT} unless this is called. */
  public Repair withScreen(Decision.Screening chosen) {
    return with(new FaultPolicy(chosen, chosen, rules.faults().hindsight()));
  }

  /** Keeps the meters that another screen would, so that the two can be compared. */
  @Internal
  public Repair withMetersOf(Decision.Screening judge) {
    return with(new FaultPolicy(rules.faults().screen(), judge, rules.faults().hindsight()));
  }

  /**
   * For a forecast from the end of the data. It also fills the readings that were not known to be
   * faults as they arrived, such as a home's last zeros, which a backtest only leaves unscored.
   */
  public Repair withHindsight() {
    return with(new FaultPolicy(rules.faults().screen(), rules.faults().judge(), true));
  }

  private Repair with(FaultPolicy policy) {
    return new Repair(
        rules.minCoverage(),
        rules.range(),
        rules.cleanMeters(),
        rules.screen(),
        policy,
        rules.ownRanges());
  }

  /** The same repair, giving both {@link #METERS} and {@link #QUALITY}. */
  public PTransform<PCollection<Series>, PCollectionTuple> withQuality() {
    return PTransform.compose("Repair", this::repair);
  }

  @Override
  public PCollection<Series> expand(PCollection<Series> meters) {
    return repair(meters).get(METERS);
  }

  /** The same repair in this process, without a pipeline. */
  @Internal
  public Repaired here(List<Series> meters) {
    Panel panel =
        rules.panel(meters.stream().flatMap(meter -> rules.extent(meter).stream()).toList());
    List<FilledMeter> filled = meters.stream().map(meter -> rules.fill(meter, panel)).toList();
    List<Series> used =
        filled.stream().filter(meter -> meter.quality().used()).map(FilledMeter::series).toList();
    Map<Timeline, Total> donated = new HashMap<>();
    used.stream()
        .flatMap(meter -> GapRules.donations(meter, panel).stream())
        .forEach(term -> donated.computeIfAbsent(term.timeline(), unused -> new Total()).add(term));
    return new Repaired(
        used.stream().map(GapRules.starts(donated.values().stream())).toList(),
        filled.stream().map(FilledMeter::quality).toList());
  }

  private PCollectionTuple repair(PCollection<Series> meters) {
    Batch.require(meters, "Repair");
    PCollectionView<Iterable<Extent>> extents =
        Gather.view("Extents", meters.apply("Survey", ParDo.of(new SurveyFn(rules))));
    PCollectionTuple filled =
        meters.apply(
            "FillGaps",
            ParDo.of(new FillFn(rules, extents))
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
    private final GapRules rules;

    SurveyFn(GapRules rules) {
      this.rules = rules;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      rules.extent(context.element()).ifPresent(context::output);
    }
  }

  private static final class FillFn extends DoFn<Series, Series> {
    private final GapRules rules;
    private final PCollectionView<Iterable<Extent>> extents;
    private final Counter repairs = Metrics.counter(Repair.class, Counters.REPAIRS);
    private final PartialTotals<Integer> donors = new PartialTotals<>();
    private transient @Nullable Panel panel;

    FillFn(GapRules rules, PCollectionView<Iterable<Extent>> extents) {
      this.rules = rules;
      this.extents = extents;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      if (panel == null) {
        panel = rules.panel(context.sideInput(extents));
      }
      FilledMeter meter = rules.fill(context.element(), panel);
      context.output(QUALITY, meter.quality());
      repairs.inc(
          Arrays.stream(Count.values())
              .filter(kind -> kind != Count.READINGS)
              .mapToLong(meter.quality().counts()::get)
              .sum());
      if (meter.quality().used()) {
        context.output(meter.series());
        List<Total.Term> terms = GapRules.donations(meter.series(), panel);
        for (int i = 0; i < terms.size(); i++) {
          donors.add(i, terms.get(i), sum -> context.output(DONORS, sum));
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
  }

  private static final class FillStartFn extends DoFn<Series, Series> {
    private final PCollectionView<Iterable<KV<Integer, Total>>> others;
    private transient @Nullable UnaryOperator<Series> starts;

    FillStartFn(PCollectionView<Iterable<KV<Integer, Total>>> others) {
      this.others = others;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      if (starts == null) {
        starts =
            GapRules.starts(
                StreamSupport.stream(context.sideInput(others).spliterator(), false)
                    .map(KV::getValue));
      }
      context.output(starts.apply(context.element()));
    }
  }
}
