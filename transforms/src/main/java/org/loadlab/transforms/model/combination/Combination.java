package org.loadlab.transforms.model.combination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.model.Algorithm;
import org.loadlab.transforms.model.Choosing;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.model.HistoryTrainer;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.Needs;
import org.loadlab.transforms.model.Outlook;
import org.loadlab.transforms.model.Pick;
import org.loadlab.transforms.model.PooledTrainer;
import org.loadlab.transforms.model.Revised;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.model.SeriesTrainer;
import org.loadlab.transforms.model.Settings;
import org.loadlab.transforms.model.Trainer;
import org.loadlab.transforms.numerics.Kernels;
import org.loadlab.transforms.numerics.NonNegative;
import org.loadlab.transforms.numerics.OnlineWeights;
import org.loadlab.transforms.series.Step;

/** The mean of other algorithms' forecasts, or their sum under weights learnt out of sample. */
public final class Combination implements Algorithm {
  private static final List<String> STATISTICAL = List.of("arima", "ets", "theta");

  /** The weights are learnt on the last of so many parts of the training steps. */
  private static final int TAIL_PARTS = 5;

  /** The best member is the best of at most so many last days, or cycles if those are longer. */
  private static final int RECENT = 56;

  private static final int LEAST_TRIAL_ORIGINS = 8;
  private static final int MOST_TRIAL_ORIGINS = 1000;

  @Override
  public String name() {
    return "combination";
  }

  @Override
  public Trainer configure(Settings settings) {
    List<Learner> members = settings.learners("of", STATISTICAL);
    if (Set.copyOf(members).size() < Math.max(2, members.size())) {
      throw new InputException(
          "a combination needs two or more different algorithms",
          "List each once, as in of: [ets, linreg]");
    }
    if (members.stream().anyMatch(member -> member.trainer() instanceof PooledTrainer)) {
      throw new InputException(
          "a combination is fitted to one series, so no member can learn across meters",
          "Remove across");
    }
    return new Configured(
        members,
        Names.parse(
            Weighting.class, settings.oneOf("weights", "mean", "stacked", "online", "best")));
  }

  private enum Weighting {
    MEAN,
    STACKED,
    ONLINE,
    BEST
  }

  private record WeightedSum(double[] weights, List<SeriesTrainer.Forecaster> members)
      implements HistoryTrainer.Model {
    @Override
    public double[] forecast(History history, int horizon) {
      double[] sum = new double[horizon];
      for (int m = 0; m < weights.length; m++) {
        Kernels.FASTEST.addScaled(
            weights[m], members.get(m).forecast(history, horizon), sum, horizon);
      }
      return sum;
    }
  }

