package org.loadlab.transforms.series;

import java.io.Serializable;
import java.util.Map;
import org.loadlab.transforms.Internal;

/** A group with its predictor series on the same steps. {@code AlignEnsembles} makes ensembles. */
public final class Ensemble implements Serializable {
  /**
   * A predictor series on the group's steps.
   *
   * @param values NaN before the first observation
   * @param first the first position that has a value
   * @param known whether its future may be used
   */
  @Internal
  public record Aligned(double[] values, int first, boolean known) implements Serializable {}

  private final Group group;
  private final Map<String, Aligned> predictors;
  private final Holidays holidays;

  /** Takes over its parts. */
  @Internal
  public Ensemble(Group group, Map<String, Aligned> predictors, Holidays holidays) {
    this.group = group;
    this.predictors = predictors;
    this.holidays = holidays;
  }

  /** What is forecast. */
  public Group group() {
    return group;
  }

  /** The predictor series by name. */
  @Internal
  public Map<String, Aligned> predictors() {
    return predictors;
  }

  /** The households' holidays. */
  public Holidays holidays() {
    return holidays;
  }
}
