package org.loadlab.transforms.backtest.plan;

import java.util.Optional;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.NetworkLevels;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/**
 * Decisions that cannot go together, whatever the data. Each check throws {@link InputException}.
 */
final class Compatibility {
  private Compatibility() {}

  /**
   * A given forecast is of the load as it is, so it cannot stand for a part or a transform of it.
   */
  static void requireWholeLoad(Technique technique, Group.Part part) {
    if (Strategy.clusters(technique)
        || Strategy.samples(technique)
        || technique.levels().isPresent()
        || technique.find(Decision.SEPARATE).isPresent()
        || technique.get(Decision.TRANSFORM) != Decision.Transform.NONE
        || (technique.get(Decision.TARGET) == Decision.Target.EACH && part.peers() > 1)) {
      throw new InputException(
          "a given forecast is of the whole load, and not of its meters, clusters, samples or transforms",
          "Set it beside the techniques that forecast the total as it is");
    }
  }

  static void requireSomethingToReconcile(Technique technique) {
    Optional<NetworkLevels> levels = technique.levels();
    if (levels.isEmpty() && technique.get(Decision.RECONCILE) != Decision.Reconciliation.NONE) {
      throw new InputException(
          "the target has no levels to reconcile", "Write one such as target: {levels: [meter]}");
    }
    if (levels.filter(some -> !some.steps().isEmpty()).isPresent()
        && technique.find(Decision.ISSUE).isEmpty()) {
      throw new InputException(
          "forecasts at several steps must be made at the same times",
          "Add the decision issue, as in issue: \"10:00\"");
    }
  }
}
