package org.loadlab.transforms.stacking;

import java.util.Map;
import org.apache.beam.sdk.metrics.Metrics;
import org.apache.beam.sdk.transforms.Combine;
import org.apache.beam.sdk.transforms.Contextful;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Requirements;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.apache.beam.sdk.values.TypeDescriptors;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Counters;
import org.loadlab.transforms.backtest.fit.FitStore;
import org.loadlab.transforms.model.additive.ModelForm;
import org.loadlab.transforms.numerics.Totals;

/**
 * The stages that fit a pool. Beam has no loops, so a sample is fitted on one worker, and a fixed
 * few passes over all the households follow, each of which adds up their derivatives.
 *
 * @param sample one element
 * @param fits after the last pass
 */
record PooledStages(PCollection<RowSample> sample, PCollectionView<PooledFits> fits) {
  static <T> PooledStages of(
      String name,
      PCollection<T> households,
      PCollectionView<Cohort> cohort,
      PooledModels<T> pool,
      StackSetup setup,
      @Nullable FitStore store) {
    long seed = setup.seed();
    TypeDescriptor<RowSample> samples = TypeDescriptor.of(RowSample.class);
    PCollection<RowSample> sample =
        households
            .apply(
                name + "Sample",
                MapElements.into(TypeDescriptors.kvs(TypeDescriptors.integers(), samples))
                    .via(
                        Contextful.fn(
                            (T household, Contextful.Fn.Context context) ->
                                KV.of(
                                    0,
                                    RowSample.of(
                                        household, context.sideInput(cohort).common(), pool, seed)),
                            Requirements.requiresSideInputs(cohort))))
            .apply(name + "Gather", GroupByKey.create())
            .apply(
                name + "Join",
                MapElements.into(samples).via(parts -> RowSample.join(parts.getValue())));
    // The last pass only checks its trial, and measures the gradient that is left.
    int passes = setup.settings().pooling().newtonSteps() + 1;
    PCollectionView<PooledFits> fits =
        sample
            .apply(name + "FitSample", ParDo.of(new FitSampleFn(pool.forms(), passes, store)))
            .apply(name + "Start", View.asSingleton());
    for (int pass = 0; pass < passes; pass++) {
      fits =
          households
              .apply(
                  name + "Derive" + pass,
                  ParDo.of(new DeriveFn<>(pool, cohort, fits, pass)).withSideInputs(cohort, fits))
              .apply(name + "Add" + pass, Combine.<Totals>globally(Totals::plus).withoutDefaults())
              .apply(
                  name + "Step" + pass,
                  ParDo.of(new NewtonStepFn(fits, pass, store)).withSideInputs(fits))
              .apply(name + "Fits" + pass, View.asSingleton());
    }
    return new PooledStages(sample, fits);
  }

  private static final class FitSampleFn extends ResumableFn<RowSample, PooledFits> {
    private final Map<String, ModelForm> forms;
    private final int passes;

    FitSampleFn(Map<String, ModelForm> forms, int passes, @Nullable FitStore store) {
      super(store);
      this.forms = forms;
      this.passes = passes;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      context.output(PooledFits.start(forms, context.element(), passes, kept));
    }
  }

  private static final class DeriveFn<T> extends DoFn<T, Totals> {
    private final PooledModels<T> pool;
    private final PCollectionView<Cohort> cohort;
    private final PCollectionView<PooledFits> fits;
    private final int pass;

    DeriveFn(
        PooledModels<T> pool,
        PCollectionView<Cohort> cohort,
        PCollectionView<PooledFits> fits,
        int pass) {
      this.cohort = cohort;
      this.pool = pool;
      this.fits = fits;
      this.pass = pass;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      PooledFits now = context.sideInput(fits);
      if (now.passes() > pass) {
        // An earlier run made this pass, but the next stage still needs an element to start it.
        context.output(Totals.of(new double[0]));
      } else {
        context.output(
            now.derivatives(context.element(), context.sideInput(cohort).common(), pool));
        Metrics.counter(StackExperts.class, Counters.HOME_PASSES).inc();
      }
    }
  }

  private static final class NewtonStepFn extends ResumableFn<Totals, PooledFits> {
    private final PCollectionView<PooledFits> fits;
    private final int pass;

    NewtonStepFn(PCollectionView<PooledFits> fits, int pass, @Nullable FitStore store) {
      super(store);
      this.fits = fits;
      this.pass = pass;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      PooledFits now = context.sideInput(fits);
      context.output(now.passes() > pass ? now : now.advance(context.element(), kept));
    }
  }
}
