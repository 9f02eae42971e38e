package org.loadlab.transforms.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.numerics.Kernels;
import org.loadlab.transforms.numerics.OnlineWeights;
import org.loadlab.transforms.numerics.Order;

/** What each policy would have forecast for one target. */
@Internal
public final class PolicyForecasts {
  private PolicyForecasts() {}

  /** From the forecasts of every member, by technique; none if those are not of the same points. */
  public static List<Forecast> of(Policies policies, Map<String, Forecast> byTechnique) {
    Forecast winner = byTechnique.get(policies.winner());
    if (winner == null
        || !byTechnique.keySet().containsAll(policies.members())
        || byTechnique.values().stream()
            .anyMatch(own -> !Arrays.equals(own.testSet().steps(), winner.testSet().steps()))) {
      return List.of();
    }
    List<Forecast> made = new ArrayList<>();
    policies
        .turns()
        .forEach(
            (policy, turns) -> {
              List<String> ids = turns.values().stream().flatMap(List::stream).distinct().toList();
              List<Forecast> members =
                  ids.stream().map(id -> requireNonNull(byTechnique.get(id))).toList();
              IntFunction<double[]> weights =
                  policy == Policies.Policy.ONLINE
                      ? online(members)
                      : point -> {
                        List<String> used =
                            requireNonNull(
                                    turns.floorEntry(winner.axis().start(winner.origin(point) + 1)))
                                .getValue();
                        return ids.stream()
                            .mapToDouble(id -> used.contains(id) ? 1.0 / used.size() : 0)
                            .toArray();
                      };
              made.add(Forecast.blend(Names.of(policy), members, weights, policies.from()));
            });
    return made;
  }

  /** Each point's weights, learnt from the points whose steps its origin had. */
  private static IntFunction<double[]> online(List<Forecast> members) {
    Forecast first = members.get(0);
    int[] arriving = Order.of(first.testSet().steps());
    IntFunction<double[]> said =
        point -> members.stream().mapToDouble(member -> member.value(point)).toArray();
    OnlineWeights rule = OnlineWeights.even(members.size(), first.testSet().scales().deviation());
    double[][] weights = new double[first.size()][];
    for (int p = 0, known = 0; p < weights.length; p++) {
      for (;
          known < p && arriving[known] < p && first.step(arriving[known]) <= first.origin(p);
          known++) {
        int past = arriving[known];
        double[] forecasts = said.apply(past);
        rule.learn(
            forecasts,
            Kernels.PLAIN.dot(weights[past], forecasts, forecasts.length),
            first.actual(past));
      }
      weights[p] = rule.weights();
    }
    return point -> weights[point];
  }
}
