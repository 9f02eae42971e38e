package org.loadlab.io.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.analyse.Stake;
import org.loadlab.transforms.evaluate.Metric;

/** The decisions that moved the score most. */
final class StakeAnswer {
  private static final String QUESTION = "What mattered?";
  private static final int MOST_BARS = 4;

  private StakeAnswer() {}

  static Answer of(SourceReport source) {
    List<Answer.Bar> experts = source.stackAlone() ? weights(source) : List.of();
    if (!experts.isEmpty()) {
      return new Answer(
          QUESTION,
          "The expert " + experts.get(0).name(),
          "",
          experts,
          List.of("A bar is an expert's mean weight in the stack."));
    }
    List<Stake> heeded = source.stakes().stream().filter(stake -> stake.families() > 0).toList();
    List<String> ignored =
        source.stakes().stream()
            .filter(stake -> stake.families() == 0)
            .map(Stake::decision)
            .toList();
    if (heeded.isEmpty()) {
      return ignored.isEmpty()
          ? Answer.plain(
              QUESTION,
              "Nothing was compared",
              "No two techniques with a score differ in just one decision.")
          : Answer.plain(
              QUESTION,
              "Nothing made a difference",
              "The techniques score the same, whatever their " + Wording.list(ignored) + ".");
    }
    Metric ranking = source.board().metrics().get(0);
    if (source.board().decisions().size() == 1 && ranking.better() == Metric.Better.LOWER) {
      return ofOneDecision(source, heeded.get(0), ranking.name());
    }
    String metric = ranking.name();
    Wording say = Wording.of(source);
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "A bar is the usual gap in "
            + metric
            + " between a decision's best option and its worst, where it applies.");
    if (!ignored.isEmpty()) {
      sentences.add("Every algorithm here ignores " + Wording.list(ignored) + ".");
    }
    if (heeded.size() > MOST_BARS) {
      sentences.add("The other decisions moved it less.");
    }
    return new Answer(
        QUESTION,
        "The choice of " + heeded.get(0).decision(),
        heeded.size() > 1 ? "and then of " + heeded.get(1).decision() : "",
        heeded.stream()
            .limit(MOST_BARS)
            .map(
                stake ->
                    new Answer.Bar(
                        stake.decision(),
                        stake.typical(),
                        say.difference(metric, stake.typical()),
                        stake.equals(heeded.get(0))))
            .toList(),
        sentences);
  }

  /** A lone bar would compare nothing, so the best options are drawn. */
  private static Answer ofOneDecision(SourceReport source, Stake stake, String metric) {
    Wording say = Wording.of(source);
    List<Scoreboard.Row> best =
        source.distinct().stream()
            .filter(row -> Double.isFinite(row.scores()[0]))
            .sorted(Comparator.comparingDouble(row -> row.scores()[0]))
            .toList();
    return new Answer(
        QUESTION,
        "The choice of " + stake.decision(),
        "the only decision that was varied",
        best.stream()
            .limit(MOST_BARS)
            .map(
                row ->
                    new Answer.Bar(
                        source.board().option(row, stake.decision()),
                        Math.max(0, row.scores()[0]),
                        say.score(metric, row.scores()[0]),
                        source.recommended().equals(Optional.of(row))))
            .toList(),
        List.of(
            "The bars are the best options by "
                + metric
                + ". The worst of all is "
                + say.difference(metric, stake.largest())
                + " behind the first."));
  }

  private static List<Answer.Bar> weights(SourceReport source) {
    return source
        .stored()
        .read(
            "stack-weights.csv",
            row ->
                new Answer.Bar(
                    row.text("expert"),
                    row.number("meanWeight"),
                    Wording.percent(row.number("meanWeight")),
                    false))
        .stream()
        .filter(bar -> bar.size() >= 0)
        .sorted(Comparator.comparingDouble(bar -> -bar.size()))
        .limit(MOST_BARS)
        .toList();
  }
}
