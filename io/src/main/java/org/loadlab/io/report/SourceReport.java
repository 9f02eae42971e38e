package org.loadlab.io.report;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.io.stored.FairPlace;
import org.loadlab.io.stored.Recommendation;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.io.table.Table;
import org.loadlab.transforms.analyse.Analysis;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.compare.Twins;
import org.loadlab.transforms.describe.Forecastability;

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
 */
public record SourceReport(
    StoredSource stored,
    Analysis analysis,
    List<FairPlace> fair,
    Optional<Recommendation> recommendation,
    List<Forecastability> forecastability,
    SliceReport slices,
    Twins twins) {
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
        new Twins(analysis.board()));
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

  /** Among those rivals, if there are any. */
  List<Analysis.Regret> regrets() {
    Set<String> rivals = rivalIds();
    return analysis.regrets(technique -> rivals.isEmpty() || rivals.contains(technique));
  }

  /** The unit of the load; none for a competition's series, which may be anything. */
  String unit() {
    return stored.run().manifest().path("inputs").findValuesAsText("format").contains("tsf")
        ? ""
        : "kWh";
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
        Table.ofRecords("regret", Analysis.Regret.class, regrets()),
        Table.ofRecords("impact", Analysis.Impact.class, analysis.impacts()),
        Table.ofRecords("impact-limits", Analysis.Limit.class, analysis.limits()),
        Table.ofRecords("forecastability", Forecastability.class, forecastability),
        Table.ofRecords(
            "entropy-fit", Forecastability.Fit.class, Forecastability.fits(forecastability)));
  }
}
