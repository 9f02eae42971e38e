package org.loadlab.transforms.backtest.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.beam.sdk.values.KV;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Ensemble;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.technique.Technique;

/**
 * All that is planned for one ensemble.
 *
 * @param sheets what its forecasts are for and what was refused, by key; only a first part has any
 */
public record GroupPlan(List<KV<String, ForecastParts>> sheets, List<Task> tasks) {
  static GroupPlan of(
      Ensemble ensemble,
      Map<String, List<Technique>> byStrategy,
      Extras extras,
      Set<String> unexplained) {
    Group group = ensemble.group();
    Plan plan = group.part().map(part -> new Plan(ensemble, part, extras)).orElse(null);
    List<ForecastParts.Refusal> refused = new ArrayList<>();
    for (Group.Use use : group.uses()) {
      for (Technique technique : byStrategy.getOrDefault(use.strategy(), List.of())) {
        String reason =
            plan == null
                ? group.refusal()
                : tryToAdd(plan, technique, use.repeat(), !unexplained.contains(technique.id()));
        if (reason != null) {
          refused.add(
              new ForecastParts.Refusal(
                  technique.id(), use.repeat(), reason, ForecastParts.Reconciling.of(technique)));
        }
      }
    }
    List<KV<String, ForecastParts>> sheets = new ArrayList<>();
    if (group.part().map(Group.Part::index).orElse(0) == 0) {
      if (!refused.isEmpty()) {
        sheets.add(
            KV.of(
                ForecastParts.key(group, 0),
                new ForecastParts.Refusals(ForecastParts.Subject.of(group), refused)));
      }
      if (plan != null) {
        plan.sheets().forEach((key, sheet) -> sheets.add(KV.of(key, sheet)));
      }
    }
    return new GroupPlan(sheets, plan == null ? List.of() : plan.tasks());
  }

  /** Returns why the technique cannot run, or null. */
  private static @Nullable String tryToAdd(
      Plan plan, Technique technique, int repeat, boolean explained) {
    try {
      plan.add(technique, repeat, explained);
      return null;
    } catch (InputException e) {
      return e.getMessage();
    }
  }
}
