package org.loadlab.pipelines.summary;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.io.table.SourceData;
import org.loadlab.pipelines.study.Scoring;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.backtest.Status;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.compare.Twins;
import org.loadlab.transforms.preprocess.Quality;

/** Sums a study's results up for the terminal. */
public record Summaries(String studyFile, Scoring scoring) implements Serializable {
  private static final int LEADERS = 10;
  private static final int REASONS = 3;
  private static final Pattern NEXT_REMARK = Pattern.compile("(?<=\\.) (?=[a-z0-9])");
  private static final Pattern ON_FORECASTS = Pattern.compile("forecasts? of '|given forecast");
  private static final String OTHER_COUNTS = " (the column reason has each technique's count)";

  /** One source's data, what was tried on it, and which techniques lead if it ran. */
  public record Tried(
      SourceData data, List<Trial> trials, List<Ranked> ranking, List<Summary.Leader> leaders) {}

  /** Throws {@link InputException} if a source has no meter to use, or no technique can run. */
  public List<Summary.OfSource> of(List<Tried> sources) {
    List<Summary.OfSource> all =
        sources.stream()
            .map(own -> of(own.data(), own.trials(), own.ranking(), own.leaders()))
            .toList();
    requireATechnique(
        sources.stream().flatMap(source -> source.trials().stream()).toList(),
        sources.stream().flatMap(source -> source.data().quality().stream()).toList());
    return all;
  }

  private Summary.OfSource of(
      SourceData source, List<Trial> trials, List<Ranked> ranking, List<Summary.Leader> leaders) {
    requireAMeter(studyFile, source);
    List<Quality> used = source.quality().stream().filter(Quality::used).toList();
    List<String> notes = new ArrayList<>(DataNotes.of(source));
    notes.addAll(trialNotes(trials));
    if (!ranking.isEmpty() && !ranking.get(0).qualified()) {
      notes.add("no technique qualifies; loosen rank.qualify");
    }
    scoring.rankNames().stream()
        .filter(
            metric ->
                !ranking.isEmpty()
                    && ranking.stream().allMatch(ranked -> Double.isNaN(ranked.score(metric))))
        .forEach(
            metric ->
                notes.add(
                    metric + " is undefined for every technique, so it ranks them all equal"));
    Map<List<Object>, Boolean> runs =
        trials.stream()
            .collect(
                Collectors.toMap(
                    trial -> List.of(trial.technique(), trial.repeat()),
                    trial -> trial.status() == Status.OK,
                    Boolean::logicalOr));
    return new Summary.OfSource(
        source.name(),
        source.simulated()
            || used.stream().allMatch(meter -> meter.meter().startsWith("simulated-")),
        source.quality().size(),
        used.size(),
        DataNotes.range(used.stream().map(Quality::range).toList()),
        source.files().stream()
            .map(
                file ->
                    new Summary.Input(file.name(), file.checksum(), file.description().format()))
            .distinct()
            .toList(),
        notes,
        runs.size(),
        runs.values().stream().filter(ran -> ran).count(),
        leaders);
  }

  /** The first of a ranking. Twins appear once, and take one place. */
  public List<Summary.Leader> leaders(List<Ranked> ranking, Scoreboard board) {
    Twins twins = new Twins(board);
    List<Ranked> best = twins.distinct(ranking, Ranked::technique).stream().limit(LEADERS).toList();
    List<Integer> ranks = best.stream().map(Ranked::rank).toList();
    return best.stream()
        .map(
            ranked ->
                new Summary.Leader(
                    ranks.indexOf(ranked.rank()) + 1,
                    ranked.technique(),
                    twins.name(ranked.technique()),
                    ranked.qualified(),
                    scoring.decisiveNames().stream().map(ranked::score).toList()))
        .toList();
  }

  public static void requireAMeter(String studyFile, SourceData source) {
    if (source.quality().stream().noneMatch(Quality::used)) {
      Quality best =
          Collections.max(source.quality(), Comparator.comparingDouble(Quality::coverage));
      throw new InputException(
          studyFile + ", sources." + Names.printable(source.name()),
          "no meter can be used "
              + DataNotes.range(List.of(best.range()))
              + "; for the best of "
              + source.quality().size()
              + ", "
              + Names.quote(best.meter())
              + ", "
              + best.reason(),
          best.reason().equals(Quality.MOSTLY_FAULTS)
              ? "Cause: " + FaultNotes.asCause(List.of(best))
              : "Lower minCoverage, or set range (auto finds the longest clean one)");
    }
  }

