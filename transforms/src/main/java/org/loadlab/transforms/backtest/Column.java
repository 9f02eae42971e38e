package org.loadlab.transforms.backtest;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Ensemble;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.CalendarField;
import org.loadlab.transforms.technique.Predictor;
import org.loadlab.transforms.technique.PredictorSet;

/**
 * One input of a model.
 *
 * @param input the series it reads
 * @param shift steps after the origin, or if {@code fromTarget} after the step being forecast
 * @param fromTarget what the shift counts from
 * @param day steps by which a lag that has not been observed moves back
 */
record Column(Input input, int shift, boolean fromTarget, int day) implements Serializable {
  /** What a series' future is to a forecast. */
  enum Kind {
    LOAD,
    CALENDAR,
    KNOWN,
    OBSERVED
  }

  /** A series; a coded calendar field gives several, told apart by their index. */
  record Input(Kind kind, String name, Predictor.Coding coding, int index)
      implements Serializable {}

  /** The columns of a predictor set at the ensemble's step. */
  static List<Column> of(PredictorSet set, Ensemble ensemble, Axis axis) {
    Step step = axis.step();
    List<Column> columns = new ArrayList<>();
    for (Predictor predictor : set.predictors()) {
      String name = predictor.series();
      int width = CalendarField.named(name).map(field -> field.width(predictor.coding())).orElse(1);
      for (int index = 0; index < width; index++) {
        Input input = new Input(kind(name, ensemble, axis), name, predictor.coding(), index);
        predictor
            .lookBacks()
            .forEach(
                back ->
                    columns.add(
                        new Column(input, -back.stepsOf(step, name + "'s look-back"), false, 1)));
        predictor
            .lookAheads()
            .forEach(
                ahead ->
                    columns.add(
                        new Column(input, ahead.stepsOf(step, name + "'s look-ahead"), false, 1)));
        predictor
            .targetLags()
            .forEach(
                lag ->
                    columns.add(
                        new Column(
                            input, -lag.stepsOf(step, name + "'s target lag"), true, step.day())));
      }
    }
    return List.copyOf(columns);
  }

  private static Kind kind(String name, Ensemble ensemble, Axis axis) {
    if (name.equals(Predictor.LOAD)) {
      return Kind.LOAD;
    }
    if (!axis.timeline().hasClock()) {
      throw new InputException(
          "the predictor " + Names.quote(name) + " needs a clock, and the series has none",
          "Use the load alone");
    }
    if (CalendarField.named(name).isPresent()) {
      return Kind.CALENDAR;
    }
    Ensemble.Aligned series = ensemble.predictors().get(name);
    if (series == null) {
      throw new InputException(
          "the source has no series " + Names.quote(name),
          "Add it under the source's series, or take it out of the predictor set");
    }
    return series.known() ? Kind.KNOWN : Kind.OBSERVED;
  }

  /** Whether its future is there to be read. */
  boolean movesOn() {
    return input.kind() == Kind.CALENDAR || input.kind() == Kind.KNOWN;
  }

  /** Whether the user asked for its values after the origin. */
  boolean looksAhead() {
    return !fromTarget && shift > 0;
  }

  /** Where the engine of a horizon reads it, in steps after the origin. */
  int offset(int horizon) {
    if (!fromTarget) {
      return shift;
    }
    int offset = horizon + shift;
    return offset <= 0 || movesOn() ? offset : offset - (offset + day - 1) / day * day;
  }
}
