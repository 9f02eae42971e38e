package org.loadlab.io.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.loadlab.io.stored.FairPlace;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.technique.Decision;

/**
 * How far the recommended forecast misses in the load's own unit, beside the baseline and the
 * forecasts of others. A network is judged by its total, since a mean over levels is no load.
 */
record ErrorAnswer(SourceReport source, Wording say, Scoreboard.Row chosen) {
  private static final String QUESTION = "How good is it?";
  private static final String MAE = "MAE";
  private static final String BASELINE = "the baseline, which repeats the last week or season";
  private static final int MOST_GIVEN = 3;
  private static final Map<String, String> STEPS =
      Map.of(
          "15m",
          "quarter hour",
          "30m",
          "half hour",
          "1h",
          "hour",
          "1d",
          "day",
          "24h",
          "day",
          "1w",
          "week");

  static Answer of(SourceReport source) {
    if (source.stackAlone()) {
      return ofTheStack(source);
    }
    return source
        .recommended()
        .map(chosen -> new ErrorAnswer(source, Wording.of(source), chosen).answer())
        .orElseGet(
            () ->
                Answer.plain(
                    QUESTION,
                    "Not known",
                    "No technique has a score that it could repeat in service."));
  }

  private static Answer ofTheStack(SourceReport source) {
    List<Answer.Bar> bars = new ArrayList<>();
    for (String file : List.of("losses.csv", "baseline-losses.csv")) {
      source
          .stored()
          .forEach(
              file,
              row -> {
                double crps = row.number("crps");
                if (!Double.isNaN(crps)) {
                  bars.add(
                      new Answer.Bar(
                          row.text("model"),
                          crps,
                          Wording.of(source).score("CRPS", crps),
                          row.text("model").equals(HouseholdFindings.STACK)));
                }
              });
    }
    bars.sort(Comparator.comparingDouble(Answer.Bar::size));
    return new Answer(
        QUESTION,
        bars.stream()
            .filter(Answer.Bar::marked)
            .map(bar -> bar.text() + " off")
            .findFirst()
            .orElse("Not known"),
        "for one household, by CRPS",
        bars,
        List.of("CRPS is the average miss of a forecast that gives a range. Shorter is better."));
  }

  private Answer answer() {
    double own = error(chosen);
    if (Double.isNaN(own)) {
      String metric = source.board().metrics().get(0).name();
      double score = chosen.scores()[0];
      return Answer.plain(
          QUESTION,
          Double.isNaN(score) ? "Not known" : metric + " of " + say.score(metric, score),
          "Add MAE to the study's metrics to see the error in the load's own unit.");
    }
    List<Answer.Bar> bars = new ArrayList<>(List.of(bar(algorithm(chosen), own, true)));
    List<String> sentences = new ArrayList<>();
    double load = overDays(chosen, "meanLoad");
    if (load > 0) {
      sentences.add("That is " + Wording.percent(own / load) + " of the mean load.");
    }
    double baseline = baseline(own);
    if (baseline > 0) {
      bars.add(bar("baseline", baseline, false));
      sentences.add(against(own, baseline, BASELINE) + luck(own < baseline));
    } else if (!Double.isNaN(source.skill())) {
      sentences.add(against(1 - source.skill(), 1, BASELINE + ", on average over its series"));
    }
    for (Scoreboard.Row given : given()) {
      bars.add(bar(algorithm(given) + " (given)", error(given), false));
      sentences.add(against(own, error(given), "the given forecast, " + algorithm(given)));
    }
    if (source.rivals().stream().noneMatch(FairPlace::given)
        && source.fair().stream().anyMatch(FairPlace::given)) {
      sentences.add(
          "No given forecast covers the whole test, so the findings compare those apart.");
    }
    return new Answer(
        QUESTION,
        say.score(MAE, own) + " off",
        "in the average "
            + step()
            + (isNetwork()
                ? ", for the total"
                : target().equals("each") ? ", for the average meter" : ""),
        bars.size() > 1 ? bars : List.of(),
        sentences);
  }

