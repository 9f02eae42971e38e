package org.loadlab.transforms.predict;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.beam.sdk.transforms.DoFn;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Delay;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.NetworkNode;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.NextIssue;
import org.loadlab.transforms.technique.Split;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/**
 * Lengthens what is modelled, so that calendars and known series reach the steps to be forecast. No
 * model reads the filling.
 */
final class MakeRoomFn extends DoFn<Group, Group> {
  private final Technique ahead;

  MakeRoomFn(Technique ahead) {
    this.ahead = ahead;
  }

  @ProcessElement
  public void process(ProcessContext context) {
    Group group = context.element();
    String strategy = Strategy.of(ahead).id();
    if (group.uses().stream().anyMatch(use -> use.strategy().equals(strategy))) {
      Group whole = group;
      Axis finest = group.node().map(NetworkNode::finest).orElse(null);
      group = group.part().map(part -> whole.with(lengthened(part, finest))).orElse(group);
    }
    context.output(group);
  }

  private Group.Part lengthened(Group.Part part, @Nullable Axis finest) {
    Axis scored = part.actual().axis();
    Axis modelled = part.series().axis();
    int size;
    int known;
    try {
      // A longer step is issued when the technique's own is, though its readings would allow
      // later.
      if (finest != null) {
        long issued = NextIssue.of(ahead, finest, 0).deadline().time();
        int arrived =
            Delay.of(ahead.get(Decision.DELAY), scored.step()).lastArrived(scored, issued) + 1;
        scored =
            new Axis(
                scored.timeline(), scored.first(), Math.max(1, Math.min(scored.size(), arrived)));
      }
      Split split = Split.of(ahead, scored, part.actual().horizon());
      known = split.known();
      size = modelled.firstFrom(scored.start(split.to())) + lookAhead(modelled.step());
    } catch (InputException e) {
      // The backtest meets the same fault, and reports it.
      return part;
    }
    Map<String, List<Group.Leader>> leaders = new TreeMap<>();
    part.company()
        .leaders()
        .forEach(
            (measure, some) ->
                leaders.put(
                    measure,
                    some.stream()
                        .map(
                            leader -> new Group.Leader(padded(leader.values(), size), leader.lag()))
                        .toList()));
    Series longer =
        part.series()
            .with(
                new Axis(modelled.timeline(), modelled.first(), size),
                padded(part.series().values(), size),
                part.series().filled());
    return new Group.Part(
            longer,
            part.actual().on(scored.first(), known),
            part.index(),
            part.scale(),
            part.meters(),
            part.peers(),
            part.split(),
            part.company())
        .ledBy(leaders);
  }

  /** How much further than its last target a predictor may be read. */
  private int lookAhead(Step step) {
    return ahead.find(Decision.PREDICTORS).stream()
        .flatMap(set -> set.predictors().stream())
        .flatMap(predictor -> predictor.lookAheads().stream())
        .mapToInt(length -> length.in(step).orElse(0))
        .max()
        .orElse(0);
  }

  private static double[] padded(double[] values, int size) {
    double[] longer = new double[size];
    Arrays.setAll(longer, i -> values[Math.min(i, values.length - 1)]);
    return longer;
  }
}
