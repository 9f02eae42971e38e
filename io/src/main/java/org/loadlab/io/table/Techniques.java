package org.loadlab.io.table;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.beam.Packed;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Labels;
import org.loadlab.transforms.technique.Technique;

/** A study's techniques by id, and the order in which it lists them. */
public final class Techniques implements Serializable {
  private final Packed<List<Technique>> all;
  private transient @Nullable Map<String, Integer> places;
  private transient @Nullable Map<String, String> labels;

  /** In this order. */
  public Techniques(List<Technique> all) {
    this.all = new Packed<>(all);
  }

  /** In the study's order. */
  public List<Technique> all() {
    return all.get();
  }

  /** The technique of an id. */
  public Technique get(String id) {
    return all().get(placeOf(id));
  }

  /** The algorithm of a technique, as the user wrote it. */
  public String algorithm(String id) {
    return get(id).option(Decision.ALGORITHM).label();
  }

  /** What people call a technique; see {@link Labels}. */
  public String label(String id) {
    if (labels == null) {
      labels = Labels.of(all());
    }
    return requireNonNull(labels.get(id));
  }

  /** As the study lists them, then by repeat and meter. */
  public Comparator<Score> scoreOrder() {
    return Comparator.<Score>comparingInt(score -> placeOf(score.trial().technique()))
        .thenComparing(Score::trial, Trial.ORDER);
  }

  /** Best first, and on a tie as the study lists them. */
  public List<Ranked> inOrder(List<Ranked> ranking) {
    return ranking.stream()
        .sorted(
            Comparator.comparingInt(Ranked::rank)
                .thenComparingInt(ranked -> placeOf(ranked.technique())))
        .toList();
  }

  /** Some decisions of a technique, as the user wrote them. */
  public List<String> labels(String id, List<Decision<?>> decisions) {
    Technique technique = get(id);
    return decisions.stream().map(decision -> technique.option(decision).label()).toList();
  }

  /**
   * A table with a column for each decision: its option in a row's technique, as it was written.
   */
  <T> Table<T> withOptions(Table<T> table, Function<T, String> technique) {
    List<Decision<?>> decisions = Decision.all();
    Map<String, List<String>> known = new HashMap<>();

    return table.columns(
        decisions.stream().map(Decision::name).toList(),
        row -> known.computeIfAbsent(technique.apply(row), id -> labels(id, decisions)));
  }

  private int placeOf(String id) {
    if (places == null) {
      places =
          IntStream.range(0, all().size())
              .boxed()
              .collect(Collectors.toMap(place -> all().get(place).id(), place -> place));
    }
    return requireNonNull(places.get(id));
  }
}