  private record Configured(List<Learner> members, Weighting weighting)
      implements HistoryTrainer, Revised, Choosing {
    @Override
    public Trainer asOf(int recipe) {
      return new Configured(
          members.stream().map(member -> member.asOf(recipe)).toList(), weighting);
    }

    @Override
    public boolean chooses() {
      return hasTrial();
    }

    /** Whether a fit first tries its members on the end of its training steps. */
    private boolean hasTrial() {
      return weighting != Weighting.MEAN;
    }

    private int leastOfMembers(Step step) {
      return seriesMembers().mapToInt(member -> member.leastHistory(step)).max().orElse(2);
    }

    private static int head(int size) {
      return size - Math.max(1, size / TAIL_PARTS);
    }

    private List<Forecaster> fitMembers(History training, long seed) {
      return IntStream.range(0, members.size())
          .mapToObj(m -> training.fit(members.get(m), seed + m))
          .toList();
    }

    @Override
    public int leastHistory(Step step) {
      int least = leastOfMembers(step);
      return hasTrial() ? least + least / (TAIL_PARTS - 1) + 1 : least;
    }

    @Override
    public Forecaster fit(History training, long seed) {
      if (weighting == Weighting.ONLINE) {
        return online(training, seed);
      }
      double[] weights =
          !hasTrial() || training.isConstant()
              ? even()
              : weighting == Weighting.BEST ? best(training, seed) : stack(training, seed);
      // A member without weight is not fitted again.
      int[] kept = IntStream.range(0, weights.length).filter(m -> weights[m] > 0).toArray();
      List<Forecaster> models =
          Arrays.stream(kept).mapToObj(m -> training.fit(members.get(m), seed + m)).toList();
      return picked(
          weights,
          HistoryTrainer.forecaster(
              training.step(),
              models.stream().allMatch(Forecaster::converged),
              new WeightedSum(Arrays.stream(kept).mapToDouble(m -> weights[m]).toArray(), models)));
    }

    private Forecaster picked(double[] weights, Forecaster model) {
      return chooses()
          ? new OfSeries(
              model,
              IntStream.range(0, weights.length)
                  .filter(m -> weights[m] > 0)
                  .mapToObj(m -> new Pick(members.get(m).toString(), weights[m]))
                  .toList())
          : model;
    }

    private Forecaster online(History training, long seed) {
      int size = training.size();
      int least = leastOfMembers(training.step());
      long first =
          Math.max(head(size), size - (long) MOST_TRIAL_ORIGINS * training.outlook().cycle());
      OnlineWeights even =
          OnlineWeights.even(members.size(), Math.sqrt(StatUtils.variance(training.toArray())));
      OnlineWeights tried =
          new OnlineMixture.Started(
                  fitMembers(training.head(head(size)), seed),
                  even,
                  training.index((int) first),
                  least)
              .restore()
              .weightsAt(training);
      List<Forecaster> models = fitMembers(training, seed);
      return picked(
          tried.weights(),
          HistoryTrainer.forecaster(
              training.step(),
              models.stream().allMatch(Forecaster::converged),
              new OnlineMixture.Started(models, tried, training.index(size), least).restore()));
    }

    private double[] even() {
      double[] weights = new double[members.size()];
      Arrays.fill(weights, 1.0 / weights.length);
      return weights;
    }

    /** L. Breiman, "Stacked Regressions": least squares with no weight below zero. */
    private double[] stack(History training, long seed) {
      List<double[]> rows = trial(training, head(training.size()), seed);
      if (!rows.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
        throw new InputException(
            "a member's trial forecasts are not numbers",
            "Run the members on their own to find which");
      }
      double[] weights = NonNegative.weights(rows);
      return StatUtils.sum(weights) > 0 ? weights : even();
    }

    /** All on the member with the least absolute error. On a tie the first listed wins. */
    private double[] best(History training, long seed) {
      Outlook outlook = training.outlook();
      long recent =
          (long) RECENT * Math.max(training.step().day(), outlook.cycle()) + outlook.last();
      List<double[]> rows =
          trial(training, (int) Math.max(head(training.size()), training.size() - recent), seed);
      double[] weights = new double[members.size()];
      double[] errors = new double[weights.length];
      Arrays.setAll(
          errors,
          m -> rows.stream().mapToDouble(row -> Math.abs(row[m] - row[weights.length])).sum());
      weights[
              IntStream.range(0, errors.length)
                  .boxed()
                  .min(Comparator.comparingDouble(m -> errors[m]))
                  .orElseThrow()] =
          1;
      return weights;
    }

    /**
     * For each point after a head that the members learn from, their forecasts and then what came.
     */
    private List<double[]> trial(History training, int head, long seed) {
      int size = training.size();
      Outlook outlook = training.outlook();
      if (size - head < outlook.first()) {
        throw new InputException(
            "the last fifth of the training steps, on which the members are tried, is shorter than the look-ahead",
            "Use more data, or weights: mean");
      }
      List<Forecaster> models = fitMembers(training.head(head), seed);
      int cycles = (size - head - outlook.first()) / outlook.cycle();
      boolean inPhase = cycles >= LEAST_TRIAL_ORIGINS;
      int stride = inPhase ? outlook.cycle() : 1;
      int last =
          inPhase
              ? outlook.originUpTo(size - 1 - outlook.first(), training)
              : size - 1 - outlook.first();
      int count = Math.min(MOST_TRIAL_ORIGINS, (last - head + 1) / stride + 1);
      List<double[]> rows = new ArrayList<>();
      for (int origin = last - (count - 1) * stride; origin <= last; origin += stride) {
        History seen = training.head(origin + 1);
        int horizon = Math.min(outlook.last(), size - seen.size());
        List<double[]> paths = models.stream().map(model -> model.forecast(seen, horizon)).toList();
        for (int h = outlook.first() - 1; h < horizon; h++) {
          int at = h;
          rows.add(
              DoubleStream.concat(
                      paths.stream().mapToDouble(path -> path[at]),
                      DoubleStream.of(training.value(seen.size() + h)))
                  .toArray());
        }
      }
      return rows;
    }

    private Stream<SeriesTrainer> seriesMembers() {
      return members.stream()
          .map(Learner::trainer)
          .filter(SeriesTrainer.class::isInstance)
          .map(SeriesTrainer.class::cast);
    }

    @Override
    public Needs needs() {
      Needs own =
          seriesMembers().count() < members.size()
              ? Needs.of(Needs.Flag.PREDICTORS, Needs.Flag.OUTLOOK)
              : hasTrial() ? Needs.of(Needs.Flag.OUTLOOK) : Needs.NOTHING;
      return seriesMembers().map(SeriesTrainer::needs).reduce(own, Needs::and);
    }

    @Override
    public Optional<String> warning(Step step) {
      return seriesMembers().flatMap(member -> member.warning(step).stream()).findFirst();
    }

    @Override
    public double cost(int steps, Step step) {
      double once =
          members.stream()
              .mapToDouble(
                  member ->
                      member.trainer() instanceof SeriesTrainer series
                          ? series.cost(steps, step)
                          : step.season() * ((RowTrainer) member.trainer()).cost(steps, 10))
              .sum();
      return hasTrial() ? 2 * once : once;
    }
  }
}
