package org.loadlab.transforms.compare;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Step;

/**
 * Ways of choosing among rivals, followed through time. The first third of the steps makes the
 * first choice, and every choice reads only the losses of steps that have ended.
 *
 * @param from the second of the first choice
 * @param winner the best over all the steps
 * @param rivals how many were chosen from
 * @param luck by what share of itself the winner's loss is likely to rise on new steps
 * @param turns by policy and then by the second from which it holds, the techniques that it uses
 */
@Internal
public record Policies(
    long from,
    String winner,
    int rivals,
    double luck,
    Map<Policy, NavigableMap<Long, List<String>>> turns)
    implements Serializable {
  private static final int FEWEST_STEPS = 12;
  private static final long WEEK = 7L * Step.DAY;

  /** What is followed. */
  public enum Policy {
    /** The winner of all the steps, which nobody could have known. */
    HINDSIGHT,
    /** The first choice, for good. */
    KEEP,
    /** The best so far, every week. */
    WEEKLY,
    /** The best so far, every four weeks. */
    MONTHLY,
    /** The mean of the best three so far, every week. */
    AVERAGE,
    /** The best five of the first choice, under weights that each series learns. */
    ONLINE
  }

  /**
   * Of contenders that come best first; none if there is nothing to choose, or no time to do it in.
   */
  static Optional<Policies> of(List<Contender> contenders, long seed) {
    List<StepLosses> rivals =
        contenders.stream()
            .filter(own -> own.honest() && own.lacking() == 0)
            .filter(own -> own.qualified() == contenders.get(0).qualified())
            .map(Contender::losses)
            .toList();
    if (rivals.size() < 2
        || rivals.get(0).window().from().isEmpty()
        || !rivals.get(0).times().axis().timeline().hasClock()) {
      return Optional.empty();
    }
    long[] ends = rivals.get(0).times().ends();
    List<double[]> losses = rivals.stream().map(own -> own.byStep(StepLosses.Track.OWN)).toList();
    return ends.length < FEWEST_STEPS || losses.stream().anyMatch(own -> own.length != ends.length)
        ? Optional.empty()
        : Optional.of(
            of(
                rivals.stream().map(StepLosses::technique).toList(),
                losses,
                ends,
                rivals.get(0).blockWith(rivals.get(0), ends.length),
                seed));
  }

  /**
   * From each technique's loss at each step, the winner's first, and the steps' ends in any order.
   */
  static Policies of(
      List<String> techniques, List<double[]> losses, long[] ends, int block, long seed) {
    int[] order =
        IntStream.range(0, ends.length)
            .boxed()
            .sorted(Comparator.comparingLong(step -> ends[step]))
            .mapToInt(step -> step)
            .toArray();
    long from = ends[order[order.length / 3 - 1]];
    Map<Policy, NavigableMap<Long, List<String>>> turns = new EnumMap<>(Policy.class);
    Arrays.stream(Policy.values()).forEach(policy -> turns.put(policy, new TreeMap<>()));
    double[] sums = new double[techniques.size()];
    int known = 0;
    for (long time = from, week = 0; time < ends[order[order.length - 1]]; time += WEEK, week++) {
      for (; ends[order[known]] <= time; known++) {
        int step = order[known];
        Arrays.setAll(sums, t -> sums[t] + losses.get(t)[step]);
      }
      // Of equals the first by id is taken, since their order in the list knows the later steps.
      List<String> best =
          IntStream.range(0, sums.length)
              .boxed()
              .sorted(
                  Comparator.<Integer>comparingDouble(t -> sums[t]).thenComparing(techniques::get))
              .limit(5)
              .map(techniques::get)
              .toList();
      Map<Policy, Integer> taken = new EnumMap<>(Map.of(Policy.WEEKLY, 1, Policy.AVERAGE, 3));
      taken.putAll(
          week == 0
              ? Map.of(Policy.KEEP, 1, Policy.MONTHLY, 1, Policy.ONLINE, 5)
              : week % 4 == 0 ? Map.of(Policy.MONTHLY, 1) : Map.of());
      for (Map.Entry<Policy, Integer> policy : taken.entrySet()) {
        requireNonNull(turns.get(policy.getKey()))
            .put(time, best.stream().limit(policy.getValue()).toList());
      }
    }
    turns.put(Policy.HINDSIGHT, new TreeMap<>(Map.of(from, List.of(techniques.get(0)))));
    // One that never comes to choose again is the same as keeping.
    Stream.of(Policy.WEEKLY, Policy.MONTHLY)
        .filter(again -> requireNonNull(turns.get(again)).size() < 2)
        .forEach(turns::remove);
    return new Policies(
        from, techniques.get(0), techniques.size(), WinnersLuck.of(losses, block, seed), turns);
  }

  /** Every technique that some policy uses. */
  public Set<String> members() {
    return turns.values().stream()
        .flatMap(own -> own.values().stream())
        .flatMap(List::stream)
        .collect(Collectors.toSet());
  }
}
