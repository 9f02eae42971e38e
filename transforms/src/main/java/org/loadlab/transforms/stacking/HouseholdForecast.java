package org.loadlab.transforms.stacking;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well1024a;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.model.additive.Dataset;
import org.loadlab.transforms.model.additive.ModelForm;
import org.loadlab.transforms.numerics.Kernels;
import org.loadlab.transforms.series.Axis;

/**
 * One household's day-ahead densities over the weeks that are scored, by each expert and by their
 * mixtures. Positions count along its {@link #axis}.
 */
public final class HouseholdForecast implements Serializable {
  private final ExpertForecasts experts;
  private final int first;
  private final CutReadings cut;
  // The linear predictors of the weights at each position, flat.
  private final double[] stacked;
  private final double[] constant;

  HouseholdForecast(
      ExpertForecasts experts, CommonCovariates common, ModelForm form, PooledFits fits) {
    this.experts = experts;
    first = experts.home().studyCalendar().firstScored();
    cut = experts.home().cut();
    Dataset rows = experts.rows(common, form);
    stacked = predict(rows, fits.of(Stacking.STACK));
    constant = predict(rows, fits.of(Stacking.CONSTANT));
  }

  /** A week that has no fit keeps zeros, which weigh all experts alike. */
  private double[] predict(Dataset rows, List<PooledFits.Refit> refits) {
    int count = experts.names().size() - 1;
    double[] flat = new double[(rows.size() - first) * count];
    for (PooledFits.Refit refit : refits) {
      int end = Math.min(refit.origin() + experts.home().studyCalendar().perWeek(), rows.size());
      double[][] week =
          refit
              .fitted()
              .map(model -> model.predict(rows.slice(refit.origin(), end)))
              .orElse(new double[0][]);
      for (int i = 0; i < week.length; i++) {
        System.arraycopy(week[i], 0, flat, (refit.origin() - first + i) * count, count);
      }
    }
    return flat;
  }

  /** The household. */
  public String meter() {
    return experts.home().member().meter();
  }

  /** Its place, from 0, in a seeded order of the households. */
  public int rank() {
    return experts.home().member().rank();
  }

  /** The steps that are forecast: whole days of elapsed time. */
  public Axis axis() {
    Axis all = experts.home().studyCalendar().axis();
    return new Axis(all.timeline(), all.first() + first, all.size() - first);
  }

  /** The number of days. */
  public int days() {
    return axis().size() / axis().step().day();
  }

  /** What came; NaN where there was no reading, and on special days. */
  public double actual(int position) {
    return experts.home().actual(first + position);
  }

  /** The experts' names, and then {@link Stacking#STACK}. */
  public List<String> models() {
    return Stream.concat(experts.names().stream(), Stream.of(Stacking.STACK)).toList();
  }

  /** The stack's forecast of a day, counted from 0, at levels between 0 and 1. */
  public QuantileForecast quantiles(int day, List<Double> levels) {
    List<Double> checked = QuantileForecast.checked(levels);
    int perDay = axis().step().day();
    double[] means = new double[perDay];
    double[][] quantiles = new double[perDay][checked.size()];
    for (int slot = 0; slot < perDay; slot++) {
      StepForecast step = at(day * perDay + slot);
      double[] weights = step.weights(experts.names().size());
      if (weights.length == 0) {
        means[slot] = Double.NaN;
        Arrays.fill(quantiles[slot], Double.NaN);
      } else {
        Mixtures mixtures = new Mixtures(step.densities(), Double.NaN);
        means[slot] = Kernels.FASTEST.dot(weights, step.means(), weights.length);
        Arrays.setAll(quantiles[slot], i -> mixtures.quantile(weights, checked.get(i)));
      }
    }
    Axis times = new Axis(axis().timeline(), axis().first() + (long) day * perDay, perDay);
    return new QuantileForecast(meter(), times, checked, means, quantiles, cut);
  }

  /**
   * So many draws of a day from one of the {@link #models}, each step drawn on its own; empty if
   * the model lacks a density for any step.
   */
  public Optional<double[][]> scenarios(String model, int day, int count, long seed) {
    int index = models().indexOf(model);
    if (index < 0) {
      throw Names.unknown("model", model, models());
    }
    RandomGenerator random = new Well1024a(Hashes.of(seed, meter(), model, day));
    int perDay = axis().step().day();
    double[][] draws = new double[count][perDay];
    for (int slot = 0; slot < perDay; slot++) {
      StepForecast step = at(day * perDay + slot);
      double[] weights = step.weights(index);
      if (weights.length == 0) {
        return Optional.empty();
      }
      for (double[] scenario : draws) {
        scenario[slot] = step.draw(weights, random);
      }
    }
    return Optional.of(draws);
  }

  /** Of all that its scores and scenarios are made from. */
  @Internal
  public long checksum() {
    return Hashes.of(
        meter(), axis(), models(), experts.checksum(), Hashes.ofNumbers(stacked, constant));
  }

  CutReadings cut() {
    return cut;
  }

  StepForecast at(int position) {
    int count = experts.names().size() - 1;
    return new StepForecast(
        experts,
        first + position,
        Arrays.copyOfRange(stacked, position * count, (position + 1) * count),
        Arrays.copyOfRange(constant, position * count, (position + 1) * count));
  }
}
