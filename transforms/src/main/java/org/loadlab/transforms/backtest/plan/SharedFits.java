package org.loadlab.transforms.backtest.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.model.SeriesTrainer;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Training;

/** The fits of one method on one training set, which all who ask for them share. */
record SharedFits(Method method, Training training, int historyFrom) {
  /** A job that takes longer than this many seconds is split by horizon. */
  private static final double LONG_JOB = 1.0;

  private static final double SECONDS_PER_POINT = 2e-7;

  /** A demand, with the horizons that it asks for. */
  record Wanted(Job.Demand demand, BitSet horizons) {}

  /** Its jobs: one, or for a long fit a share of the horizons each. */
  List<Job> jobs(List<Wanted> wanted, Step step) {
    int rows = training.to() - training.from();
    double perFit = estimate(rows, step);
    BitSet direct = new BitSet();
    Set<Integer> indivisible = new HashSet<>();
    int chained = 0;
    for (Wanted some : wanted) {
      if (some.demand().divisible()) {
        direct.or(some.horizons());
      } else {
        method.engines(some.horizons(), some.demand().extension(), step).forEach(indivisible::add);
        chained = Math.max(chained, some.horizons().length());
      }
    }
    // Engines that the indivisible demands need are fitted once, in the first share.
    int firstShareTo = 1 + indivisible.stream().reduce(0, Math::max);
    int perShare =
        wanted.get(0).demand().schedule().service() != null
            ? Integer.MAX_VALUE
            : (int) Math.max(1, LONG_JOB / perFit);
    List<Job> jobs = new ArrayList<>();
    for (int from = 1; from == 1 || from < direct.length(); ) {
      Set<Integer> engines = new HashSet<>(from == 1 ? indivisible : Set.of());
      int to = from;
      for (;
          to < direct.length()
              && (engines.size() < perShare || to < firstShareTo || !direct.get(to));
          to++) {
        if (direct.get(to)) {
          engines.add(to);
        }
      }
      to = Math.max(to, from + 1);
      jobs.add(
          share(
              wanted,
              from,
              to,
              engines.stream().sorted().toList(),
              perFit,
              from == 1 ? chained / 24.0 : 0));
      from = to;
    }
    return jobs;
  }

  private double estimate(int rows, Step step) {
    try {
      return method.learner().trainer() instanceof RowTrainer trainer
          ? trainer.cost(rows, method.columns().size())
          : ((SeriesTrainer) method.learner().trainer()).cost(rows, step);
    } catch (InputException e) {
      // The fit will be refused for the same reason, and recorded then.
      return 0;
    }
  }

  /** Chains of forecasts cost as much as some more fits. */
  private Job share(
      List<Wanted> wanted, int from, int to, List<Integer> engines, double perFit, double chains) {
    List<Job.Demand> demands =
        wanted.stream()
            .filter(
                some ->
                    some.demand().divisible()
                        ? !some.horizons().get(from, to).isEmpty()
                        : from == 1)
            .map(Wanted::demand)
            .toList();
    long points = demands.stream().mapToLong(demand -> demand.toPoint() - demand.fromPoint()).sum();
    return new Job(
        method,
        training,
        historyFrom,
        from,
        to,
        demands,
        engines,
        perFit,
        perFit * (engines.size() + chains) + SECONDS_PER_POINT * (double) points);
  }
}
