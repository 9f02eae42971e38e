package org.loadlab.transforms.backtest;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.backtest.plan.ForecastParts;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

/**
 * Gives a target that its technique cannot forecast the first of some other techniques that can.
 *
 * @param technique the id of the one that is wanted
 * @param others in order
 * @param outage why the technique is not even tried, or empty
 * @param leastReadings the share of its steps that a single meter must have readings for
 */
@Internal
public record Fallback(
    String technique, List<Technique> others, String outage, double leastReadings)
    implements Serializable {
  /** One draft from all of a target's, under the wanted technique's id and with its basis. */
  Draft choose(List<Draft> drafts) {
    Optional<Draft> own = find(drafts, technique).filter(unused -> outage.isEmpty());
    String cause =
        own.map(draft -> objection(draft.outcome()))
            .orElse(outage)
            .replaceFirst("(?s)\\.( .*)?$", "");
    if (cause.isEmpty()) {
      return as(own.orElseThrow(), "");
    }
    for (Technique other : others) {
      Optional<Draft> made =
          find(drafts, other.id())
              .filter(draft -> draft.outcome() instanceof Draft.Made some && !lacksSteps(some));
      if (made.isPresent()) {
        return as(made.get(), other.option(Decision.ALGORITHM).label() + ": " + cause);
      }
    }
    return as(
        own.orElseGet(() -> find(drafts, others.get(0).id()).orElseThrow()),
        "no fallback could help: " + cause);
  }

  private static Optional<Draft> find(List<Draft> drafts, String id) {
    return drafts.stream()
        .flatMap(
            draft ->
                draft.readers().stream()
                    .filter(reader -> reader.technique().equals(id))
                    .map(reader -> draft.readBy(reader)))
        .findFirst();
  }

  private Draft as(Draft draft, String basis) {
    ForecastParts.Reader reader = draft.readers().get(0);
    return draft.readBy(
        new ForecastParts.Reader(
            technique,
            reader.repeat(),
            reader.scoredTo(),
            reader.sawFuture(),
            reader.warning(),
            reader.intervals(),
            new ForecastParts.Reconciling(reader.reconciling().rule(), technique),
            basis));
  }

  private String objection(Draft.Outcome outcome) {
    if (outcome instanceof Draft.Stopped stopped) {
      return stopped.reason();
    }
    Draft.Made made = (Draft.Made) outcome;
    Series load = made.actual();
    int last = load.filled().previousClearBit(load.size() - 1);
    if (load.size() - 1 - last >= load.axis().step().day()) {
      return last < 0
          ? "it has no sound reading"
          : "it has had no sound reading since " + load.axis().format(last + 1);
    }
    if (load.readings() < leastReadings * load.size()) {
      return "it has readings for only " + 100L * load.readings() / load.size() + "% of its steps";
    }
    return lacksSteps(made) ? "the technique has no value for some steps" : "";
  }

  private static boolean lacksSteps(Draft.Made made) {
    double[] values = made.layers()[0];
    return Arrays.stream(values, made.schedule().points().warmUp(), values.length)
        .anyMatch(Double::isNaN);
  }
}
