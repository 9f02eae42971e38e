package org.loadlab.transforms.backtest.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.loadlab.transforms.backtest.fit.FitContext;
import org.loadlab.transforms.backtest.fit.FittedModel;
import org.loadlab.transforms.backtest.fit.Refit;
import org.loadlab.transforms.backtest.plan.Job;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Series;

/**
 * A fit, with what it learnt from.
 *
 * @param setting all else that shaped it
 * @param end the index on the timeline of the step after its training
 * @param load its training steps; NaN at those that were filled in
 */
record KeptModel(String setting, long end, double[] load, FittedModel model) {
  /**
   * The share of a day's load by which a sum may change, as its meters' late readings replace their
   * fillings.
   */
  private static final double SETTLING = 0.01;

  static KeptModel of(Job job, FitContext around, FittedModel model) {
    Series series = around.part().series();
    return new KeptModel(
        setting(job, around),
        end(job, around),
        IntStream.range(job.training().from(), job.training().to())
            .mapToDouble(at -> series.isFilled(at) ? Double.NaN : series.value(at))
            .toArray(),
        model);
  }

  static long end(Job job, FitContext around) {
    return around.part().series().axis().first() + job.training().to();
  }

  /** Why it cannot serve a job whose training ends where its own did. */
  Optional<Refit> objection(Job job, FitContext around) {
    return !setting.equals(setting(job, around))
        ? Optional.of(Refit.OUTDATED)
        : Optional.of(Refit.CORRECTED)
            .filter(unused -> isCorrected(around.part(), job.training().to()));
  }

  /** On the steps that the readings still hold. */
  private boolean isCorrected(Group.Part part, int to) {
    int day = part.series().axis().step().day();
    double usual =
        Arrays.stream(load)
            .filter(value -> !Double.isNaN(value))
            .map(Math::abs)
            .average()
            .orElse(0);
    double allowed = (part.meters() > 1 ? SETTLING : 1e-9) * day * usual;
    double change = 0;
    for (int back = 1; back <= Math.min(to, load.length) && change <= allowed; back++) {
      double then = load[load.length - back];
      change =
          ((back - 1) % day == 0 ? 0 : change)
              + (Double.isNaN(then) ? 0 : Math.abs(part.series().value(to - back) - then));
    }
    return change > allowed;
  }

  /** Plain names and numbers, so that a later release finds the same. */
  private static String setting(Job job, FitContext around) {
    Axis axis = around.part().series().axis();
    int last = job.training().to() - 1;
    List<Object> parts =
        new ArrayList<>(
            List.of(
                axis.step(),
                axis.timeline().zone(),
                around.seed(job.method(), 1),
                job.method().columns().size()));
    if (axis.timeline().hasClock()) {
      parts.add(
          new TreeSet<>(
              around
                  .ensemble()
                  .holidays()
                  .in(axis.timeline().local(axis.first() + last).getYear())));
    }
    new TreeMap<>(around.part().company().leaders())
        .forEach(
            (measure, leaders) ->
                leaders.forEach(
                    leader ->
                        parts.add(
                            List.of(
                                leader.lag(),
                                Arrays.hashCode(
                                    Arrays.copyOfRange(
                                        leader.values(),
                                        Math.max(0, last - axis.step().week()),
                                        last))))));
    return parts.toString();
  }
}
