package org.loadlab.transforms.backtest;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.backtest.plan.ForecastParts;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Schedule;

/**
 * Turns drafts into forecasts: keeps the points that can be scored, and calibrates their quantiles.
 * Forecasts of one series on the same points share their {@link TestSet}.
 */
final class Finishing {
  private static final String NOTHING_GIVEN =
      "the given series has no value for any tested step at its issue. Give it forecasts that were issued in time, and leave foresight at issued.";
  private static final String NOTHING_SCORED =
      "no step is left to score: all are filled in, or lie outside the issues of the technique's own step. Use a longer holdout or cover.";

  /**
   * The points that a schedule has forecasts and actuals for, and those of them that are scored.
   */
  private record Tested(TestSet all, TestSet scored, @Nullable Calibration calibration) {}

  private final List<Double> levels;
  private final Map<List<Object>, Tested> shared = new HashMap<>();
  private @Nullable Series sharedActual;

  Finishing(List<Double> levels) {
    this.levels = levels;
  }

  List<Forecast> of(Draft draft) {
    return draft.readers().stream()
        .map(reader -> of(draft.subject(), reader, draft.outcome()))
        .toList();
  }

  Forecast of(ForecastParts.Subject subject, ForecastParts.Reader reader, Draft.Outcome outcome) {
    if (outcome instanceof Draft.Stopped stopped) {
      return Forecast.none(
          Trial.stopped(
                  reader.technique(),
                  reader.repeat(),
                  subject.meter(),
                  stopped.status(),
                  stopped.reason())
              .at(subject.level()));
    }
    Draft.Made made = (Draft.Made) outcome;
    boolean node = subject.node() != null;
    Tested tested = tested(made, reader.scoredTo(), node);
    TestSet scored = tested.scored();
    if (scored.size() == 0) {
      return of(
          subject,
          reader,
          new Draft.Stopped(Status.SKIPPED, node ? NOTHING_SCORED : NOTHING_GIVEN));
    }
    int lacking = scored.orWhole().size() - scored.size();
    Trial trial =
        new Trial(
                reader.technique(),
                reader.repeat(),
                subject.meter(),
                Status.OK,
                lacking == 0
                    ? reader.warning()
                    : "the given forecast lacks "
                        + lacking
                        + " of "
                        + scored.orWhole().size()
                        + " points, which are not scored for it.",
                reader.sawFuture(),
                made.meters(),
                made.engines(),
                made.seconds())
            .withUnconverged(made.unconverged())
            .at(subject.level());
    return new Forecast(
        trial,
        scored,
        layer(made, scored, 0),
        levels,
        quantiles(made, reader, tested),
        IntStream.range(1 + made.extras().levels().size(), made.layers().length)
            .mapToObj(part -> layer(made, scored, part))
            .toList(),
        made.choices(),
        reader.basis());
  }

  /**
   * The points that a node lacks are no part of its test; those that a given forecast lacks are.
   */
  @SuppressWarnings("ReferenceEquality")
  private Tested tested(Draft.Made made, int scoredTo, boolean node) {
    if (made.actual() != sharedActual) {
      shared.clear();
      sharedActual = made.actual();
    }
    BitSet missing = new BitSet();
    for (double[] layer : made.layers()) {
      for (int point = 0; point < layer.length; point++) {
        if (Double.isNaN(layer[point])) {
          missing.set(point);
        }
      }
    }
    return shared.computeIfAbsent(
        List.of(made.schedule(), scoredTo, missing),
        unused -> {
          Schedule.Points points = made.schedule().points();
          TestSet due = TestSet.of(made.actual(), made.schedule(), points, scoredTo);
          TestSet whole = due.where(point -> point >= points.warmUp(), null);
          TestSet all = due.where(point -> !missing.get(point), null);
          return new Tested(
              all,
              whole.where(point -> !missing.get(point), node ? null : whole),
              levels.isEmpty()
                  ? null
                  : Calibration.of(
                      all, new BaselineErrors(made.actual(), made.schedule().split().training())));
        });
  }

  private static double[] layer(Draft.Made made, TestSet tested, int layer) {
    return Arrays.stream(tested.points())
        .mapToDouble(point -> made.layers()[layer][point])
        .toArray();
  }

  private double[] quantiles(Draft.Made made, ForecastParts.Reader reader, Tested tested) {
    if (tested.calibration() == null) {
      return new double[0];
    }
    double[][] layers = new double[1 + made.extras().levels().size()][];
    Arrays.setAll(layers, layer -> layer(made, tested.all(), layer));
    double[] all =
        reader.intervals() == Decision.Intervals.MODEL
            ? Calibration.asTheyAre(layers)
            : tested
                .calibration()
                .quantiles(layers, levels, tested.all().size() - tested.scored().size());
    return Arrays.copyOfRange(all, all.length - levels.size() * tested.scored().size(), all.length);
  }
}
