package org.loadlab.io.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.io.stored.FairPlace;
import org.loadlab.io.stored.Recommendation;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.compare.Contest;
import org.loadlab.transforms.compare.Standing;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

/** What to use, how good it is, and why the plain ranking may mislead. */
record Advice(SourceReport source, Wording say) {
  private static final int MOST_NAMED = 3;
  private static final double ROUNDING = 1e-6;

  static List<Finding> on(SourceReport source) {
    if (source.board().rows().isEmpty()) {
      return List.of(
          new Finding(
              "What to use",
              "No technique could run on this source; scores.csv gives each one's reason.",
              Finding.Kind.CAUTION));
    }
    Advice advice = new Advice(source, Wording.of(source));
    return Stream.of(
            Optional.of(source.recommendation().map(advice::choice).orElseGet(Advice::noChoice)),
            source.recommended().map(advice::quality),
            source.recommended().flatMap(advice::otherFacts),
            GivenFindings.of(source),
            advice.baselineUnbeaten(),
            advice.unequalWindows(),
            advice.futureSeen())
        .flatMap(Optional::stream)
        .toList();
  }

  private static Finding noChoice() {
    return new Finding(
        "What to use",
        "None of these: every technique used data from after its origin, so none can be deployed as it was tested.",
        Finding.Kind.CAUTION);
  }

  private Finding choice(Recommendation recommendation) {
    Scoreboard.Row chosen = recommendation.row();
    String text =
        "Use "
            + say.technique(chosen, Contest.FACTS)
            + ". "
            + facts(chosen)
            + reason(chosen, recommendation.tested());
    return new Finding(
        "What to use",
        text + (chosen.qualified() ? "" : " It does not reach the thresholds of rank.qualify."),
        Finding.Kind.ADVICE);
  }

  /** Says nothing of a study that leaves all the facts at their defaults. */
  private String facts(Scoreboard.Row chosen) {
    List<String> stated =
        Contest.FACTS.stream()
            .filter(
                fact ->
                    source.board().rows().stream()
                        .map(row -> source.board().option(row, fact.name()))
                        .anyMatch(
                            option ->
                                !option.isEmpty()
                                    && !option.equals(Technique.defaults().option(fact).label())))
            .map(fact -> fact.name() + " " + source.board().option(chosen, fact.name()))
            .toList();
    return stated.isEmpty() ? "" : "That is for " + Wording.list(stated) + ". ";
  }

  /** The choice for each other combination of facts, from the first group that has one. */
  private Optional<Finding> otherFacts(Scoreboard.Row recommended) {
    Scoreboard board = source.board();
    Map<String, Scoreboard.Row> rows =
        board.rows().stream().collect(Collectors.toMap(Scoreboard.Row::technique, row -> row));
    Map<List<String>, Scoreboard.Row> choices = new HashMap<>();
    source.fair().stream()
        .filter(FairPlace::chosen)
        .flatMap(place -> Stream.ofNullable(rows.get(place.standing().technique())))
        .sorted(Comparator.comparing(row -> !row.qualified()))
        .forEach(row -> choices.putIfAbsent(Recommendation.facts(board, row), row));
    choices.remove(Recommendation.facts(board, recommended));
    String metric = board.metrics().get(0).name();
    List<String> others =
        choices.values().stream()
            .sorted(Comparator.comparingInt(board.rows()::indexOf))
            .limit(MOST_NAMED)
            .map(
                row ->
                    " For %s, use %s (%s %s)."
                        .formatted(
                            differences(row, recommended),
                            say.technique(row, Contest.FACTS),
                            metric,
                            say.score(metric, row.scores()[0])))
            .toList();
    return Optional.of(others)
        .filter(some -> !some.isEmpty())
        .map(
            some ->
                new Finding(
                    "If your facts differ",
                    "The recommendation takes those that the study lists first."
                        + String.join("", some)
                        + (choices.size() > MOST_NAMED
                            ? " The column chosen of fair-ranking.csv marks the rest."
                            : ""),
                    Finding.Kind.ADVICE));
  }

