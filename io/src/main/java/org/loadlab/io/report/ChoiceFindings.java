package org.loadlab.io.report;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.evaluate.Metric;

/** What choosing is worth: among techniques, and inside those that choose for themselves. */
final class ChoiceFindings {
  /** A smaller share of a score is not worth a sentence. */
  private static final double SLIGHT = 0.002;

  private static final Map<String, String> POLICIES =
      Map.of(
          "weekly", "choosing again every week",
          "monthly", "choosing again every four weeks",
          "average", "averaging the best three",
          "online", "mixing the best five online");

  private record Tried(
      String policy,
      String technique,
      String metric,
      double score,
      double gain,
      double winning,
      double honest) {}

  private ChoiceFindings() {}

  static List<Finding> of(SourceReport source) {
    return Stream.of(policies(source), members(source)).flatMap(Optional::stream).toList();
  }

  private static Map<String, Tried> tried(SourceReport source) {
    return source
        .stored()
        .read(
            "choosing.csv",
            row ->
                new Tried(
                    row.text("policy"),
                    row.text("techniques"),
                    row.text("metric"),
                    row.number("score"),
                    row.number("gainOverKeep"),
                    row.number("winnersScore"),
                    row.number("honestScore")))
        .stream()
        .collect(
            Collectors.toMap(
                Tried::policy, own -> own, (first, again) -> first, LinkedHashMap::new));
  }

  /** A sentence for the recommendation. */
  static String honestly(SourceReport source, Scoreboard.Row chosen) {
    Tried asDone = tried(source).get("keep");
    if (asDone == null
        || !source.board().metrics().stream()
            .map(Metric::name)
            .toList()
            .contains(asDone.metric())) {
      return "";
    }
    Wording say = Wording.of(source);
    double flattery = Math.abs(asDone.honest() - asDone.winning());
    double own = chosen.scores()[source.board().metric(asDone.metric())];
    if (!(flattery > SLIGHT * Math.abs(asDone.winning()))) {
      return " The winner's lead is steady, so having been chosen hardly flatters its score.";
    }
    // A recommendation that is further behind the winner than that owes nothing to the choice.
    return Math.abs(own - asDone.winning()) >= flattery
        ? ""
        : " Winning among "
            + Wording.count(source.contenders().size(), "technique")
            + " flatters a score, here by "
            + say.gap(asDone.metric(), flattery)
            + ", so on new steps expect about "
            + say.score(asDone.metric(), asDone.honest())
            + ".";
  }

  private static Optional<Finding> policies(SourceReport source) {
    return tried(source).values().stream()
        .filter(own -> POLICIES.containsKey(own.policy()) && !Double.isNaN(own.gain()))
        .max(Comparator.comparingDouble(Tried::gain))
        .map(
            best ->
                Finding.fact(
                    "Keep the winner?",
                    best.gain() > SLIGHT * Math.abs(best.score())
                        ? "On the last two thirds of the test, "
                            + POLICIES.get(best.policy())
                            + " would have beaten keeping the first third's winner by "
                            + Wording.of(source).gap(best.metric(), best.gain())
                            + "."
                        : "Yes: on the last two thirds of the test, neither choosing again nor mixing would have done better than keeping the first third's winner."));
  }

  /** Of the best technique that chooses. */
  private static Optional<Finding> members(SourceReport source) {
    Map<String, Map<String, Double>> weights = new HashMap<>();
    source
        .stored()
        .forEach(
            "choices.csv",
            row ->
                weights
                    .computeIfAbsent(row.text("technique"), unused -> new TreeMap<>())
                    .merge(row.text("member"), row.number("weight"), Double::sum));
    return source.board().rows().stream()
        .filter(row -> weights.containsKey(row.technique()))
        .min(Comparator.comparingInt(Scoreboard.Row::rank))
        .map(
            row -> {
              Map<String, Double> own = requireNonNull(weights.get(row.technique()));
              double all = own.values().stream().mapToDouble(weight -> weight).sum();
              List<String> shares =
                  own.entrySet().stream()
                      .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                      .limit(3)
                      .map(
                          member ->
                              Wording.percent(member.getValue() / all) + " to " + member.getKey())
                      .toList();
              return Finding.fact(
                  "What the fits chose",
                  "Over all its fits, "
                      + Wording.of(source).technique(row)
                      + " gave "
                      + Wording.list(shares)
                      + ".");
            });
  }
}
