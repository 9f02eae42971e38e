package org.loadlab.transforms.analyse;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.evaluate.Metric;

/**
 * How a technique that was chosen elsewhere does on a source. Only techniques that ran on every
 * source take part.
 *
 * @param metric by which it was chosen and is scored
 * @param chosenOn a source; empty for "one size fits all", the sum of the ranks on all of them
 * @param place among those so chosen, from 1
 * @param technique its id
 * @param source where it is applied
 * @param localRank its rank there
 * @param score its score there
 * @param localScore that of the source's own technique in the same place
 * @param impact how much worse than that it is
 */
@Internal
public record Transfer(
    String metric,
    String chosenOn,
    int place,
    String technique,
    String source,
    int localRank,
    double score,
    double localScore,
    double impact)
    implements Serializable {
  private static final int PLACES = 20;

  /** With more sources than this, only the ranking metric is followed. */
  private static final int MOST_SOURCES_FOR_ALL_METRICS = 3;

  private record Local(Scoreboard board, int metric, double[] ranks, List<Integer> order) {}

  /** Between every two sources, and from all to each. */
  public static List<Transfer> between(List<Scoreboard> all) {
    if (all.size() < 2) {
      return List.of();
    }
    List<Map<String, Scoreboard.Row>> byId =
        all.stream()
            .map(
                board ->
                    board.rows().stream()
                        .collect(Collectors.toMap(Scoreboard.Row::technique, row -> row)))
            .toList();
    List<String> common =
        all.get(0).rows().stream()
            .map(Scoreboard.Row::technique)
            .filter(id -> byId.stream().allMatch(rows -> rows.containsKey(id)))
            .toList();
    List<Scoreboard> boards =
        IntStream.range(0, all.size())
            .mapToObj(
                s ->
                    new Scoreboard(
                        all.get(s).source(),
                        all.get(s).decisions(),
                        all.get(s).locked(),
                        all.get(s).metrics(),
                        common.stream().map(byId.get(s)::get).toList()))
            .toList();
    return boards.get(0).metrics().stream()
        .map(Metric::name)
        .filter(
            metric ->
                common.size() > 1 && boards.stream().allMatch(board -> board.metric(metric) >= 0))
        .limit(boards.size() > MOST_SOURCES_FOR_ALL_METRICS ? 1 : Long.MAX_VALUE)
        .flatMap(metric -> under(metric, boards))
        .filter(transfer -> !Double.isNaN(transfer.impact()))
        .toList();
  }

  private static Stream<Transfer> under(String metric, List<Scoreboard> boards) {
    List<Local> locals =
        boards.stream()
            .map(
                board -> {
                  double[] ranks = board.ranks(board.metric(metric));
                  return new Local(board, board.metric(metric), ranks, order(ranks));
                })
            .toList();
    double[] sums = locals.stream().map(Local::ranks).reduce(MathArrays::ebeAdd).orElseThrow();
    return Stream.concat(
        locals.stream().flatMap(to -> applied(metric, "", order(sums), to)),
        locals.stream()
            .flatMap(
                from ->
                    locals.stream()
                        .filter(to -> !to.board().source().equals(from.board().source()))
                        .flatMap(to -> applied(metric, from.board().source(), from.order(), to))));
  }

  private static List<Integer> order(double[] ranks) {
    return IntStream.range(0, ranks.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> ranks[i]))
        .limit(PLACES)
        .toList();
  }

  private static Stream<Transfer> applied(
      String metric, String chosenOn, List<Integer> chosen, Local to) {
    return IntStream.range(0, chosen.size())
        .mapToObj(
            place -> {
              Scoreboard.Row guest = to.board().rows().get(chosen.get(place));
              Scoreboard.Row local = to.board().rows().get(to.order().get(place));
              return new Transfer(
                  metric,
                  chosenOn,
                  place + 1,
                  guest.technique(),
                  to.board().source(),
                  (int) to.ranks()[chosen.get(place)],
                  guest.scores()[to.metric()],
                  local.scores()[to.metric()],
                  to.board().loss(guest, to.metric()) - to.board().loss(local, to.metric()));
            });
  }
}
