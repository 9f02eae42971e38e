package org.loadlab.io.table;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

/** A study's techniques by id, and the order in which it lists them. */
public final class Techniques implements Serializable {
  private final List<Technique> all;
  private final Map<String, Integer> places = new HashMap<>();

  /** In this order. */
  public Techniques(List<Technique> all) {
    this.all = all;
    all.forEach(technique -> places.put(technique.id(), places.size()));
  }

  /** In the study's order. */
  public List<Technique> all() {
    return all;
  }

  /** The technique of an id. */
  public Technique get(String id) {
    return all.get(placeOf(id));
  }

  /** As the study lists them, then by repeat and meter. */
  public Comparator<Score> scoreOrder() {
    return Comparator.<Score>comparingInt(score -> placeOf(score.trial().technique()))
        .thenComparing(Score::trial, Trial.ORDER);
  }

  /** Best first, and on a tie as the study lists them. */
  public Comparator<Ranked> rankOrder() {
    return Comparator.comparingInt(Ranked::rank)
        .thenComparingInt(ranked -> placeOf(ranked.technique()));
  }

  /** Some decisions of a technique, as the user wrote them. */
  public static List<String> labels(Technique technique, List<Decision<?>> decisions) {
    return decisions.stream().map(decision -> technique.option(decision).label()).toList();
  }

  /** The names of some decisions. */
  public static List<String> names(List<Decision<?>> decisions) {
    return decisions.stream().map(Decision::name).toList();
  }

  private int placeOf(String id) {
    return requireNonNull(places.get(id));
  }
}