  private String differences(Scoreboard.Row row, Scoreboard.Row other) {
    Scoreboard board = source.board();
    return Wording.list(
        Contest.FACTS.stream()
            .map(Decision::name)
            .filter(fact -> !board.option(row, fact).equals(board.option(other, fact)))
            .map(fact -> fact + " " + board.option(row, fact))
            .toList());
  }

  /** How often its widest and narrowest central intervals held what came. */
  private String coverage(Scoreboard.Row chosen) {
    List<String> intervals = new ArrayList<>();
    source
        .stored()
        .forEach(
            "quantile-coverage.csv",
            row -> {
              if (row.text("technique").equals(chosen.technique()) && row.number("low") > 0) {
                intervals.add(
                    Wording.number(100 * (row.number("high") - row.number("low")))
                        + "% interval held "
                        + Wording.percent(row.number("covered") / row.number("points")));
              }
            });
    return intervals.isEmpty()
        ? ""
        : " Its "
            + intervals.get(0)
            + " of the actuals"
            + (intervals.size() > 1 ? ", and its " + intervals.get(intervals.size() - 1) : "")
            + ".";
  }

  private String reason(Scoreboard.Row chosen, boolean tested) {
    if (source.board().rows().size() == 1) {
      return "It is the only technique that ran, so nothing was compared.";
    }
    if (source.twins().of(chosen.technique()).size() == source.board().rows().size()) {
      return "All techniques that ran are the same in effect, so nothing was compared.";
    }
    Set<String> passedOver = source.passedOver();
    String qualifying = passedOver.isEmpty() ? "" : " that meet rank.qualify";
    List<Standing> rivals = source.contenders();
    if (rivals.isEmpty()) {
      return "It ranks best among the techniques"
          + qualifying
          + " with the most scored points. This folder holds no tests of significance; run the study again for them.";
    }
    String points = Wording.count(chosen.points(), "point");
    if (rivals.size() == 1) {
      return passedOver.isEmpty()
          ? "It has the longest test ("
              + points
              + "), but no rival was scored on the same points"
              + (facts(chosen).isEmpty() ? "." : " under those facts.")
          : "It is the only technique that meets rank.qualify on its test of " + points + ".";
    }
    return "Of the %s scored on the same %s%s, "
            .formatted(Wording.count(rivals.size(), "technique"), points, qualifying)
        + (tested ? byTests(rivals) : byRank());
  }

  private String byRank() {
    List<String> metrics = source.stored().run().rankNames();
    return "it ranks first by "
        + (metrics.size() > 1 ? "the sum of its ranks under " : "")
        + Wording.list(metrics)
        + (source.stored().run().ranking().tested().isPresent()
            ? ". This folder's tests of significance did not follow the study's ranking; run the study again for ones that do."
            : ". Only a mean of losses can be tested for significance, so its lead may be luck.");
  }

  private String byTests(List<Standing> rivals) {
    String metric = source.stored().run().ranking().tested().orElseThrow().name();
    long set = rivals.stream().filter(Standing::inSet).count();
    if (set == 1) {
      return "it is the best by " + metric + ", with 90% confidence.";
    }
    boolean best =
        source
            .recommendedPlace()
            .filter(own -> own.standing().rank() == rivals.get(0).rank())
            .isPresent();
    return (set == rivals.size() ? "none can be ruled out" : set + " could be the best")
        + " by "
        + metric
        + " at 90% confidence, and "
        + (best
            ? "it has the least error of them."
            : "it needs the fewest meters and fitted models of them. The least error was that of "
                + say.technique(rivals.get(0).technique())
                + ".");
  }

