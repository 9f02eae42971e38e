package org.loadlab.io.report;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.transforms.slice.AlgorithmByTraits;
import org.loadlab.transforms.slice.ScoreByTraits;
import org.loadlab.transforms.slice.Slice;
import org.loadlab.transforms.slice.SliceImportance;

/** Where and for whom the decisions matter, and what a meter's traits foretell. */
record SliceFindings(Wording say) {
  private static final int MOST_NAMED = 3;
  private static final Map<String, String> TRAITS =
      Map.of(
          "size",
          "size",
          "entropy",
          "entropy",
          "daily",
          "strength of the daily cycle",
          "weekly",
          "strength of the weekly cycle",
          "seasonal",
          "strength of the season",
          "weather",
          "response to temperature");

  static List<Finding> of(SourceReport source) {
    SliceFindings findings = new SliceFindings(Wording.of(source));
    SliceReport slices = source.slices();
    return Stream.of(
            findings.importance("When it matters", slices.byTime()),
            findings.importance("For whom it matters", slices.byTrait()),
            slices.algorithms().map(AlgorithmByTraits::verdict).map(findings::algorithms),
            slices.scores().map(SliceFindings::scores))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Finding> importance(String topic, List<SliceImportance> rows) {
    Collection<SliceImportance> leaders =
        rows.stream()
            .collect(
                Collectors.toMap(
                    row -> new Slice(row.by(), row.slice()),
                    row -> row,
                    BinaryOperator.maxBy(Comparator.comparingDouble(SliceImportance::lmg)),
                    LinkedHashMap::new))
            .values();
    if (leaders.size() < 2) {
      return Optional.empty();
    }
    String usual = commonest(leaders, SliceImportance::decision);
    List<SliceImportance> own = rows.stream().filter(row -> row.decision().equals(usual)).toList();
    SliceImportance most = Collections.max(own, Comparator.comparingDouble(SliceImportance::gap));
    SliceImportance least =
        Collections.min(
            own.stream().filter(row -> row.by().equals(most.by())).toList(),
            Comparator.comparingDouble(SliceImportance::gap));
    String winner = commonest(own, SliceImportance::bestOption);
    List<String> otherLeaders =
        named(
            leaders.stream().filter(row -> !row.decision().equals(usual)),
            SliceImportance::decision);
    List<String> otherWinners =
        named(
            own.stream().filter(row -> !row.bestOption().equals(winner)),
            SliceImportance::bestOption);
    return Optional.of(
        Finding.fact(
            topic,
            "The options of "
                + usual
                + " lie furthest apart "
                + phrase(most)
                + ", by "
                + say.gap(most.metric(), most.gap())
                + (least.equals(most)
                    ? ""
                    : " against " + Wording.number(least.gap()) + " " + phrase(least))
                + ". On average, and untested, the best is "
                + winner
                + (otherWinners.isEmpty() ? " throughout" : ", but " + Wording.list(otherWinners))
                + (otherLeaders.isEmpty()
                    ? ""
                    : ". Another decision matters more in places: " + Wording.list(otherLeaders))
                + "."));
  }

  private static String commonest(
      Collection<SliceImportance> rows, Function<SliceImportance, String> part) {
    return Collections.max(
            rows.stream()
                .collect(Collectors.groupingBy(part, LinkedHashMap::new, Collectors.counting()))
                .entrySet(),
            Map.Entry.comparingByValue())
        .getKey();
  }

  private static List<String> named(
      Stream<SliceImportance> rows, Function<SliceImportance, String> part) {
    List<String> all = rows.map(row -> part.apply(row) + " " + phrase(row)).toList();
    return all.size() <= MOST_NAMED
        ? all
        : Stream.concat(
                all.stream().limit(MOST_NAMED - 1),
                Stream.of("others in " + (all.size() - MOST_NAMED + 1) + " more slices"))
            .toList();
  }

  private static String phrase(SliceImportance row) {
    return switch (row.by()) {
      case "season" -> "from " + row.slice();
      case "day" -> "on " + row.slice() + "s";
      case "horizon" -> "at a horizon of " + row.slice();
      default ->
          "for meters with a " + row.slice().replace("middle", "middling") + " " + trait(row.by());
    };
  }

  private static String trait(String name) {
    return TRAITS.getOrDefault(name, name);
  }

  private Finding algorithms(AlgorithmByTraits.Verdict fit) {
    String metric = fit.metric();
    String scores =
        " ("
            + metric
            + " "
            + say.score(metric, fit.byTraits())
            + " against "
            + say.score(metric, fit.oneSize())
            + ", and "
            + say.score(metric, fit.hindsight())
            + " with hindsight)";
    String outcome =
        fit.low() > 0
            ? "beats one size for all"
                + scores
                + ": a high "
                + trait(fit.trait())
                + " favours "
                + fit.whenHigh()
                + " over "
                + fit.whenLow()
            : (fit.high() < 0
                    ? "does worse than one size for all"
                    : "does no better than one size for all, as far as "
                        + Wording.count(fit.meters(), "meter")
                        + " can show")
                + scores;
    return Finding.fact(
        "An algorithm for each meter",
        "On meters that the model had not seen, choosing the algorithm by a meter's traits "
            + (fit.low() > 0 && fit.trait().isEmpty() ? "beats one size for all" + scores : outcome)
            + ".");
  }

  private static Finding scores(ScoreByTraits fit) {
    return Finding.fact(
        "Which meters can be forecast",
        "On meters that the model had not seen, the traits "
            + (fit.rSquared() <= 0
                ? "predict a meter's best "
                    + fit.metric()
                    + " no better than one figure for all does."
                : "explain "
                    + Wording.percent(fit.rSquared())
                    + " of the variance in the logarithm of a meter's best "
                    + fit.metric()
                    + ", which "
                    + (fit.rising() ? "rises" : "falls")
                    + " most with the "
                    + trait(fit.trait())
                    + "."));
  }
}
