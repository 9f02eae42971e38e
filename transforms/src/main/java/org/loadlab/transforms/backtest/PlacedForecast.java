package org.loadlab.transforms.backtest;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loadlab.transforms.reconcile.BaseForecast;
import org.loadlab.transforms.reconcile.NodeSeries;
import org.loadlab.transforms.series.NetworkNode;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Schedule;

/** A finished forecast on its way through {@link Reconcile}. */
record PlacedForecast(Forecast forecast, NetworkNode node, Decision.Reconciliation rule)
    implements BaseForecast<Forecast> {
  @Override
  public String set() {
    return forecast.trial().technique() + "/" + forecast.trial().repeat();
  }

  @Override
  public List<Decision.Reconciliation> rules() {
    return List.of(rule);
  }

  @Override
  public String fault() {
    return forecast.size() == 0 ? forecast.trial().reason() : "";
  }

  @Override
  public NodeSeries series() {
    TestSet tested = forecast.testSet();
    int[] order = byIssue();
    return new NodeSeries(
        tested.axis(),
        new Schedule.Points(
            Arrays.stream(order).map(forecast::origin).toArray(),
            Arrays.stream(order).map(forecast::step).toArray(),
            Arrays.stream(order).mapToLong(point -> tested.issued()[point]).toArray(),
            0,
            0,
            List.of()),
        Arrays.stream(order).mapToDouble(forecast::value).toArray(),
        Arrays.stream(order).mapToDouble(forecast::actual).toArray(),
        new BitSet());
  }

  @Override
  public List<Forecast> finish(Map<Decision.Reconciliation, double[]> reconciled) {
    int[] order = byIssue();
    int levels = forecast.levels().size();
    double[] values = new double[order.length];
    for (int i = 0; i < order.length; i++) {
      values[order[i]] = requireNonNull(reconciled.get(rule))[i];
    }
    double[] quantiles = new double[levels * values.length];
    Arrays.setAll(
        quantiles,
        i ->
            forecast.quantile(i / levels, i % levels)
                + values[i / levels]
                - forecast.value(i / levels));
    Trial base = forecast.trial();
    Trial trial =
        new Trial(
                base.technique(),
                base.repeat(),
                node.name(),
                base.status(),
                base.reason(),
                base.sawFuture(),
                base.meters(),
                base.engines(),
                base.seconds())
            .withUnconverged(base.unconverged())
            .at(node.level());
    return List.of(
        new Forecast(
            trial,
            forecast.testSet(),
            values,
            forecast.levels(),
            quantiles,
            List.of(),
            forecast.choices(),
            forecast.basis()));
  }

  @Override
  public List<Forecast> stop(String reason) {
    Trial base = forecast.trial();
    return List.of(
        Forecast.none(
            Trial.stopped(base.technique(), base.repeat(), node.name(), Status.SKIPPED, reason)
                .at(node.level())));
  }

  private int[] byIssue() {
    return IntStream.range(0, forecast.size())
        .boxed()
        .sorted(Comparator.comparing(forecast::issued))
        .mapToInt(point -> point)
        .toArray();
  }
}