  private Finding quality(Scoreboard.Row chosen) {
    List<String> scores =
        source.stored().run().rankNames().stream()
            .map(
                metric -> {
                  double score = chosen.scores()[source.board().metric(metric)];
                  return metric
                      + " is "
                      + (Double.isNaN(score) ? "undefined on this data" : say.score(metric, score));
                })
            .toList();
    double skill = source.skill();
    String against =
        Double.isNaN(skill)
            ? "It cannot be set against the seasonal naive, which made no error here, or no forecast."
            : Math.abs(skill) < ROUNDING
                ? "Its absolute error is that of the seasonal naive, which repeats the last week or season."
                : "Its absolute error is "
                    + Wording.percent(skill)
                    + (skill > 0 ? " below" : " above")
                    + " that of the seasonal naive, which repeats the last week or season"
                    + source.recommendedPlace().map(Advice::luck).orElse(".");
    return new Finding(
        "How good it is",
        "Its "
            + Wording.list(scores)
            + (source.board().option(chosen, "target").equals("each")
                ? ", on average over meters. "
                : source.board().option(chosen, "target").startsWith("{")
                    ? ", on average over the levels. "
                    : ". ")
            + against
            + ChoiceFindings.honestly(source, chosen)
            + coverage(chosen),
        Finding.Kind.ADVICE);
  }

  /** The test is of the loss that was compared, by which the baseline may fare otherwise. */
  private static String luck(FairPlace place) {
    double pValue = place.standing().pAgainstBaseline();
    boolean absolute =
        place.metric().isEmpty()
            || Math.abs(place.lossSkill() - place.standing().skill()) < ROUNDING;
    return Double.isNaN(pValue)
        ? "."
        : (absolute
                ? ""
                : ". By "
                    + place.comparedBy()
                    + (place.lossSkill() > 0 ? " it is better" : " it is no better")
                    + " than that baseline")
            + Wording.luck(pValue);
  }

  private Optional<Finding> baselineUnbeaten() {
    List<FairPlace> rivals = source.rivals();
    OptionalDouble best =
        rivals.stream().mapToDouble(FairPlace::lossSkill).filter(Double::isFinite).max();
    boolean elsewhere =
        source.fair().stream()
            .anyMatch(place -> place.lossSkill() >= ROUNDING && !place.standing().sawFuture());
    return caution(
        best.isPresent() && best.getAsDouble() < ROUNDING,
        "The baseline",
        () ->
            "Nothing beats the seasonal naive by "
                + (rivals.get(0).baselineBy().isEmpty()
                    ? "absolute error"
                    : rivals.get(0).baselineBy())
                + (elsewhere ? " on the recommended technique's test." : ".")
                + " Until a technique does, repeating the last week or season is as good as any of these.");
  }

  private Optional<Finding> unequalWindows() {
    List<Scoreboard.Row> rows = source.board().rows();
    long windows =
        source.fair().isEmpty()
            ? rows.stream().map(Scoreboard.Row::points).distinct().count()
            : source.fair().stream().map(FairPlace::group).distinct().count();
    Scoreboard.Row winner = Collections.min(rows, Comparator.comparingInt(Scoreboard.Row::rank));
    return caution(
        windows > 1,
        "The plain ranking",
        () ->
            "It compares scores from "
                + windows
                + " different tests, in their steps or their origins, and so rewards an easy test as much as a good technique. Its first place, "
                + say.technique(winner)
                + ", was scored on "
                + Wording.count(winner.points(), "point")
                + ".");
  }

  private Optional<Finding> futureSeen() {
    long seers = source.distinct().stream().filter(Scoreboard.Row::sawFuture).count();
    return caution(
        seers > 0,
        "The future",
        () ->
            Wording.count(seers, "technique")
                + " saw the future: the study gave them data from after the origin. Their scores flatter them, so none is recommended.");
  }

  private static Optional<Finding> caution(boolean holds, String topic, Supplier<String> text) {
    return holds
        ? Optional.of(new Finding(topic, text.get(), Finding.Kind.CAUTION))
        : Optional.empty();
  }
}
