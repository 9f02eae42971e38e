package org.loadlab.transforms.stacking;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.model.additive.AdditiveModel;
import org.loadlab.transforms.model.additive.Ascent;
import org.loadlab.transforms.model.additive.Dataset;
import org.loadlab.transforms.model.additive.Derivatives;
import org.loadlab.transforms.model.additive.Likelihood;
import org.loadlab.transforms.model.additive.ModelForm;
import org.loadlab.transforms.model.additive.Refitter;
import org.loadlab.transforms.numerics.Totals;

/**
 * Every weekly fit of a pool's models, all advancing by one Newton step in each pass.
 *
 * @param checksum of all that they depend on
 * @param passes how many have been made
 */
record PooledFits(List<Refit> refits, long checksum, int passes) implements Serializable {
  private static final int FEWEST_ROWS = 50;

  /** A fit that has less log posterior to gain sits out the remaining passes. */
  private static final double TOLERANCE = 0.05;

  /**
   * One fit.
   *
   * @param model its name
   * @param origin the step before which it learns
   * @param start the fit to the sample; null if there was none
   * @param ascent over all the rows; null before the first pass
   */
  record Refit(String model, int origin, @Nullable AdditiveModel start, @Nullable Ascent ascent)
      implements Serializable {
    Optional<AdditiveModel> fitted() {
      return Optional.ofNullable(ascent).map(Ascent::best);
    }

    /** Where the next pass is to find the derivatives, if anywhere. */
    Optional<AdditiveModel> trial() {
      return ascent == null
          ? Optional.ofNullable(start)
          : Optional.of(ascent).filter(open -> !open.hasSettled(TOLERANCE)).map(Ascent::trial);
    }

    Refit advance(Derivatives atTrial) {
      try {
        Ascent next =
            ascent == null ? Ascent.from(requireNonNull(start), atTrial) : ascent.next(atTrial);
        return new Refit(model, origin, null, next);
      } catch (ArithmeticException e) {
        return new Refit(model, origin, null, null);
      }
    }
  }

  /**
   * Fits to the samples, smoothing parameters included, each starting from the week before's. Then
   * takes the steps of the passes whose sums an earlier run kept, up to so many.
   */
  static PooledFits start(
      Map<String, ModelForm> forms, RowSample sample, int passes, KeptValues kept) {
    List<Refit> refits = new ArrayList<>();
    List<Integer> origins = sample.rounds().origins();
    forms.forEach(
        (name, form) -> {
          RollingFits starts =
              kept.get(
                  RollingFits.class,
                  Hashes.of(sample.checksum(), name),
                  () ->
                      RollingFits.of(
                          form,
                          origins,
                          (refitter, origin) -> fit(refitter, sample, name, origin)));
          for (int origin : origins) {
            AdditiveModel start = starts.at(origin, form, sample.before(name, origin)).orElse(null);
            refits.add(new Refit(name, origin, start, null));
          }
        });
    PooledFits fits = new PooledFits(refits, sample.checksum(), 0);
    while (fits.passes < passes) {
      Optional<double[]> sums = kept.find(double[].class, fits.checksumOfNextPass());
      if (sums.isEmpty()) {
        break;
      }
      fits = fits.advance(sums.get());
    }
    kept.countFits(refits.size());
    return fits;
  }

  private static AdditiveModel fit(Refitter refitter, RowSample sample, String model, int origin) {
    Dataset rows = sample.before(model, origin);
    if (rows.size() < FEWEST_ROWS) {
      throw new ArithmeticException("too few rows");
    }
    return refitter.grow(rows, origin - sample.rounds().start());
  }

  /** One model's, oldest first. */
  List<Refit> of(String model) {
    return refits.stream().filter(refit -> refit.model.equals(model)).toList();
  }

  /** One household's share of the derivatives at every trial, end to end. */
  <T> Totals derivatives(T household, CommonCovariates common, PooledModels<T> pool) {
    List<double[]> parts = new ArrayList<>();
    pool.forms()
        .forEach(
            (name, form) -> {
              List<Refit> open = of(name).stream().filter(one -> one.trial().isPresent()).toList();
              if (open.isEmpty()) {
                return;
              }
              Dataset rows = pool.training(household, common, form);
              Likelihood likelihood = form.likelihood(rows);
              for (Refit refit : open) {
                Dataset past = rows.head(HouseholdCovariates.before(rows, refit.origin));
                parts.add(refit.trial().orElseThrow().derivatives(past, likelihood).flat());
              }
            });
    return Totals.of(MathArrays.concatenate(parts.toArray(double[][]::new)));
  }

  /** The fits once all the households' derivatives are added up. The sums are kept. */
  PooledFits advance(Totals derivatives, KeptValues kept) {
    return advance(kept.keep(checksumOfNextPass(), derivatives.toArray()));
  }

  private long checksumOfNextPass() {
    return Hashes.of(checksum, "pass", passes);
  }

  private PooledFits advance(double[] sums) {
    List<Refit> next = new ArrayList<>();
    int at = 0;
    for (Refit refit : refits) {
      Optional<AdditiveModel> trial = refit.trial();
      if (trial.isPresent()) {
        int size = trial.get().size();
        int length = Derivatives.length(size);
        next.add(refit.advance(new Derivatives(size, Arrays.copyOfRange(sums, at, at + length))));
        at += length;
      } else {
        next.add(refit);
      }
    }
    return new PooledFits(next, checksum, passes + 1);
  }
}
