package org.loadlab.transforms.analyse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.loadlab.transforms.evaluate.Metric;

/** What each option of a decision does to the scores, with the other decisions held still. */
final class OptionEffects {
  private static final int MOST_LOCKED_OPTIONS = 30;
  private static final double ROUNDING = 1e-9;

  private OptionEffects() {}

  static List<Analysis.LockedImportance> lockedImportance(Scoreboard board) {
    List<Analysis.LockedImportance> rows = new ArrayList<>();
    for (int d = 0; d < board.decisions().size() && board.decisions().size() > 2; d++) {
      Factor locked = board.decisions().get(d);
      int decision = d;
      IntStream.range(
              0, locked.options().size() > MOST_LOCKED_OPTIONS ? 0 : locked.options().size())
          .forEach(
              option ->
                  Variance.of(board.where(row -> row.options()[decision] == option)).stream()
                      .flatMap(variance -> variance.importance().stream())
                      .forEach(
                          own ->
                              rows.add(
                                  new Analysis.LockedImportance(
                                      locked.name(),
                                      locked.options().get(option),
                                      own.metric(),
                                      own.decision(),
                                      own.lmg(),
                                      own.rSquared()))));
    }
    return List.copyOf(rows);
  }

  static List<Analysis.Trend> trends(Scoreboard board) {
    List<Analysis.Trend> rows = new ArrayList<>();
    for (int d = 0; d < board.decisions().size(); d++) {
      Factor factor = board.decisions().get(d);
      Collection<Scoreboard.Row[]> families = board.families(d);
      for (int m = 0; m < board.metrics().size(); m++) {
        double[] wins = wins(board, families, factor.options().size(), m);
        for (int option = 0; option < wins.length; option++) {
          double[] scores = scores(families, option, m);
          if (scores.length > 0) {
            Metric metric = board.metrics().get(m);
            double best =
                Arrays.stream(scores)
                    .reduce((a, b) -> Ranking.loss(metric, a) <= Ranking.loss(metric, b) ? a : b)
                    .orElseThrow();
            rows.add(
                new Analysis.Trend(
                    metric.name(),
                    factor.name(),
                    factor.options().get(option),
                    scores.length,
                    StatUtils.mean(scores),
                    StatUtils.percentile(scores, 50),
                    best,
                    wins[option]));
          }
        }
      }
    }
    return List.copyOf(rows);
  }

  private static double[] scores(Collection<Scoreboard.Row[]> families, int option, int metric) {
    double[] scores = new double[families.size()];
    int count = 0;
    for (Scoreboard.Row[] family : families) {
      if (family[option] != null && !Double.isNaN(family[option].scores()[metric])) {
        scores[count++] = family[option].scores()[metric];
      }
    }
    return Arrays.copyOf(scores, count);
  }

  /** Options that tie share a family's win. */
  private static double[] wins(
      Scoreboard board, Collection<Scoreboard.Row[]> families, int options, int metric) {
    double[] wins = new double[options];
    double[] losses = new double[options];
    int contested = 0;
    for (Scoreboard.Row[] family : families) {
      double least = Double.POSITIVE_INFINITY;
      int defined = 0;
      for (int o = 0; o < options; o++) {
        losses[o] = family[o] == null ? Double.NaN : board.loss(family[o], metric);
        defined += Double.isNaN(losses[o]) ? 0 : 1;
        least = losses[o] < least ? losses[o] : least;
      }
      if (defined > 1) {
        contested++;
        int tied = 0;
        for (double loss : losses) {
          tied += same(loss, least) ? 1 : 0;
        }
        for (int o = 0; o < options; o++) {
          wins[o] += same(losses[o], least) ? 1.0 / tied : 0;
        }
      }
    }
    return MathArrays.scale(1.0 / contested, wins);
  }

  static List<Analysis.Monotonicity> monotonicity(Scoreboard board) {
    List<Analysis.Monotonicity> rows = new ArrayList<>();
    for (int d = 0; d < board.decisions().size(); d++) {
      Collection<Scoreboard.Row[]> families =
          board.decisions().get(d).ordered() ? board.families(d) : List.of();
      for (int m = 0; m < board.metrics().size(); m++) {
        Map<Course, Integer> counts = new EnumMap<>(Course.class);
        for (Scoreboard.Row[] family : families) {
          course(family, m).ifPresent(course -> counts.merge(course, 1, Integer::sum));
        }
        int all = counts.values().stream().reduce(0, Integer::sum);
        ToDoubleFunction<Course> share = course -> (double) counts.getOrDefault(course, 0) / all;
        if (all > 0) {
          rows.add(
              new Analysis.Monotonicity(
                  board.metrics().get(m).name(),
                  board.decisions().get(d).name(),
                  all,
                  share.applyAsDouble(Course.RISING),
                  share.applyAsDouble(Course.FALLING),
                  share.applyAsDouble(Course.FLAT),
                  share.applyAsDouble(Course.TURNING)));
        }
      }
    }
    return List.copyOf(rows);
  }

  private enum Course {
    RISING,
    FALLING,
    FLAT,
    TURNING
  }

  private static Optional<Course> course(Scoreboard.Row[] family, int metric) {
    boolean rose = false;
    boolean fell = false;
    int defined = 0;
    double last = Double.NaN;
    for (Scoreboard.Row row : family) {
      if (row != null && !Double.isNaN(row.scores()[metric])) {
        double score = row.scores()[metric];
        rose |= score > last && !same(score, last);
        fell |= score < last && !same(score, last);
        last = score;
        defined++;
      }
    }
    return defined < 2
        ? Optional.empty()
        : Optional.of(
            rose ? fell ? Course.TURNING : Course.RISING : fell ? Course.FALLING : Course.FLAT);
  }

  private static boolean same(double a, double b) {
    return Math.abs(a - b) <= ROUNDING * Math.abs(b);
  }
}
