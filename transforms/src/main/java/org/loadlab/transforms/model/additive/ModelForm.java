package org.loadlab.transforms.model.additive;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.loadlab.transforms.Internal;

/**
 * What is to be fitted.
 *
 * @param family the likelihood
 * @param predictors the terms of each linear predictor, which also has an intercept
 */
@Internal
public record ModelForm(Family family, List<List<Term>> predictors) implements Serializable {
  /** The likelihoods. */
  public enum Family {
    /** One response. The predictors are those of its mean and of its scale. */
    GAUSSIAN,
    /** A log density for each expert, NaN where it has none. All but the first have a predictor. */
    STACK
  }

  /** A Gaussian response whose mean and scale vary. */
  public static ModelForm gaussian(List<Term> mean, List<Term> scale) {
    return new ModelForm(Family.GAUSSIAN, List.of(mean, scale));
  }

  /** The terms of all the predictors. */
  public Stream<Term> terms() {
    return predictors.stream().flatMap(List::stream);
  }

  /** The names of the covariates, each once. */
  public List<String> covariates() {
    return terms().map(Term::covariate).distinct().toList();
  }

  /** The likelihood of some rows. */
  public Likelihood likelihood(Dataset data) {
    return switch (family) {
      case GAUSSIAN -> new LocationScale(data);
      case STACK -> new StackLikelihood(data);
    };
  }
}
