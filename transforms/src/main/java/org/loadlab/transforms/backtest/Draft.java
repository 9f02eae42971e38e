package org.loadlab.transforms.backtest;

import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.loadlab.transforms.backtest.plan.Extras;
import org.loadlab.transforms.backtest.plan.ForecastParts;
import org.loadlab.transforms.series.Choice;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Schedule;

/**
 * One target's forecasts at every point of a schedule, before they are reconciled and calibrated.
 *
 * @param readers the techniques that they are for
 */
record Draft(ForecastParts.Subject subject, List<ForecastParts.Reader> readers, Outcome outcome)
    implements Serializable {
  /** What came of the fits. */
  sealed interface Outcome extends Serializable {}

  /** No forecasts. */
  record Stopped(Status status, String reason) implements Outcome {}

  /**
   * Forecasts.
   *
   * @param layers by layer and point, as {@link Extras} lists them; NaN where there is none
   */
  record Made(
      Series actual,
      Schedule schedule,
      Extras extras,
      double[][] layers,
      int meters,
      long engines,
      long unconverged,
      double seconds,
      List<Choice> choices)
      implements Outcome {
    /** With other forecasts. The quantiles move with them, and so does the last of their parts. */
    Made movedTo(double[] values) {
      double[][] moved = layers.clone();
      for (int layer = 1; layer < moved.length; layer++) {
        if (layer <= extras.levels().size() || layer == moved.length - 1) {
          moved[layer] =
              MathArrays.ebeAdd(layers[layer], MathArrays.ebeSubtract(values, layers[0]));
        }
      }
      moved[0] = values;
      return new Made(
          actual, schedule, extras, moved, meters, engines, unconverged, seconds, choices);
    }
  }

  /** Of a technique that was not fitted. */
  static Draft refused(ForecastParts.Subject subject, ForecastParts.Refusal refusal) {
    return new Draft(
        subject,
        List.of(
            new ForecastParts.Reader(
                refusal.technique(),
                refusal.repeat(),
                0,
                false,
                "",
                Decision.Intervals.AUTO,
                refusal.reconciling(),
                "")),
        new Stopped(Status.SKIPPED, refusal.reason()));
  }

  /** One for each set of its readers that is reconciled together. */
  Stream<Draft> bySet() {
    return subject.node() == null
        ? Stream.of(this)
        : readers.stream()
            .collect(
                Collectors.groupingBy(
                    reader -> reader.reconciling().set(), TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(some -> new Draft(subject, List.copyOf(some), outcome));
  }

  Draft readBy(ForecastParts.Reader reader) {
    return new Draft(subject, List.of(reader), outcome);
  }

  boolean isReconciled() {
    return subject.node() != null
        && readers.stream()
            .anyMatch(reader -> reader.reconciling().rule() != Decision.Reconciliation.NONE);
  }
}
