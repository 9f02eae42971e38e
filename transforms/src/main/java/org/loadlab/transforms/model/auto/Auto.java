package org.loadlab.transforms.model.auto;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.model.Algorithm;
import org.loadlab.transforms.model.Constant;
import org.loadlab.transforms.model.Explaining;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.model.HistoryTrainer;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.Needs;
import org.loadlab.transforms.model.PooledTrainer;
import org.loadlab.transforms.model.Pooling;
import org.loadlab.transforms.model.Probabilistic;
import org.loadlab.transforms.model.Revised;
import org.loadlab.transforms.model.SeriesTrainer;
import org.loadlab.transforms.model.Settings;
import org.loadlab.transforms.model.Trainer;
import org.loadlab.transforms.series.Step;

/**
 * {@code auto}. Where days are whole numbers of steps it is one of the recipes; at weeks, at months
 * and without a clock, where there are too few steps for that, the mean of the statistical models.
 */
public final class Auto implements Algorithm {
  /** At daily steps, so that every weekday has been seen twice. */
  private static final int LEAST_DAYS = 14;

  private static final List<String> NONE = List.of("none");

  /**
   * What a study chose.
   *
   * @param series those that it reads; empty for all that the source has
   * @param levels of its own quantiles
   * @param pooled whether it shares an engine with other meters
   */
  record Choices(
      List<String> series,
      List<Part> without,
      List<Double> levels,
      boolean explained,
      boolean pooled)
      implements Serializable {
    boolean has(Part part) {
      return !without.contains(part);
    }

    /** By layer and horizon. They stay NaN at the nearer horizons, which are not asked for. */
    double[][] blankLayers(int horizon) {
      double[][] layers =
          new double[1 + levels.size() + (explained ? Explaining.PARTS.size() : 0)][horizon];
      Arrays.stream(layers).forEach(layer -> Arrays.fill(layer, Double.NaN));
      return layers;
    }

    List<String> seriesOf(History history) {
      return history.observedSeries().stream()
          .filter(name -> series.isEmpty() || series.contains(name))
          .toList();
    }
  }

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public Trainer configure(Settings settings) {
    int recipe = settings.count("recipe", Revised.LATEST_RECIPE);
    List<String> series = settings.texts("series");
    List<Part> without =
        settings.texts("without").stream().map(part -> Names.parse(Part.class, part)).toList();
    if (recipe > Revised.LATEST_RECIPE) {
      throw new InputException(
          "there is no recipe " + recipe,
          "Give one from 1 to " + Revised.LATEST_RECIPE + ", or use a newer Loadlab");
    }
    if (recipe == 1 && !without.isEmpty()) {
      throw new InputException("recipe 1 has no parts to leave out", "Remove without or recipe");
    }
    if (series.stream().anyMatch(name -> name.equals("load"))) {
      throw new InputException(
          "the load is always read", "List predictor series alone, or write none");
    }
    return new Configured(
        (SeriesTrainer) Learner.of("combination").trainer(),
        recipe,
        new Choices(series, without, List.of(), false, false),
        false);
  }

  /**
   * @param homes whether what it shares is the network of homes, and not recipe 2's forest
   */
  private record Configured(SeriesTrainer statistical, int recipe, Choices choices, boolean homes)
      implements HistoryTrainer, Probabilistic, Explaining, Revised, Pooling {
    private static boolean hasDays(Step step) {
      return step.day() > 1 || step.equals(Step.ofSeconds(Step.DAY));
    }

    @Override
    public int leastHistory(Step step) {
      return !hasDays(step)
          ? statistical.leastHistory(step)
          : step.day() > 1 ? 3 * step.day() : LEAST_DAYS;
    }

    @Override
    public Forecaster fit(History training, long seed) {
      if (!hasDays(training.step())) {
        return statistical.fit(training, seed);
      }
      // A constant has no scale, and nothing to learn.
      return HistoryTrainer.forecaster(
          training.step(),
          true,
          training.isConstant()
              ? new Constant(training.value(0))
              : recipe == 1
                  ? FirstRecipe.fit(training, choices.seriesOf(training), seed)
                  : HomeModel.of(training, choices)
                      .orElseGet(() -> SecondRecipe.fit(training, choices, seed)));
    }

    @Override
    public boolean hasQuantiles(Step step) {
      return recipe > 1 && hasDays(step);
    }

    @Override
    public Trainer withQuantiles(List<Double> levels) {
      return new Configured(
          statistical,
          recipe,
          new Choices(
              choices.series(), choices.without(), levels, choices.explained(), choices.pooled()),
          homes);
    }

    @Override
    public boolean followsConditions() {
      return true;
    }

    @Override
    public Optional<Trainer> withParts(Step step) {
      return hasQuantiles(step)
          ? Optional.of(
              new Configured(
                  statistical,
                  recipe,
                  new Choices(
                      choices.series(),
                      choices.without(),
                      choices.levels(),
                      true,
                      choices.pooled()),
                  homes))
          : Optional.empty();
    }

    @Override
    public Trainer among(int meters, Step step) {
      boolean pooled =
          meters >= Peers.FEWEST && recipe > 1 && hasDays(step) && choices.has(Part.PEERS);
      return new Configured(
          statistical,
          recipe,
          new Choices(
              choices.series(), choices.without(), choices.levels(), choices.explained(), pooled),
          pooled && recipe > 2 && HomePool.suit(step));
    }

    @Override
    public Trainer onSteps(int steps, Step step) {
      return new Configured(statistical, recipe, choices, homes && HomePool.suit(steps, step));
    }

    @Override
    public Optional<PooledTrainer> pool() {
      return choices.pooled()
          ? Optional.of(homes ? new HomePool() : new Peers())
          : Optional.empty();
    }

    @Override
    public List<double[]> rows(History training, int most, long seed) {
      return homes
          ? HomePool.rows(training, choices, most, seed)
          : Peers.rows(training, choices, most, seed);
    }

    @Override
    public Sharing sharing() {
      return homes ? HomePool.SHARING : Peers.SHARING;
    }

    @Override
    public Trainer asOf(int latest) {
      return new Configured(statistical, Math.min(recipe, latest), choices, homes && latest > 2);
    }

    @Override
    public Needs needs() {
      return choices.series().isEmpty()
          ? Needs.of(Needs.Flag.ANY_SERIES, Needs.Flag.OUTLOOK)
          : new Needs(
              choices.series().equals(NONE) ? Set.of() : Set.copyOf(choices.series()),
              Set.of(Needs.Flag.OUTLOOK));
    }

    @Override
    public double cost(int steps, Step step) {
      return hasDays(step)
          ? 0.1 + (recipe == 1 ? 6e-5 : 1.2e-4) * Math.min(steps, 30_000)
          : statistical.cost(steps, step);
    }
  }
}
