package org.loadlab.io.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.transforms.analyse.Analysis;
import org.loadlab.transforms.describe.Forecastability;

/** What the scores teach beside the winner, by the ranking metric. */
record Lessons(SourceReport source, Wording say, String metric) {
  private static final double WORTH_NAMING = 0.02;
  private static final double SMALL_SHARE = 0.01;

  static List<Finding> of(SourceReport source) {
    Lessons lessons =
        new Lessons(source, Wording.of(source), source.board().metrics().get(0).name());
    return Stream.of(
            lessons.importance(),
            lessons.sampling(),
            lessons.strategy("clusterCount", "Clusters"),
            lessons.strategy("modelStep", "The model's step"),
            lessons.regret(),
            lessons.money(),
            lessons.entropy())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Finding> importance() {
    List<Analysis.Importance> shares =
        source.analysis().importance().stream()
            .filter(own -> own.metric().equals(metric))
            .sorted(Comparator.comparingDouble(own -> -own.lmg()))
            .toList();
    if (shares.size() < 2) {
      return source.board().decisions().size() < 2
          ? Optional.empty()
          : Optional.of(
              Finding.fact(
                  "What mattered",
                  "No decision can be weighed: "
                      + metric
                      + " is undefined or never changes, or the decisions have over a thousand options."));
    }
    Function<Analysis.Importance, String> share =
        own -> own.decision() + " (" + Wording.percent(own.lmg()) + ")";
    List<String> next =
        shares.stream()
            .skip(1)
            .limit(2)
            .filter(own -> own.lmg() >= WORTH_NAMING)
            .map(share)
            .toList();
    String pair =
        source.analysis().interactions().stream()
            .filter(own -> own.metric().equals(metric) && own.share() >= WORTH_NAMING)
            .max(Comparator.comparingDouble(Analysis.Interaction::share))
            .map(
                own ->
                    " The strongest interaction, of "
                        + own.decision()
                        + " with "
                        + own.other()
                        + ", explains another "
                        + Wording.percent(own.share())
                        + ": choose those two together.")
            .orElse("");
    return Optional.of(
        Finding.fact(
            "What mattered",
            "Taken one at a time, the decisions explain "
                + Wording.percent(shares.get(0).rSquared())
                + " of the variance in "
                + metric
                + ". The largest part of that is due to "
                + share.apply(shares.get(0))
                + (next.isEmpty() ? "" : ", then " + Wording.list(next))
                + "."
                + smallShares(shares)
                + pair));
  }

  /** A small share may only mean that some algorithms ignore a decision, so its stake decides. */
  private String smallShares(List<Analysis.Importance> shares) {
    Set<String> small =
        shares.stream()
            .filter(own -> own.lmg() < SMALL_SHARE)
            .map(Analysis.Importance::decision)
            .collect(Collectors.toSet());
    return source.stakes().stream()
        .filter(stake -> small.contains(stake.decision()))
        .map(
            stake ->
                stake.families() == 0
                    ? " Every algorithm here ignores "
                        + stake.decision()
                        + ", so the study says nothing of it."
                    : stake.largestShare() < SMALL_SHARE
                        ? " Even where it applies, " + stake.decision() + " hardly mattered."
                        : " Where it applies, "
                            + stake.decision()
                            + " is worth up to "
                            + say.gap(metric, stake.largest())
                            + ".")
        .collect(Collectors.joining());
  }

  private Optional<Finding> sampling() {
    List<Analysis.Limit> limits =
        source.analysis().limits().stream()
            .filter(limit -> limit.metric().equals(metric) && limit.decision().equals("sampleSize"))
            .toList();
    if (limits.isEmpty()) {
      return Optional.empty();
    }
    Analysis.Limit limit =
        limits.stream()
            .filter(own -> own.tolerance() == 2.5)
            .findFirst()
            .orElse(limits.get(limits.size() / 2));
    double all = impacts("sampleSize").mapToDouble(Analysis.Impact::size).max().orElseThrow();
    int draws = impacts("sampleSize").mapToInt(Analysis.Impact::draws).max().orElseThrow();
    return Optional.of(
        Finding.fact(
            "How few meters",
            (limit.safeSize() >= all
                    ? "No sample that was tried"
                    : "A sample of " + meters(limit.safeSize()))
                + " stays within %s of reading all %s%s, on average over the techniques."
                    .formatted(
                        say.gap(metric, limit.tolerance()),
                        Wording.number(all),
                        draws > 1 ? " in nine draws of ten" : "")
                + (Double.isNaN(limit.safeCrossing())
                    ? ""
                    : " Between the sizes tried, the limit lies at about "
                        + meters(Math.ceil(limit.safeCrossing()))
                        + ".")
                + (draws == 1
                    ? " Only one sample of each size was drawn, and yours may do worse; set repeats to see by how much."
                    : " That rests on "
                        + draws
                        + " draws of each size"
                        + (Double.isNaN(limit.crossing())
                            ? "."
                            : "; for their mean, the limit is about "
                                + meters(Math.ceil(limit.crossing()))
                                + "."))));
  }

  private static String meters(double size) {
    return Wording.count(Math.round(size), "meter");
  }

  private Stream<Analysis.Impact> impacts(String decision) {
    return source.analysis().impacts().stream()
        .filter(impact -> impact.metric().equals(metric) && impact.decision().equals(decision));
  }

  private Optional<Finding> strategy(String decision, String topic) {
    List<Analysis.Impact> points =
        impacts(decision).sorted(Comparator.comparingDouble(Analysis.Impact::mean)).toList();
    if (points.isEmpty()) {
      return Optional.empty();
    }
    Analysis.Impact best = points.get(0);
    Analysis.Impact worst = points.get(points.size() - 1);
    String reference =
        points.stream().filter(point -> point.mean() == 0).findFirst().orElseThrow().option();
    return Optional.of(
        Finding.fact(
            topic,
            "Against "
                + decision
                + " "
                + reference
                + ", and on average over the techniques, "
                + (best.mean() < 0
                    ? "the best option ("
                        + best.option()
                        + ") gains "
                        + say.gap(metric, best.mean())
                    : "no option gains anything")
                + (worst.mean() > 0
                    ? ", and the worst ("
                        + worst.option()
                        + ") loses "
                        + say.gap(metric, worst.mean())
                    : "")
                + "."));
  }

  /**
   * Of the penalties that weigh both kinds of error, since one that weighs only one is won by any
   * biased forecast.
   */
  private Optional<Finding> regret() {
    return source.regrets().stream()
        .filter(own -> own.metric().matches("P[TM]\\..*") && own.bestScore() > 0)
        .max(Comparator.comparingDouble(own -> own.regret() / own.bestScore()))
        .map(
            own ->
                Finding.fact(
                    "The metric",
                    own.regret() == 0
                        ? "The best technique by "
                            + own.chosenBy()
                            + " is also the best by every two-sided penalty."
                        : "If penalties are what counts, choosing by "
                            + own.chosenBy()
                            + " costs up to "
                            + Wording.percent(own.regret() / own.bestScore())
                            + " more: by the penalty "
                            + own.metric()
                            + ", its winner ranks "
                            + own.rank()
                            + " of "
                            + own.techniques()
                            + "."));
  }

  private Optional<Finding> money() {
    record Total(String technique, double paid, double perfect) {}
    Set<String> rivals = source.rivalIds();
    List<Total> totals =
        source
            .stored()
            .read(
                "costs.csv",
                row -> new Total(row.text("technique"), row.number("total"), row.number("perfect")))
            .stream()
            .filter(total -> rivals.contains(total.technique()))
            .toList();
    return source
        .recommended()
        .flatMap(
            chosen ->
                totals.stream()
                    .filter(total -> total.technique().equals(chosen.technique()))
                    .findFirst())
        .map(
            own -> {
              Total least = Collections.min(totals, Comparator.comparingDouble(Total::paid));
              return Finding.fact(
                  "Money",
                  "At your prices the recommended technique's test would have cost "
                      + Wording.number(own.paid())
                      + ", against "
                      + Wording.number(own.perfect())
                      + " for a perfect forecast with free data. "
                      + (least.paid() < own.paid()
                          ? "The cheapest on the same points, "
                              + say.technique(least.technique())
                              + ", saves "
                              + Wording.number(own.paid() - least.paid())
                              + "."
                          : "None on the same points is cheaper."));
            });
  }

  private Optional<Finding> entropy() {
    List<String> fits =
        Forecastability.fits(source.forecastability()).stream()
            .filter(fit -> fit.by().equals("all"))
            .map(
                fit ->
                    Wording.percent(fit.rSquared())
                        + " by "
                        + fit.metric()
                        + (fit.slope() < 0 ? " (which falls as entropy rises)" : ""))
            .toList();
    return fits.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.fact(
                "Entropy",
                "A series' sample entropy explains this much of the variance in its best score: "
                    + Wording.list(fits)
                    + "."));
  }
}
