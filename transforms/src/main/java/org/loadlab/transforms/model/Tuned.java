package org.loadlab.transforms.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Step;

/**
 * Dynamic tuning. At every fit the candidates are tried on the end of the training data, and the
 * one with the least squared error then learns from it all.
 */
final class Tuned {

  private static final int MOST_TRIAL_ORIGINS = 50;

  private Tuned() {}

  static Trainer of(List<Learner> learners, Validation validation) {
    List<Trainer> candidates = learners.stream().map(Learner::trainer).toList();
    List<String> names = learners.stream().map(Learner::toString).toList();
    if (candidates.stream().allMatch(PooledTrainer.class::isInstance)) {
      return new OnPool(
          new OnRows(candidates.stream().map(RowTrainer.class::cast).toList(), names, validation),
          candidates.stream()
              .mapToInt(candidate -> ((PooledTrainer) candidate).mostRows())
              .max()
              .orElseThrow());
    }
    if (candidates.stream().anyMatch(PooledTrainer.class::isInstance)) {
      throw new InputException(
          "some candidates learn across meters and some do not", "Tune them apart");
    }
    if (candidates.stream().allMatch(RowTrainer.class::isInstance)) {
      return new OnRows(
          candidates.stream().map(RowTrainer.class::cast).toList(), names, validation);
    }
    if (candidates.stream().allMatch(SeriesTrainer.class::isInstance)) {
      return new OnSeries(
          candidates.stream().map(SeriesTrainer.class::cast).toList(), names, validation);
    }
    throw new InputException(
        "some candidates learn from predictors and some from the series alone", "Tune them apart");
  }

  private record OnRows(List<RowTrainer> candidates, List<String> names, Validation validation)
      implements RowTrainer, Choosing {
    // Each candidate prepares afresh, so that only one kernel matrix is held at a time.
    @Override
    public Fitter prepare(Rows rows) {
      return (targets, seed) -> {
        int best =
            validation.best(
                candidates.size(),
                (candidate, fold) -> error(candidates.get(candidate), rows, targets, fold, seed));
        return new OfRows(
            candidates.get(best).prepare(rows).fit(targets, seed),
            List.of(new Pick(names.get(best), 1)));
      };
    }

    private double error(RowTrainer candidate, Rows rows, double[] targets, int fold, long seed) {
      int head = validation.cut(targets.length, fold);
      Engine engine = candidate.prepare(rows).fit(Arrays.copyOf(targets, head), seed);
      return IntStream.range(head, validation.cut(targets.length, fold - 1))
          .mapToDouble(i -> targets[i] - engine.predict(rows.row(i)))
          .map(e -> e * e)
          .sum();
    }

    @Override
    public int leastRows(int inputs) {
      return validation.around(
          candidates.stream()
              .mapToInt(candidate -> candidate.leastRows(inputs))
              .max()
              .orElseThrow());
    }

    @Override
    public double cost(int rows, int inputs) {
      return candidates.stream().mapToDouble(candidate -> candidate.cost(rows, inputs)).sum();
    }
  }

  /** Pooled rows come meter by meter, so the candidates are tried on the last of the meters. */
  private record OnPool(OnRows choice, int mostRows) implements PooledTrainer, Choosing {
    @Override
    public Fitter prepare(Rows rows) {
      return choice.prepare(rows);
    }
  }

  private record OnSeries(List<SeriesTrainer> candidates, List<String> names, Validation validation)
      implements HistoryTrainer, Revised, Choosing {
    @Override
    public Trainer asOf(int recipe) {
      return new OnSeries(
          candidates.stream()
              .map(candidate -> (SeriesTrainer) Revised.asOf(candidate, recipe))
              .toList(),
          names,
          validation);
    }

    @Override
    public int leastHistory(Step step) {
      return validation.around(
          candidates.stream()
              .mapToInt(candidate -> candidate.leastHistory(step))
              .max()
              .orElseThrow());
    }

    @Override
    public Forecaster fit(History training, long seed) {
      int best =
          validation.best(
              candidates.size(),
              (candidate, fold) ->
                  error(
                      candidates.get(candidate),
                      training.head(validation.cut(training.size(), fold - 1)),
                      validation.cut(training.size(), fold),
                      seed));
      return new OfSeries(
          candidates.get(best).fit(training, seed), List.of(new Pick(names.get(best), 1)));
    }

    @Override
    public double cost(int steps, Step step) {
      return candidates.stream().mapToDouble(candidate -> candidate.cost(steps, step)).sum();
    }

    @Override
    public Optional<String> warning(Step step) {
      return candidates.stream().flatMap(candidate -> candidate.warning(step).stream()).findFirst();
    }

    @Override
    public Needs needs() {
      return candidates.stream()
          .map(SeriesTrainer::needs)
          .reduce(
              validation.atHorizons() ? Needs.of(Needs.Flag.OUTLOOK) : Needs.NOTHING, Needs::and);
    }

    /** Over the outlook's horizons, from origins spread through the steps after a head. */
    private double error(SeriesTrainer candidate, History training, int head, long seed) {
      Outlook outlook = training.outlook();
      Forecaster model = candidate.fit(training.head(head), seed);
      int stride = Math.max(outlook.cycle(), (training.size() - head) / MOST_TRIAL_ORIGINS);
      int start = head;
      int inPhase = outlook.originUpTo(head - 2 + outlook.cycle(), training) + 1;
      if (validation.atHorizons() && inPhase + outlook.first() <= training.size()) {
        start = inPhase;
        stride -= stride % outlook.cycle();
      }
      double sum = 0;
      for (int seen = start; seen < training.size(); seen += stride) {
        double[] path =
            model.forecast(training.head(seen), Math.min(outlook.last(), training.size() - seen));
        for (int h = outlook.first() - 1; h < path.length; h++) {
          double error = training.value(seen + h) - path[h];
          sum += error * error;
        }
      }
      return sum;
    }
  }
}
