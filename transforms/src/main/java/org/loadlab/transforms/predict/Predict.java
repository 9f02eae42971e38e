package org.loadlab.transforms.predict;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.FlatMapElements;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.backtest.Backtest;
import org.loadlab.transforms.backtest.Calibration;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.plan.Extras;
import org.loadlab.transforms.beam.Batch;
import org.loadlab.transforms.preprocess.AlignEnsembles;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.HoldoutRule;
import org.loadlab.transforms.technique.Technique;

/**
 * Fits a technique to the data up to its end, and forecasts the next update cycle, or the cover of
 * its {@code issue}. Its errors in a backtest on the same data give the quantiles. It gives one
 * prediction for each target. The input must be bounded, and in the global window.
 *
 * <pre>{@code
 * Predict tomorrow = Predict.with(technique).withQuantiles(List.of(0.1, 0.9));
 * meters.apply(FormGroups.by(tomorrow.techniques())).apply(tomorrow);
 * }</pre>
 */
public final class Predict extends PTransform<PCollection<Group>, PCollection<Prediction>> {
  private final Technique technique;
  private final transient AlignEnsembles alignment;
  private final Extras extras;
  private final long seed;
  private final HoldoutRule.Ahead when;
  private final boolean warmsUp;
  private final Upkeep upkeep;

  private Predict(
      Technique technique,
      AlignEnsembles alignment,
      Extras extras,
      long seed,
      HoldoutRule.Ahead when,
      boolean warmsUp,
      Upkeep upkeep) {
    this.upkeep = upkeep;
    this.technique = technique;
    this.alignment = alignment;
    this.extras = extras;
    this.seed = seed;
    this.when = when;
    this.warmsUp = warmsUp;
  }

  /** With no quantiles, and the calendar as the only predictor beside the load. */
  public static Predict with(Technique technique) {
    return new Predict(
        technique
            .withValue(Decision.TEST_ON, Decision.TestOn.OUT_OF_SAMPLE)
            .with(Decision.CLIP.name(), "0%"),
        AlignEnsembles.create(),
        Extras.NONE,
        1,
        new HoldoutRule.Ahead(technique.get(Decision.HOLDOUT_RULE), null, null, null),
        technique.find(Decision.ISSUE).isPresent()
            || technique.get(Decision.DELAY).amount() > 0
            || technique.get(Decision.INTERVALS) != Decision.Intervals.AUTO,
        Upkeep.NONE);
  }

  /** Gives the predictor series and the holidays. */
  public Predict withAlignment(AlignEnsembles newAlignment) {
    return new Predict(technique, newAlignment, extras, seed, when, warmsUp, upkeep);
  }

  /** Adds quantiles at some levels between 0 and 1. */
  public Predict withQuantiles(Collection<Double> newLevels) {
    if (!newLevels.stream().allMatch(level -> level > 0 && level < 1)) {
      throw new IllegalArgumentException("Levels must lie between 0 and 1: " + newLevels);
    }
    return new Predict(
        technique,
        alignment,
        new Extras(newLevels.stream().distinct().sorted().toList(), extras.parts()),
        seed,
        when,
        warmsUp,
        upkeep);
  }

  /** Sets the seed of the algorithms that start at random; 1 by default. */
  public Predict withSeed(long newSeed) {
    return new Predict(technique, alignment, extras, newSeed, when, warmsUp, upkeep);
  }

  /**
   * Issues the forecast at a time, from what was available then. By default a technique with an
   * {@code issue} takes the last issue time whose readings are all there.
   */
  public Predict at(Instant time) {
    return new Predict(
        technique,
        alignment,
        extras,
        seed,
        new HoldoutRule.Ahead(when.tested(), time, null, when.since()),
        true,
        upkeep);
  }

  /** Takes the last issue time before now, unless the readings are an old export. */
  @Internal
  public Predict withNow(Instant now) {
    return new Predict(
        technique,
        alignment,
        extras,
        seed,
        new HoldoutRule.Ahead(when.tested(), when.at(), now, when.since()),
        warmsUp,
        upkeep);
  }