  private static List<String> trialNotes(List<Trial> trials) {
    List<String> notes = new ArrayList<>();
    String what =
        trials.stream().anyMatch(trial -> !trial.meter().isEmpty())
            ? "runs on single meters"
            : "techniques";
    List<Map.Entry<String, Long>> reasons = reasons(trials);
    reasons.stream()
        .limit(REASONS)
        .forEach(
            reason ->
                notes.add(
                    DataNotes.number(reason.getValue())
                        + " of "
                        + DataNotes.number(trials.size())
                        + " "
                        + what
                        + " "
                        + reason.getKey()));
    if (reasons.size() > REASONS) {
      notes.add(
          DataNotes.number(reasons.stream().skip(REASONS).mapToLong(Map.Entry::getValue).sum())
              + " more "
              + what
              + " cannot run for other reasons, which the scores give");
    }
    notes.addAll(remarks(trials));
    List<Trial> unsettled = trials.stream().filter(trial -> trial.unconverged() > 0).toList();
    if (!unsettled.isEmpty()) {
      notes.add(
          DataNotes.count(unsettled.stream().mapToLong(Trial::unconverged).sum(), "fit")
              + " did not converge, in "
              + DataNotes.number(unsettled.size())
              + " of "
              + DataNotes.number(trials.size())
              + " "
              + what
              + "; their forecasts are scored all the same (column unconverged)");
    }
    long seers = trials.stream().filter(Trial::sawFuture).count();
    if (seers > 0) {
      notes.add(
          DataNotes.number(seers)
              + " of "
              + DataNotes.number(trials.size())
              + " "
              + what
              + " use data from after the origin, as the study asks; their scores flatter them (column sawFuture)");
    }
    return notes;
  }

  /**
   * What the trials that ran remark. A reason may join several remarks, and those on missing
   * forecasts are all told, each once, though their counts differ between techniques.
   */
  private static List<String> remarks(List<Trial> trials) {
    Map<Boolean, List<String>> onForecasts =
        trials.stream()
            .filter(trial -> trial.status() == Status.OK && !trial.reason().isEmpty())
            .map(Trial::reason)
            .distinct()
            .flatMap(NEXT_REMARK::splitAsStream)
            .map(remark -> remark.replaceFirst("\\.$", ""))
            .distinct()
            .sorted()
            .collect(Collectors.partitioningBy(ON_FORECASTS.asPredicate()));
    Map<String, String> byKind = new LinkedHashMap<>();
    for (String remark : onForecasts.getOrDefault(true, List.of())) {
      byKind.merge(
          remark.replaceFirst("\\d+ of \\d+", ""),
          remark,
          (first, other) -> first.endsWith(OTHER_COUNTS) ? first : first + OTHER_COUNTS);
    }
    return Stream.concat(
            onForecasts.getOrDefault(false, List.of()).stream().limit(REASONS),
            byKind.values().stream())
        .toList();
  }

  /** Why trials did not run, commonest first. */
  private static List<Map.Entry<String, Long>> reasons(List<Trial> trials) {
    return trials.stream()
        .filter(trial -> trial.status() != Status.OK)
        .collect(
            Collectors.groupingBy(
                trial -> Names.of(trial.status()) + ": " + trial.reason(),
                TreeMap::new,
                Collectors.counting()))
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .toList();
  }

  /** Throws {@link InputException} if every technique was skipped or failed. */
  private void requireATechnique(List<Trial> trials, List<Quality> meters) {
    if (trials.stream().noneMatch(trial -> trial.status() == Status.OK)) {
      List<Map.Entry<String, Long>> reasons = reasons(trials);
      // Faults explain only the lack of anything to score.
      String fault =
          reasons.stream().anyMatch(reason -> reason.getKey().contains("filled in"))
              ? FaultNotes.asCause(meters)
              : "";
      throw new InputException(
          studyFile + ", decisions",
          "no technique can run",
          reasons.stream()
                  .limit(REASONS)
                  .map(reason -> reason.getKey().replaceFirst("^\\w+: ", ""))
                  .collect(joining(" Also: ", "Cause: ", ""))
                  .replaceFirst("\\.$", "")
              + (fault.isEmpty() ? "" : ". Also: " + fault));
    }
  }
}
