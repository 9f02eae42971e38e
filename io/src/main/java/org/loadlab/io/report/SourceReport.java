package org.loadlab.io.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.io.stored.FairPlace;
import org.loadlab.io.stored.Recommendation;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.io.table.Table;
import org.loadlab.transforms.analyse.Analysis;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.analyse.Stake;
import org.loadlab.transforms.compare.Standing;
import org.loadlab.transforms.compare.Twins;
import org.loadlab.transforms.describe.Forecastability;
import org.loadlab.transforms.technique.Decision;

/**
 * All that is known of one source.
 *
 * @param stored its tables
 * @param analysis of its scores
 * @param fair its fair leaderboard
 * @param recommendation the technique to use, unless all saw the future
 * @param forecastability of each of its series
 * @param slices what matters for whom and when
 * @param twins its techniques that are the same in effect
 * @param stakes how far each decision moves the ranking metric
 */
public record SourceReport(
    StoredSource stored,
    Analysis analysis,
    List<FairPlace> fair,
    Optional<Recommendation> recommendation,
    List<Forecastability> forecastability,
    SliceReport slices,
    Twins twins,
    List<Stake> stakes) {
  /** Reads what the analysis of the scores does not hold. */
  public static SourceReport of(StoredSource stored, Analysis analysis) {
    List<FairPlace> fair = stored.fairPlaces();
    List<Forecastability> bests = stored.forecastability();
    return new SourceReport(
        stored,
        analysis,
        fair,
        Recommendation.of(analysis.board(), fair, stored.run().ranking()),
        bests,
        SliceReport.of(stored, analysis.board(), fair, bests),
        new Twins(analysis.board()),
        Stake.of(analysis.board()));
  }

  Scoreboard board() {
    return analysis.board();
  }

  Optional<Scoreboard.Row> recommended() {
    return recommendation.map(Recommendation::row);
  }

  /**
   * Those that the recommended technique was compared with on all its points, and that did not see
   * the future.
   */
  List<FairPlace> rivals() {
    return recommendation.stream()
        .flatMap(chosen -> chosen.group().stream())
        .filter(place -> !place.standing().sawFuture())
        .filter(place -> place.lacking() == 0 || place.recommended())
        .toList();
  }

  Set<String> rivalIds() {
    return rivals().stream().map(place -> place.standing().technique()).collect(Collectors.toSet());
  }

  /** The techniques that miss the thresholds, where the recommended one reaches them. */
  Set<String> passedOver() {
    boolean qualified = recommended().filter(Scoreboard.Row::qualified).isPresent();
    return board().rows().stream()
        .filter(row -> qualified && !row.qualified() && !row.sawFuture())
        .map(Scoreboard.Row::technique)
        .collect(Collectors.toSet());
  }

  /** The rivals that it was chosen from, best first and with twins once. */
  List<Standing> contenders() {
    Set<String> passedOver = passedOver();
    return twins
        .distinct(rivals().stream().map(FairPlace::standing).toList(), Standing::technique)
        .stream()
        .filter(own -> !passedOver.contains(own.technique()))
        .toList();
  }

  /** The recommended technique's place on the fair leaderboard, if the run made one. */
  Optional<FairPlace> recommendedPlace() {
    return recommended()
        .flatMap(
            row ->
                rivals().stream()
                    .filter(own -> own.standing().technique().equals(row.technique()))
                    .findFirst());
  }

  /** The recommended technique's, against the seasonal naive; NaN if that is not known. */
  double skill() {
    int scored = board().metric("Skill");
    return recommendedPlace()
        .map(place -> place.standing().skill())
        .or(() -> recommended().filter(row -> scored >= 0).map(row -> row.scores()[scored]))
        .orElse(Double.NaN);
  }

  /** One of each set of twins: the recommended technique, and then the others by rank. */
  List<Scoreboard.Row> distinct() {
    return twins.distinct(
        Stream.concat(
                recommended().stream(),
                board().rows().stream().sorted(Comparator.comparingInt(Scoreboard.Row::rank)))
            .toList(),
        Scoreboard.Row::technique);
  }

  /** Among the rivals, if there are any, and with twins once. */
  List<Analysis.Regret> regrets() {
    return regrets(
        distinct().stream().map(Scoreboard.Row::technique).collect(Collectors.toSet())::contains);
  }

  private List<Analysis.Regret> regrets(Predicate<String> counted) {
    Set<String> rivals = rivalIds();
    return analysis.regrets(
        counted.and(technique -> rivals.isEmpty() || rivals.contains(technique)));
  }

  /** Whether the study is of the stack, and names no algorithm to set beside it. */
  boolean stackAlone() {
    JsonNode study = stored.run().manifest().path("study");
    return study.has("stacking") && !study.path("decisions").has(Decision.ALGORITHM.name());
  }

  String unit() {
    return stored.run().loadUnit();
  }

  List<Table<?>> tables() {
    return Stream.concat(ofTheWhole().stream(), slices.tables()).toList();
  }

  private List<Table<?>> ofTheWhole() {
    return List.of(
        Table.ofRecords("importance", Analysis.Importance.class, analysis.importance()),
        Table.ofRecords(
            "locked-importance", Analysis.LockedImportance.class, analysis.lockedImportance()),
        Table.ofRecords("interactions", Analysis.Interaction.class, analysis.interactions()),
        Table.ofRecords("trends", Analysis.Trend.class, analysis.trends()),
        Table.ofRecords("monotonicity", Analysis.Monotonicity.class, analysis.monotonicity()),
        Table.ofRecords(
            "metric-correlations", Analysis.Correlation.class, analysis.metricCorrelations()),
        Table.ofRecords(
            "technique-correlations", Analysis.Correlation.class, analysis.techniqueCorrelations()),
        Table.ofRecords("regret", Analysis.Regret.class, regrets(technique -> true)),
        Table.ofRecords("impact", Analysis.Impact.class, analysis.impacts()),
        Table.ofRecords("impact-limits", Analysis.Limit.class, analysis.limits()),
        Table.ofRecords("forecastability", Forecastability.class, forecastability),
        Table.ofRecords(
            "entropy-fit", Forecastability.Fit.class, Forecastability.fits(forecastability)));
  }
}
