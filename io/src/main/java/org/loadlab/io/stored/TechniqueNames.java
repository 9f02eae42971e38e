package org.loadlab.io.stored;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.compare.Twins;
import org.loadlab.transforms.technique.Decision;

/** Finds the technique of a run that a person means. */
public final class TechniqueNames {
  private static final int MOST_OFFERED = 5;

  private final StoredSource source;
  private final Scoreboard board;
  private final Twins twins;

  /** Among those that ran on a source. */
  public TechniqueNames(StoredSource source, Scoreboard board) {
    this.source = source;
    this.board = board;
    twins = new Twins(board);
  }

  /**
   * The techniques with this id, label or name, or else of this algorithm, in the study's order.
   * Throws {@link InputException} unless there are some and they are the same in effect.
   */
  public List<Scoreboard.Row> find(String text) {
    Map<String, String> labels = new HashMap<>();
    source.forEach(
        "scores.csv",
        row -> labels.put(row.text("technique"), row.has("label") ? row.text("label") : ""));
    List<Scoreboard.Row> meant =
        Stream.<Function<Scoreboard.Row, String>>of(
                Scoreboard.Row::technique,
                row -> labels.getOrDefault(row.technique(), ""),
                twins::name,
                this::algorithm)
            .map(
                naming ->
                    board.rows().stream()
                        .filter(row -> !text.isBlank() && naming.apply(row).equals(text.strip()))
                        .toList())
            .filter(rows -> !rows.isEmpty())
            .findFirst()
            .orElseThrow(() -> unknown(text));
    if (twins.distinct(meant, Scoreboard.Row::technique).size() > 1) {
      throw new InputException(
          Names.quote(text)
              + " could mean several techniques that ran on "
              + Names.quote(source.name()),
          offer(meant));
    }
    return meant;
  }

  private String algorithm(Scoreboard.Row row) {
    return board.option(row, Decision.ALGORITHM.name());
  }

  private InputException unknown(String text) {
    List<Scoreboard.Row> near =
        board.rows().stream().filter(row -> text.startsWith(algorithm(row) + " ")).toList();
    return new InputException(
        "no technique "
            + Names.quote(text)
            + " ran on "
            + Names.quote(source.name())
            + " in "
            + source.run().folder(),
        offer(near.isEmpty() ? board.rows() : near));
  }

  private String offer(List<Scoreboard.Row> rows) {
    List<Scoreboard.Row> best =
        twins.distinct(
            rows.stream().sorted(Comparator.comparingInt(Scoreboard.Row::rank)).toList(),
            Scoreboard.Row::technique);
    return "Take a label or an id from the run's ranking.csv"
        + (best.isEmpty()
            ? ""
            : best.stream()
                .limit(MOST_OFFERED)
                .map(row -> "'" + Names.printable(twins.name(row)) + "'")
                .collect(Collectors.joining(" or ", ", such as ", "")));
  }
}
