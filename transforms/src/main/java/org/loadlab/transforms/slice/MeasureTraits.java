package org.loadlab.transforms.slice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Timeline;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Split;
import org.loadlab.transforms.technique.Technique;

/** Gives each meter's traits, from the steps before any technique's test. */
public final class MeasureTraits extends PTransform<PCollection<Series>, PCollection<Traits>> {
  private static final List<Decision<?>> TESTS =
      List.of(Decision.STEP, Decision.SPAN, Decision.HOLDOUT_RULE, Decision.HOLDOUT);

  private final List<Technique> tests;
  private final transient @Nullable PCollection<Covariate> temperatures;

  /**
   * At the step of the first of some techniques, and with observed temperatures if there are any.
   */
  public MeasureTraits(List<Technique> techniques, @Nullable PCollection<Covariate> temperatures) {
    tests = techniques.stream().map(technique -> technique.only(TESTS)).distinct().toList();
    this.temperatures = temperatures;
  }

  @Override
  public PCollection<Traits> expand(PCollection<Series> meters) {
    List<PCollectionView<Iterable<Covariate>>> views =
        temperatures == null
            ? List.of()
            : List.of(temperatures.apply("Temperatures", View.asIterable()));
    return meters.apply("Measure", ParDo.of(new MeasureFn(tests, views)).withSideInputs(views));
  }

  /** The whole series, where a test starts with its first step. */
  static Series beforeTheTests(Series meter, List<Technique> tests) {
    Series series = meter.resample(timeline(meter, tests.get(0)));
    int end = series.size();
    for (Technique test : tests) {
      Axis axis = meter.axis().on(timeline(meter, test));
      try {
        end =
            Math.min(
                end,
                series
                    .axis()
                    .positionOf(axis.start(Split.of(test, axis, meter.horizon()).bounds().get(0))));
      } catch (InputException e) {
        // A holdout that does not fit the meter tests none of its steps.
      }
    }
    return end <= 0 ? series : series.on(series.axis().first(), end);
  }

  private static Timeline timeline(Series meter, Technique technique) {
    Timeline own = meter.axis().timeline();
    return technique.find(Decision.STEP).filter(own.step()::divides).map(own::at).orElse(own);
  }

  private static final class MeasureFn extends DoFn<Series, Traits> {
    private final List<Technique> tests;
    private final List<PCollectionView<Iterable<Covariate>>> views;
    private transient @Nullable List<Covariate> stations;

    MeasureFn(List<Technique> tests, List<PCollectionView<Iterable<Covariate>>> views) {
      this.tests = tests;
      this.views = views;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      if (stations == null) {
        List<Covariate> all = new ArrayList<>();
        views.forEach(view -> context.sideInput(view).forEach(all::add));
        stations = all.stream().sorted(Comparator.comparing(Covariate::station)).toList();
      }
      context.output(Traits.of(beforeTheTests(context.element(), tests), stations));
    }
  }
}
