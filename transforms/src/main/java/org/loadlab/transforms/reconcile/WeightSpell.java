package org.loadlab.transforms.reconcile;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.loadlab.transforms.numerics.Order;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Schedule;

/**
 * Consecutive points whose weights are learnt from the same errors.
 *
 * @param learnt the points whose outcomes were known by then; none while those were too few
 * @param asOf the second at which they were
 */
record WeightSpell(int from, int to, int[] learnt, long asOf) implements Serializable {
  private static final int FEWEST_ERRORS = 8;
  private static final int MOST_ERRORS = 1000;

  /**
   * The first is learnt at the first scored issue, and serves the warm-up too. The next comes when
   * there are half as many new errors as the last one read.
   */
  static List<WeightSpell> of(Schedule.Points points) {
    int[] steps = points.steps();
    int[] arriving = Order.of(steps);
    List<WeightSpell> spells = new ArrayList<>();
    int known = 0;
    int due = 0;
    for (int p = points.rehearsed(); p < points.size(); p++) {
      while (known < p && steps[arriving[known]] <= points.origins()[p]) {
        known++;
      }
      if (known >= due
          && (p == points.rehearsed() || points.issued()[p] > points.issued()[p - 1])) {
        int[] learnt =
            Arrays.copyOfRange(
                arriving, known < FEWEST_ERRORS ? known : Math.max(0, known - MOST_ERRORS), known);
        if (!spells.isEmpty()) {
          WeightSpell last = spells.remove(spells.size() - 1);
          spells.add(new WeightSpell(last.from, p, last.learnt, last.asOf));
        }
        spells.add(
            new WeightSpell(spells.isEmpty() ? 0 : p, points.size(), learnt, points.issued()[p]));
        due = Math.max(FEWEST_ERRORS, known + learnt.length / 2);
      }
    }
    return spells;
  }

  /** A rule that learns is the structural one until it can. */
  Decision.Reconciliation feasible(Decision.Reconciliation rule) {
    return rule.learns() && learnt.length == 0 ? Decision.Reconciliation.STRUCTURAL : rule;
  }
}
