package org.loadlab.transforms.stacking;

import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;

/**
 * Who took part in a stack, how far its fits got, and what moves its weights.
 *
 * @param households how many took part
 * @param excluded why each other meter did not
 * @param foreseen the series whose values on the day of a forecast were used
 * @param fits those over all households
 * @param weights of the last fit; none if it could not be made
 * @param effects on those weights
 */
public record StackReport(
    int households,
    SortedMap<String, String> excluded,
    List<String> foreseen,
    List<Fit> fits,
    List<Weight> weights,
    List<LocalEffect> effects)
    implements Serializable {
  /**
   * One fit over all households.
   *
   * @param model a common expert, the stack or its constant baseline
   * @param lastWeek that it learnt from
   * @param rows that it learnt from; 0 if it could not be made
   * @param gradientLeft the largest entry of the log posterior's gradient
   * @param gainLeft the log posterior that one more Newton step would expect to gain
   */
  public record Fit(String model, int lastWeek, long rows, double gradientLeft, double gainLeft)
      implements Serializable {}

  /**
   * An expert's weight.
   *
   * @param expert its name
   * @param mean over the rows
   * @param explained the share of its variance that the local effects explain
   */
  public record Weight(String expert, double mean, double explained) implements Serializable {}

  /**
   * An accumulated local effect at one value of a covariate.
   *
   * @param expert whose weight it moves
   * @param covariate its name
   * @param level the value's label if the covariate is a factor, else empty
   * @param value of a covariate that is no factor
   * @param meanWeight the expert's
   * @param effect centred on zero
   * @param error its standard error
   */
  public record LocalEffect(
      String expert,
      String covariate,
      String level,
      double value,
      double meanWeight,
      double effect,
      double error)
      implements Serializable {}
}
