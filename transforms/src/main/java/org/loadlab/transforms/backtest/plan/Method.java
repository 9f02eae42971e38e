package org.loadlab.transforms.backtest.plan;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.features.Availability;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.Needs;
import org.loadlab.transforms.model.Outlook;
import org.loadlab.transforms.model.PooledTrainer;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.model.SeriesTrainer;
import org.loadlab.transforms.series.Ensemble;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

/**
 * What shapes a fit, beside the steps that it learns from.
 *
 * @param columns none for a model of the series alone
 * @param outlook the forecasts that it is made for, if that matters to the fit
 * @param inner the extension of the row models inside a series model
 * @param availability what the predictor series show it
 * @param extras what the model gives beside its forecasts
 */
public record Method(
    Learner learner,
    List<ModelInput> columns,
    Decision.Transform transform,
    @Nullable Outlook outlook,
    Decision.Extension inner,
    Availability availability,
    Extras extras)
    implements Serializable {
  /** Throws {@link InputException} if the technique's predictors do not suit the ensemble. */
  public static Method of(
      Technique technique,
      Learner learner,
      List<ModelInput> columns,
      Supplier<Outlook> outlook,
      Availability availability) {
    Decision.Transform transform = technique.get(Decision.TRANSFORM);
    Needs needs = needsOf(learner);
    Outlook asked = needs.has(Needs.Flag.OUTLOOK) ? outlook.get() : null;
    boolean differenced =
        transform == Decision.Transform.DIFFERENCE
            || transform == Decision.Transform.SEASONAL_DIFFERENCE;
    return new Method(
        learner,
        columns,
        transform,
        // Differences are added up from the first horizon on.
        asked != null && differenced
            ? new Outlook(1, asked.last(), asked.cycle(), asked.phase())
            : asked,
        needs.has(Needs.Flag.PREDICTORS)
            ? technique.get(Decision.EXTENSION)
            : Decision.Extension.DIRECT,
        availability,
        Extras.NONE);
  }

  /** The predictor series that an algorithm reads of its own accord. */
  public static Stream<String> ownSeries(Learner learner, Ensemble ensemble) {
    Needs needs = needsOf(learner);
    return Stream.concat(
            needs.series().stream(),
            needs.has(Needs.Flag.ANY_SERIES)
                ? ensemble.predictors().keySet().stream()
                : Stream.empty())
        .distinct()
        .sorted();
  }

  /** The same with quantiles of the model's own. */
  Method withQuantiles(List<Double> newLevels) {
    return new Method(
        learner.withQuantiles(newLevels),
        columns,
        transform,
        outlook,
        inner,
        availability,
        new Extras(newLevels, extras.parts()));
  }

  /** The same with the parts of its forecasts. Throws {@link InputException} if it has none. */
  Method withParts(Step step) {
    Learner explaining =
        learner
            .withParts(step)
            .filter(unused -> transform == Decision.Transform.NONE)
            .orElseThrow(
                () ->
                    new InputException(
                        "the forecasts of " + learner + " cannot be explained",
                        "Choose auto, with its latest recipe, no transform, and steps of a day or less"));
    return new Method(
        explaining,
        columns,
        transform,
        outlook,
        inner,
        availability,
        new Extras(extras.levels(), true));
  }

  /** Whether it passes on a forecast that it is given, which may lack some steps. */
  public boolean isGiven() {
    return needs().has(Needs.Flag.GIVEN);
  }

  private static Needs needsOf(Learner learner) {
    return learner.trainer() instanceof SeriesTrainer trainer ? trainer.needs() : Needs.NOTHING;
  }

  Needs needs() {
    return needsOf(learner);
  }

  /** That of a row model inside this one. */
  public Method member(Learner rowModel) {
    return new Method(
        rowModel, columns, transform, null, Decision.Extension.DIRECT, availability, Extras.NONE);
  }

  /** Whether it needs an engine that is fitted across meters. */
  public boolean isPooled() {
    return learner.pool().isPresent();
  }

  /** Whether it has no fits but those. */
  public boolean isWhollyPooled() {
    return learner.trainer() instanceof PooledTrainer;
  }

  /** The fewest steps up to an origin from which a series model can forecast. */
  public int leastHistory(Step step) {
    int lags =
        outlook == null
            ? 0
            : IntStream.rangeClosed(1, outlook.last()).map(this::reach).max().orElse(0);
    return Math.max(lags + 1, ((SeriesTrainer) learner.trainer()).leastHistory(step));
  }

  public boolean learnsFromRows() {
    return learner.trainer() instanceof RowTrainer;
  }

  /** The lag of the differences that are modelled, or 0. */
  public int differenceLag(Step step) {
    return switch (transform) {
      case NONE, LOG -> 0;
      case DIFFERENCE -> 1;
      case SEASONAL_DIFFERENCE -> step.season();
    };
  }

  /** How far before the origin the engine of a horizon reads. */
  int reach(int horizon) {
    int reach = 0;
    for (ModelInput column : columns) {
      reach = Math.max(reach, -column.offset(horizon));
    }
    return reach;
  }

  /** The horizons whose forecasts those asked for are built from. */
  public BitSet horizonsBehind(BitSet asked, Decision.Extension extension, Step step) {
    BitSet needed = (BitSet) asked.clone();
    int lag = extension == Decision.Extension.DIRECT ? differenceLag(step) : 1;
    for (int h = needed.length() - 1; lag > 0 && h > lag; h--) {
      if (needed.get(h)) {
        needed.set(h - lag);
      }
    }
    return needed;
  }

  /**
   * The engines that make those forecasts. Engine h forecasts horizon h from the predictors alone,
   * and engine -h also from the horizons before it.
   */
  public IntStream engines(BitSet asked, Decision.Extension extension, Step step) {
    if (!learnsFromRows() || extension == Decision.Extension.RECURSIVE) {
      return IntStream.of(1);
    }
    return horizonsBehind(asked, extension, step).stream().map(h -> engine(h, extension));
  }

  public static int engine(int horizon, Decision.Extension extension) {
    return extension == Decision.Extension.DIRREC && horizon > 1 ? -horizon : horizon;
  }
}
