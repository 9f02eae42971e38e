package org.loadlab.transforms.model.auto;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.loadlab.transforms.model.History;

/**
 * Past cases with what came of them.
 *
 * @param outcomes on the model's scale
 * @param ages in days
 * @param weights what each counts for beside one hour's
 */
record Outcomes(List<Case> cases, double[] outcomes, double[] ages, double[] weights) {
  /** Of cases whose targets a history has, each of which stands for so many. */
  static Outcomes of(
      List<Case> cases,
      History history,
      Scale scale,
      Rounds rounds,
      Days days,
      IntUnaryOperator standsFor) {
    return new Outcomes(
        cases,
        cases.stream().mapToDouble(one -> scale.apply(history.value(one.target()))).toArray(),
        cases.stream()
            .mapToDouble(one -> (double) (history.size() - one.target()) / days.length())
            .toArray(),
        // A step that is forecast from several origins still counts as one.
        cases.stream()
            .mapToDouble(
                one ->
                    standsFor.applyAsInt(one.target())
                        * days.stepWeight()
                        / Math.max(1, rounds.density()))
            .toArray());
  }

  int size() {
    return outcomes.length;
  }

  /** How many days they span. */
  double days() {
    return StatUtils.max(ages);
  }

  /** What each outcome leaves of some forecast of it. */
  double[] less(ToDoubleFunction<Case> forecast) {
    double[] left = new double[size()];
    Arrays.setAll(left, i -> outcomes[i] - forecast.applyAsDouble(cases.get(i)));
    return left;
  }
}
