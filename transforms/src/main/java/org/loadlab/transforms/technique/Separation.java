package org.loadlab.transforms.technique;

import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.model.Learner;

/**
 * An appliance that is forecast apart from the rest of its home, after M. Kienhuis, "Partial
 * Hierarchy Appliance Modelling in Household Energy Consumption".
 */
public final class Separation implements Serializable {
  private final String appliance;
  private final @Nullable Learner algorithm;

  private Separation(String appliance, @Nullable Learner algorithm) {
    this.appliance = appliance;
    this.algorithm = algorithm;
  }

  /** The appliance of this name, forecast by the technique's own algorithm. */
  public static Separation of(String appliance) {
    if (appliance.isBlank()) {
      throw new InputException("the appliance has no name", "Name it, or write none");
    }
    return new Separation(appliance, null);
  }

  /** The appliance that a technique forecasts apart, or empty. */
  @Internal
  public static String applianceOf(Technique technique) {
    return technique.find(Decision.SEPARATE).map(Separation::appliance).orElse("");
  }

  /** With another algorithm for the appliance. The rest of the home keeps the technique's. */
  public Separation withAlgorithm(Learner learner) {
    return new Separation(appliance, learner);
  }

  /** The appliance's name. */
  public String appliance() {
    return appliance;
  }

  /** The appliance's own algorithm, if it has one. */
  public Optional<Learner> algorithm() {
    return Optional.ofNullable(algorithm);
  }

  @Override
  public String toString() {
    return algorithm == null
        ? appliance
        : "{appliance: " + appliance + ", algorithm: " + algorithm + "}";
  }
}
