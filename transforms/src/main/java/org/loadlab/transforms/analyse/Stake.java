package org.loadlab.transforms.analyse;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.technique.Decision;

/**
 * How far a decision moves the ranking metric where it makes a difference. A family whose members
 * all score the same ignores the decision, and says nothing of its worth elsewhere.
 *
 * @param decision its name
 * @param families how many distinct ones it makes a difference to
 * @param typical the median gap between their best and worst options; NaN without any
 * @param largest the widest such gap
 * @param largestShare the widest gap as a share of the family's best score
 * @param ignoredBy the algorithms to which it never makes a difference
 */
@Internal
public record Stake(
    String decision,
    int families,
    double typical,
    double largest,
    double largestShare,
    List<String> ignoredBy) {
  /** Of each decision that some family compares, the highest first. */
  public static List<Stake> of(Scoreboard board) {
    Map<String, List<Float>> prints = new HashMap<>();
    board.rows().forEach(row -> prints.put(row.technique(), board.fingerprint(row)));
    return IntStream.range(0, board.decisions().size())
        .mapToObj(decision -> of(board, decision, prints))
        .flatMap(Optional::stream)
        .sorted(Comparator.comparingDouble(stake -> stake.families == 0 ? 1 : -stake.typical))
        .toList();
  }

  private static Optional<Stake> of(
      Scoreboard board, int decision, Map<String, List<Float>> prints) {
    String name = board.decisions().get(decision).name();
    Set<List<List<Float>>> seen = new HashSet<>();
    Map<String, Boolean> ignores = new LinkedHashMap<>();
    DescriptiveStatistics gaps = new DescriptiveStatistics();
    double largestShare = 0;
    for (Scoreboard.Row[] family : board.families(decision)) {
      List<Scoreboard.Row> scored =
          Arrays.stream(family)
              .filter(row -> row != null && Double.isFinite(row.scores()[0]))
              .sorted(Comparator.comparingDouble(row -> board.loss(row, 0)))
              .toList();
      if (scored.size() < 2) {
        continue;
      }
      List<List<Float>> own =
          scored.stream().map(row -> requireNonNull(prints.get(row.technique()))).toList();
      boolean known = own.stream().noneMatch(List::isEmpty);
      boolean ignored = known && own.stream().distinct().count() == 1;
      ignores.merge(
          board.option(scored.get(0), Decision.ALGORITHM.name()), ignored, Boolean::logicalAnd);
      if (!ignored && (!known || seen.add(own))) {
        double gap = board.loss(scored.get(scored.size() - 1), 0) - board.loss(scored.get(0), 0);
        gaps.addValue(gap);
        largestShare =
            Math.max(largestShare, gap == 0 ? 0 : gap / Math.abs(scored.get(0).scores()[0]));
      }
    }
    return ignores.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Stake(
                name,
                (int) gaps.getN(),
                gaps.getPercentile(50),
                gaps.getMax(),
                largestShare,
                name.equals(Decision.ALGORITHM.name())
                    ? List.of()
                    : ignores.entrySet().stream()
                        .filter(Map.Entry::getValue)
                        .map(Map.Entry::getKey)
                        .toList()));
  }
}