  /** Calibrates as the first fit of a backtest with quantiles does. */
  @Internal
  public Predict withWarmUp() {
    return new Predict(technique, alignment, extras, seed, when, true, upkeep);
  }

  /**
   * Keeps its models, or lets other algorithms stand in for it. It then calibrates as a backtest
   * does.
   */
  @Internal
  public Predict withUpkeep(Upkeep kept) {
    Instant since =
        kept.models() == null ? null : Objects.requireNonNullElse(kept.since(), Instant.MAX);
    return new Predict(
        technique,
        alignment,
        extras,
        seed,
        new HoldoutRule.Ahead(when.tested(), when.at(), when.now(), since),
        warmsUp || since != null || !kept.fallback().isEmpty(),
        kept);
  }

  /** Gives each point the parts that it adds up from. Only {@code auto} has them. */
  @Internal
  public Predict withParts() {
    return new Predict(
        technique, alignment, new Extras(extras.levels(), true), seed, when, warmsUp, upkeep);
  }

  /**
   * Cuts meters to the readings that had arrived by its issue. Apply it before they are repaired.
   */
  public PTransform<PCollection<Series>, PCollection<Series>> arrived() {
    return PTransform.compose(
        "Arrived", meters -> meters.apply("Cut", ParDo.of(new ArrivedFn(technique, when))));
  }

  /** What {@code FormGroups} must be given for this transform's input. */
  public List<Technique> techniques() {
    return extras.levels().isEmpty() || warmsUp
        ? Stream.concat(
                Stream.of(ahead()).filter(unused -> upkeep.outage().isEmpty()),
                upkeep.standIns(ahead()).stream())
            .toList()
        : List.of(ahead(), technique);
  }

  private Technique ahead() {
    return technique.withValue(Decision.HOLDOUT_RULE, when);
  }

  @Override
  public PCollection<Prediction> expand(PCollection<Group> groups) {
    Batch.require(groups, "Predict");
    PCollection<Forecast> forecasts =
        groups
            .apply("MakeRoom", ParDo.of(new MakeRoomFn(ahead())))
            .apply("Align", alignment)
            .apply(
                "Backtest",
                Backtest.of(techniques())
                    .withSeed(seed)
                    .withQuantiles(warmsUp ? extras.levels() : List.of())
                    .withParts(extras.parts())
                    .inService(upkeep.models(), upkeep.fallbackOf(ahead())));
    if (warmsUp || extras.levels().isEmpty()) {
      String id = ahead().id();
      return forecasts.apply(
          "Keep",
          FlatMapElements.into(TypeDescriptor.of(Prediction.class))
              .via(
                  made ->
                      made.trial().repeat() == 1 && made.trial().technique().equals(id)
                          ? List.of(new Prediction(made))
                          : List.of()));
    }
    return forecasts
        .apply("KeyByMeter", ParDo.of(new KeyFn()))
        .apply("GatherMeter", GroupByKey.create())
        .apply("Calibrate", ParDo.of(new CalibrateFn(ahead().id(), extras.levels())));
  }

  private static final class KeyFn extends DoFn<Forecast, KV<String, Forecast>> {
    @ProcessElement
    public void process(ProcessContext context) {
      if (context.element().trial().repeat() == 1) {
        context.output(
            KV.of(
                context.element().trial().level() + "/" + context.element().trial().meter(),
                context.element()));
      }
    }
  }

  private static final class CalibrateFn extends DoFn<KV<String, Iterable<Forecast>>, Prediction> {
    private final String aheadId;
    private final List<Double> levels;

    CalibrateFn(String aheadId, List<Double> levels) {
      this.aheadId = aheadId;
      this.levels = levels;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Map<Boolean, Forecast> isAhead = new HashMap<>();
      context
          .element()
          .getValue()
          .forEach(forecast -> isAhead.put(forecast.trial().technique().equals(aheadId), forecast));
      Forecast ahead = requireNonNull(isAhead.get(true));
      List<Forecast> inOrder =
          Stream.of(isAhead.get(false), ahead)
              .filter(some -> some != null && some.size() > 0)
              .toList();
      context.output(new Prediction(ahead.size() == 0 ? ahead : Calibration.last(inOrder, levels)));
    }
  }
}
