package org.loadlab.transforms.evaluate;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PCollection;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Status;
import org.loadlab.transforms.beam.Batch;
import org.loadlab.transforms.beam.Packed;

/**
 * Scores each forecast by some metrics.
 *
 * <p>Every {@link Forecast} gives one {@link Score}. A metric is NaN where it is undefined, and all
 * are where the technique did not run. The input must be bounded and in the global window.
 *
 * <pre>{@code
 * PCollection<Score> scores =
 *     ensembles.apply(Backtest.of(techniques)).apply(Evaluate.by("MAPE", "RMSE"));
 * }</pre>
 */
public final class Evaluate extends PTransform<PCollection<Forecast>, PCollection<Score>> {
  private final List<Metric> metrics;

  private Evaluate(List<Metric> metrics) {
    this.metrics = metrics;
  }

  /** By these metrics. */
  public static Evaluate by(Collection<? extends Metric> metrics) {
    return new Evaluate(List.copyOf(metrics));
  }

  /** By the metrics of these names. */
  public static Evaluate by(String... metrics) {
    return by(Arrays.stream(metrics).map(Metrics::named).toList());
  }

  @Override
  public PCollection<Score> expand(PCollection<Forecast> forecasts) {
    Batch.require(forecasts, "Evaluate");
    List<String> names = metrics.stream().map(Metric::name).toList();
    return forecasts
        .apply("Score", ParDo.of(new ScoreFn(metrics, names)))
        .setCoder(new ScoreCoder(names));
  }

  /** One forecast's score by some metrics, whose names are given too. */
  @Internal
  public static Score score(Forecast forecast, List<Metric> metrics, List<String> names) {
    double[] values = new double[metrics.size()];
    Arrays.fill(values, Double.NaN);
    if (forecast.trial().status() == Status.OK) {
      Errors errors = Errors.of(forecast);
      for (int i = 0; i < values.length; i++) {
        double score = metrics.get(i).score(errors);
        values[i] = Double.isFinite(score) ? score : Double.NaN;
      }
    }
    long zeros =
        IntStream.range(0, forecast.size()).filter(point -> forecast.actual(point) == 0).count();
    return new Score(forecast.trial(), forecast.size(), zeros, names, values);
  }

  private static final class ScoreFn extends DoFn<Forecast, Score> {
    private final Packed<List<Metric>> packed;
    private final List<String> names;

    ScoreFn(List<Metric> metrics, List<String> names) {
      packed = new Packed<>(metrics);
      this.names = names;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      context.output(score(context.element(), packed.get(), names));
    }
  }
}