  private Answer.Bar bar(String name, double error, boolean marked) {
    return new Answer.Bar(name, error, say.score(MAE, error), marked);
  }

  private static String against(double own, double other, String name) {
    double change = own / other - 1;
    return Math.abs(change) < 0.0005 || own == other
        ? "It misses by as much as " + name + "."
        : "It misses by "
            + (other > 0 ? Wording.percent(change) + " " : "")
            + (change < 0 ? "less" : "more")
            + " than "
            + name
            + ".";
  }

  private String luck(boolean ahead) {
    return source
        .recommendedPlace()
        .filter(place -> ahead && place.standing().pAgainstBaseline() >= Wording.SIGNIFICANT)
        .map(place -> " That lead may be luck.")
        .orElse("");
  }

  /** Those that were scored on all the same points, each once. */
  private List<Scoreboard.Row> given() {
    Set<String> ids =
        source.rivals().stream()
            .filter(FairPlace::given)
            .map(place -> place.standing().technique())
            .collect(Collectors.toSet());
    Set<String> told = new HashSet<>(Set.of(algorithm(chosen)));
    return source.board().rows().stream()
        .sorted(Comparator.comparingInt(Scoreboard.Row::rank))
        .filter(row -> ids.contains(row.technique()) && told.add(algorithm(row)))
        .limit(MOST_GIVEN)
        .filter(row -> !Double.isNaN(error(row)))
        .toList();
  }

  private double error(Scoreboard.Row row) {
    int place = source.board().metric(MAE);
    if (place < 0) {
      return overDays(row, MAE);
    }
    return isNetwork() ? ofTheTotal(row) : row.scores()[place];
  }

  private double ofTheTotal(Scoreboard.Row network) {
    List<Double> levels = new ArrayList<>();
    source
        .stored()
        .forEach(
            "level-scores.csv",
            row -> {
              if (row.text("technique").equals(network.technique())
                  && row.text("level").equals("total")) {
                levels.add(row.number(MAE));
              }
            });
    return levels.isEmpty() ? Double.NaN : levels.get(0);
  }

  /** An older folder has only the skill, which gives the baseline's error for a single series. */
  private double baseline(double own) {
    double measured = overDays(chosen, "baselineMAE");
    if (!Double.isNaN(measured) || !target().equals("total")) {
      return measured;
    }
    return source.skill() < 1 ? own / (1 - source.skill()) : Double.NaN;
  }

  /** The mean of a column of the daily errors over all points; NaN if the run has none. */
  private double overDays(Scoreboard.Row technique, String column) {
    double[] sums = new double[2];
    source
        .stored()
        .forEach(
            "error-days.csv",
            row -> {
              if (row.text("technique").equals(technique.technique())) {
                sums[0] += row.number("n") * row.number(column);
                sums[1] += row.number("n");
              }
            });
    return sums[0] / sums[1];
  }

  private String step() {
    String step = source.board().option(chosen, Decision.STEP.name());
    if (step.equals("data")) {
      List<String> own =
          source
              .stored()
              .read(
                  "data-quality.csv",
                  row -> row.flag("used") && row.has("step") ? row.text("step") : "")
              .stream()
              .filter(some -> !some.isEmpty())
              .distinct()
              .toList();
      step = own.size() == 1 ? own.get(0) : "";
    }
    return STEPS.getOrDefault(step, step.matches("\\d+[a-z]+") ? "step of " + step : "step");
  }

  private String algorithm(Scoreboard.Row row) {
    return source.board().option(row, Decision.ALGORITHM.name());
  }

  private String target() {
    return source.board().option(chosen, Decision.TARGET.name()).toLowerCase(Locale.ROOT);
  }

  private boolean isNetwork() {
    return target().startsWith("{");
  }
}
