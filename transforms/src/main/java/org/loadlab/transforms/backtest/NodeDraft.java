package org.loadlab.transforms.backtest;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.loadlab.transforms.reconcile.BaseForecast;
import org.loadlab.transforms.reconcile.NodeSeries;
import org.loadlab.transforms.series.NetworkNode;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Schedule;

/**
 * A node's draft on its way through reconciliation.
 *
 * @param levels of the quantiles that are calibrated afterwards
 * @param fallsBack whether a forecast that does not add up is better than none
 */
record NodeDraft(Draft draft, List<Double> levels, boolean fallsBack)
    implements BaseForecast<Forecast> {
  @Override
  public String set() {
    return draft.readers().get(0).reconciling().set();
  }

  @Override
  public NetworkNode node() {
    return requireNonNull(draft.subject().node());
  }

  @Override
  public List<Decision.Reconciliation> rules() {
    return draft.readers().stream().map(reader -> reader.reconciling().rule()).toList();
  }

  @Override
  public String fault() {
    return draft.outcome() instanceof Draft.Stopped stopped ? stopped.reason() : "";
  }

  @Override
  public NodeSeries series() {
    Draft.Made made = (Draft.Made) draft.outcome();
    Series load = made.actual();
    Schedule.Points points = made.schedule().points();
    double[] actual = new double[points.size()];
    BitSet filled = new BitSet();
    for (int p = 0; p < actual.length; p++) {
      int step = points.steps()[p];
      actual[p] = step < load.size() ? load.value(step) : Double.NaN;
      filled.set(p, load.isFilled(step));
    }
    return new NodeSeries(load.axis(), points, made.layers()[0], actual, filled);
  }

  @Override
  public List<Forecast> finish(Map<Decision.Reconciliation, double[]> values) {
    return results(
        rule -> ((Draft.Made) draft.outcome()).movedTo(requireNonNull(values.get(rule))));
  }

  @Override
  public List<Forecast> stop(String reason) {
    if (fallsBack) {
      return new Finishing(levels)
          .of(draft.readBy(draft.readers().get(0).noting("not reconciled, since " + reason)));
    }
    return results(
        rule -> fault().isEmpty() ? new Draft.Stopped(Status.SKIPPED, reason) : draft.outcome());
  }

  private List<Forecast> results(Function<Decision.Reconciliation, Draft.Outcome> reconciled) {
    Finishing finishing = new Finishing(levels);
    return draft.readers().stream()
        .map(
            reader ->
                finishing.of(
                    draft.subject(),
                    reader,
                    reader.reconciling().rule() == Decision.Reconciliation.NONE
                        ? draft.outcome()
                        : reconciled.apply(reader.reconciling().rule())))
        .toList();
  }
}
