package org.loadlab.transforms.predict;

import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.backtest.Fallback;
import org.loadlab.transforms.backtest.fit.ModelStore;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Option;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/**
 * What keeps a forecast in service.
 *
 * @param models where they are kept, or null
 * @param since the service's first issue; null if this is it
 * @param fallback the algorithms that stand in for the technique, in order
 * @param outage why the technique cannot be tried at all, or empty
 * @param leastReadings the share of its steps that a meter needs for the technique to be used
 */
@Internal
public record Upkeep(
    @Nullable ModelStore models,
    @Nullable Instant since,
    List<Option> fallback,
    String outage,
    double leastReadings)
    implements Serializable {
  /** Nothing is kept, and nothing stands in. */
  public static final Upkeep NONE = new Upkeep(null, null, List.of(), "", 0);

  /** Each on the technique's own groups and times, and otherwise as plain as can be. */
  List<Technique> standIns(Technique technique) {
    List<Decision<?>> plain =
        new ArrayList<>(
            List.of(Decision.TRANSFORM, Decision.EXTENSION, Decision.TUNING, Decision.INTERVALS));
    if (Strategy.leaders(technique).isEmpty()) {
      plain.add(Decision.PREDICTORS);
    }
    Technique base =
        technique.only(
            Decision.all().stream().filter(decision -> !plain.contains(decision)).toList());
    return fallback.stream().map(algorithm -> base.with(Decision.ALGORITHM, algorithm)).toList();
  }

  @Nullable Fallback fallbackOf(Technique technique) {
    return fallback.isEmpty()
        ? null
        : new Fallback(technique.id(), standIns(technique), outage, leastReadings);
  }
}
