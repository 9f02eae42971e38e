package org.loadlab.transforms.stacking;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.beam.sdk.metrics.Metrics;
import org.apache.beam.sdk.transforms.Contextful;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Requirements;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Counters;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.backtest.fit.FitStore;
import org.loadlab.transforms.beam.Batch;
import org.loadlab.transforms.model.additive.ModelForm;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Series;

/**
 * Forecasts every household's next day, each midnight, as a mixture of experts whose weights vary
 * with covariates. The experts are refitted as the weeks go by, and the weights are fitted weekly
 * to the densities that the experts gave out of sample, over all the households.
 *
 * <p>It takes one repaired series for each household. The input must be bounded and in the global
 * window.
 *
 * <pre>{@code
 * PCollection<HouseholdForecast> forecasts =
 *     meters.apply(Repair.gaps()).apply(StackExperts.of(Stacking.DEFAULT));
 * }</pre>
 */
public final class StackExperts
    extends PTransform<PCollection<Series>, PCollection<HouseholdForecast>> {
  /** The forecasts, in {@link #withReport}'s result. */
  public static final TupleTag<HouseholdForecast> FORECASTS = new TupleTag<>("forecasts");

  /** The one report, in {@link #withReport}'s result. */
  public static final TupleTag<StackReport> REPORT = new TupleTag<>("report");

  private final StackSetup setup;
  private final transient @Nullable FitStore store;
  private final transient @Nullable PCollection<Covariate> series;
  private final transient @Nullable PCollection<Attributes> attributes;

  private StackExperts(
      StackSetup setup,
      @Nullable FitStore store,
      @Nullable PCollection<Covariate> series,
      @Nullable PCollection<Attributes> attributes) {
    this.setup = setup;
    this.store = store;
    this.series = series;
    this.attributes = attributes;
  }

  /** With the seed 1, no holidays, and no data but the load. */
  public static StackExperts of(Stacking settings) {
    return new StackExperts(
        new StackSetup(settings, Set.of(), Holidays.NONE, 1, false), null, null, null);
  }

  /** With predictor series. Of those that are not known, forecasts see the day before's values. */
  public StackExperts withSeries(PCollection<Covariate> covariates, Set<String> known) {
    return new StackExperts(
        new StackSetup(setup.settings(), Set.copyOf(known), setup.holidays(), setup.seed(), false),
        store,
        covariates,
        attributes);
  }

  /** With a table of the households, whose columns terms may name. */
  public StackExperts withAttributes(PCollection<Attributes> table) {
    return new StackExperts(setup, store, series, table);
  }

  /** With the households' holidays. */
  public StackExperts withHolidays(Holidays days) {
    return new StackExperts(
        new StackSetup(setup.settings(), setup.known(), days, setup.seed(), false),
        store,
        series,
        attributes);
  }

  /** With another seed for the draws of households and of rows. */
  public StackExperts withSeed(long seed) {
    return new StackExperts(
        new StackSetup(setup.settings(), setup.known(), setup.holidays(), seed, false),
        store,
        series,
        attributes);
  }

  /** Keeps its fits in a store, and uses those that an earlier run kept there. */
  @Internal
  public StackExperts withStore(@Nullable FitStore kept) {
    return new StackExperts(setup, kept, series, attributes);
  }

  /** The same forecasts, giving both {@link #FORECASTS} and {@link #REPORT}. */
  public PTransform<PCollection<Series>, PCollectionTuple> withReport() {
    return PTransform.compose(
        "StackExperts",
        meters -> {
          Stages stages = stages(meters, setup);
          PCollectionView<PooledFits> fits = stages.weights().fits();
          ReportFn report = new ReportFn(setup.settings(), stages.cohort(), stages.common(), fits);
          return PCollectionTuple.of(FORECASTS, stages.forecasts())
              .and(
                  REPORT,
                  stages
                      .weights()
                      .sample()
                      .apply(
                          "Report",
                          ParDo.of(report)
                              .withSideInputs(stages.cohort(), fits)
                              .withSideInputs(stages.common())));
        });
  }

  /**
   * Instead learns from all the data, and gives each household's quantiles, at levels between 0 and
   * 1, for the 24 hours after the data's end. The settings' last week plays no part.
   */
  public PTransform<PCollection<Series>, PCollection<QuantileForecast>> dayAfterTheData(
      List<Double> levels) {
    List<Double> checked = QuantileForecast.checked(levels);
    MapElements<HouseholdForecast, QuantileForecast> quantiles =
        MapElements.into(TypeDescriptor.of(QuantileForecast.class))
            .via(forecast -> forecast.quantiles(0, checked));
    StackSetup ahead =
        new StackSetup(setup.settings(), setup.known(), setup.holidays(), setup.seed(), true);
    return PTransform.compose(
        "StackExperts", meters -> stages(meters, ahead).forecasts().apply("Quantiles", quantiles));
  }

  @Override
  public PCollection<HouseholdForecast> expand(PCollection<Series> meters) {
    return stages(meters, setup).forecasts();
  }

  /** The fits of the common experts are in one view, or none if there are no such experts. */
  private record Stages(
      PCollectionView<Cohort> cohort,
      List<PCollectionView<PooledFits>> common,
      PooledStages weights,
      PCollection<HouseholdForecast> forecasts) {}

  private Stages stages(PCollection<Series> meters, StackSetup mode) {
    Batch.require(meters, "StackExperts");
    CohortStages chosen = CohortStages.of(meters, series, attributes, mode);
    PCollectionView<Cohort> cohort = chosen.cohort();
    PCollection<ExpertForecasts> experts =
        chosen
            .homes()
            .apply(
                "FitOwnExperts",
                ParDo.of(new OwnExpertsFn(mode.settings(), cohort, store)).withSideInputs(cohort));
    PooledModels.OfExperts pool = new PooledModels.OfExperts(mode.settings());
    List<PCollectionView<PooledFits>> common = new ArrayList<>();
    if (!pool.experts().isEmpty()) {
      PCollectionView<PooledFits> fits =
          PooledStages.of("Common", chosen.homes(), cohort, pool, mode, store).fits();
      common.add(fits);
      experts =
          experts.apply(
              "AddCommonExperts",
              using(
                  cohort,
                  fits,
                  ExpertForecasts.class,
                  (own, shared, fitted) -> own.withCommon(shared, pool.experts(), fitted)));
    }
    PooledStages weights =
        PooledStages.of("Weights", experts, cohort, new PooledModels.OfWeights(mode), mode, store);
    ModelForm form = mode.settings().form();
    return new Stages(
        cohort,
        common,
        weights,
        experts.apply(
            "Weigh",
            using(
                cohort,
                weights.fits(),
                HouseholdForecast.class,
                (all, shared, fitted) -> new HouseholdForecast(all, shared, form, fitted))));
  }

  /** A function of each household's forecasts and a pool's fits. */
  private interface WithFits<T> extends Serializable {
    T apply(ExpertForecasts household, CommonCovariates common, PooledFits fits);
  }

  private static <T> MapElements<ExpertForecasts, T> using(
      PCollectionView<Cohort> cohort,
      PCollectionView<PooledFits> fits,
      Class<T> result,
      WithFits<T> function) {
    return MapElements.into(TypeDescriptor.of(result))
        .via(
            Contextful.fn(
                (household, context) ->
                    function.apply(
                        household, context.sideInput(cohort).common(), context.sideInput(fits)),
                Requirements.requiresSideInputs(cohort, fits)));
  }

  private static final class OwnExpertsFn extends ResumableFn<HouseholdReadings, ExpertForecasts> {
    private final Stacking settings;
    private final PCollectionView<Cohort> cohort;

    OwnExpertsFn(Stacking settings, PCollectionView<Cohort> cohort, @Nullable FitStore store) {
      super(store);
      this.cohort = cohort;
      this.settings = settings;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      context.output(
          ExpertForecasts.own(
              context.element(), context.sideInput(cohort).common(), settings, kept));
      Metrics.counter(StackExperts.class, Counters.HOMES_FITTED).inc();
    }
  }
}
