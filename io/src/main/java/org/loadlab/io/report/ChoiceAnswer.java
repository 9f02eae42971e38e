package org.loadlab.io.report;

import java.util.ArrayList;
import java.util.List;
import org.loadlab.io.stored.Recommendation;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.compare.Standing;
import org.loadlab.transforms.technique.Decision;

/** The technique to use, and why, without the words of statistics. */
final class ChoiceAnswer {
  private static final String QUESTION = "What should we use?";

  private ChoiceAnswer() {}

  static Answer of(SourceReport source) {
    if (source.stackAlone()) {
      return Answer.plain(
          QUESTION,
          "The stack",
          "It weighs several experts into a range of likely loads for each household.");
    }
    return source
        .recommendation()
        .map(recommendation -> of(source, recommendation))
        .orElseGet(
            () ->
                Answer.plain(
                    QUESTION,
                    "None of these",
                    source.board().rows().isEmpty()
                        ? "No technique could run on this source."
                        : "Every technique used data that would not have been known in time."));
  }

  private static Answer of(SourceReport source, Recommendation recommendation) {
    Scoreboard.Row row = recommendation.row();
    String algorithm = source.board().option(row, Decision.ALGORITHM.name());
    List<String> sentences = new ArrayList<>(List.of(reason(source, recommendation)));
    if (!row.qualified()) {
      sentences.add("It does not reach the study's thresholds.");
    }
    source
        .recommendedPlace()
        .filter(place -> place.from().contains("T") && place.to().contains("T"))
        .ifPresent(
            place ->
                sentences.add(
                    "The test ran from " + day(place.from()) + " to " + day(place.to()) + "."));
    return new Answer(
        QUESTION,
        algorithm,
        source.twins().name(row).substring(algorithm.length()).strip(),
        List.of(),
        sentences);
  }

  private static String day(String time) {
    return time.substring(0, time.indexOf('T'));
  }

  private static String reason(SourceReport source, Recommendation recommendation) {
    List<Standing> rivals = source.contenders();
    if (source.distinct().size() == 1 || rivals.size() == 1) {
      return "It had no rival on the same test.";
    }
    if (rivals.isEmpty()) {
      return "It ranks first among the techniques with the longest test.";
    }
    String all = Wording.count(rivals.size(), "technique");
    if (!recommendation.tested()) {
      return "It ranks first of " + all + ", though its lead may be luck.";
    }
    long close = rivals.stream().filter(Standing::inSet).count();
    if (close == 1) {
      return "It is clearly the best of " + all + ".";
    }
    Standing best = rivals.get(0);
    return "Of "
        + all
        + ", "
        + (close == rivals.size() ? "all" : close)
        + " are too close for this test to tell apart. "
        + (source.recommendedPlace().filter(own -> own.standing().rank() == best.rank()).isPresent()
            ? "This one had the least error."
            : "This is the simplest of them to run, while "
                + source.twins().name(best.technique())
                + " had the least error.");
  }
}
