package org.loadlab.transforms.compare;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.compare.StepLosses.Track;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.technique.Decision;

/**
 * Techniques that forecast the same steps of the same target, and so can be compared. Without an
 * {@code issue} they also forecast them at the same times. Each combination of issue, delay and
 * foresight has a confidence set and a choice of its own.
 */
public final class Contest implements Serializable {
  /**
   * The contest to take a recommendation from comes first: one with a technique that did not see
   * the future, then one whose choice has the issue, delay and foresight that were listed first,
   * then one whose choice qualifies, then the one with the most points, then the one whose options
   * were listed first.
   */
  public static final Comparator<Contest> PRECEDENCE =
      Comparator.<Contest>comparingInt(
              contest -> contest.choices.isEmpty() ? Integer.MAX_VALUE : contest.choices.firstKey())
          .thenComparing(contest -> contest.choice().filter(contest::qualifies).isEmpty())
          .thenComparingLong(contest -> -contest.points())
          .thenComparingInt(contest -> contest.firstListed);

  /** What techniques are compared by, if no metric of their ranking can be tested. */
  @Internal public static final String BY_RANK = "rank";

  /** The decisions that are the user's facts, and which a recommendation never crosses. */
  @Internal
  public static final List<Decision<?>> FACTS =
      List.of(Decision.ISSUE, Decision.DELAY, Decision.FORESIGHT);

  /**
   * What is known of a technique beside its {@link Standing}.
   *
   * @param facts the place of its issue, delay and foresight among their combinations
   * @param qualified whether it reaches the ranking's thresholds
   * @param given whether it is someone else's forecast
   * @param lacking how many points it has no forecast for
   * @param chosen whether it is the choice for its facts
   * @param overChosen its loss over that choice's, on the points that both have
   * @param pAgainstChosen of the Diebold-Mariano test on those points
   * @param lossSkill its skill by the loss that was tested against the seasonal naive
   * @param baselineBy the metric of that loss; empty for the absolute error
   */
  @Internal
  public record Details(
      int facts,
      boolean qualified,
      boolean given,
      int lacking,
      boolean chosen,
      double overChosen,
      double pAgainstChosen,
      double lossSkill,
      String baselineBy)
      implements Serializable {}

  private final Window window;
  private final int firstListed;
  private final String comparedBy;
  private final List<Standing> standings = new ArrayList<>();
  private final Map<String, Details> details = new HashMap<>();
  private final TreeMap<Integer, Standing> choices = new TreeMap<>();
  private final List<InformationPrice> information;
  private final @Nullable Policies policies;

  /**
   * Ranks and tests some techniques.
   *
   * @param metric whose losses the entries hold if it has any, else the first that ranks; null if
   *     there is no ranking to follow
   * @param ranks of just these techniques
   */
  Contest(
      List<StepLosses> entries,
      Function<String, Listing> listed,
      long seed,
      @Nullable Metric metric,
      List<Ranked> ranks) {
    comparedBy = metric == null ? "" : metric.loss().isPresent() ? metric.name() : BY_RANK;
    List<Contender> ordered = inOrder(entries, listed, ranks, comparedBy.equals(BY_RANK));
    firstListed = ordered.stream().mapToInt(own -> own.listing().place()).min().orElseThrow();
    window = ordered.get(0).losses().window();
    Map<Integer, Rivals> byFacts =
        ordered.stream()
            .collect(
                Collectors.groupingBy(
                    own -> own.listing().facts(),
                    Collectors.collectingAndThen(
                        Collectors.toList(),
                        some -> new Rivals(some, comparedBy.equals(BY_RANK), seed))));
    Contender best = ordered.stream().filter(Contender::honest).findFirst().orElse(ordered.get(0));
    for (int i = 0; i < ordered.size(); i++) {
      Contender own = ordered.get(i);
      Rivals rivals = requireNonNull(byFacts.get(own.listing().facts()));
      boolean tied = i > 0 && own.against(ordered.get(i - 1)) == 0;
      enter(own, tied ? standings.get(i - 1).rank() : i + 1, rivals, rivals.best().orElse(best));
    }
    policies =
        choices.isEmpty() || comparedBy.equals(BY_RANK)
            ? null
            : Policies.of(
                    ordered.stream()
                        .filter(own -> own.listing().facts() == choices.firstKey())
                        .toList(),
                    seed)
                .orElse(null);
    information =
        metric == null
            ? List.of()
            : InformationPrice.of(
                ordered,
                metric,
                ranks.stream()
                    .collect(
                        Collectors.toMap(Ranked::technique, ranked -> ranked.score(metric.name()))),
                seed);
  }

  private static List<Contender> inOrder(
      List<StepLosses> entries,
      Function<String, Listing> listed,
      List<Ranked> ranks,
      boolean byRank) {
    Map<String, Ranked> places =
        ranks.stream().collect(Collectors.toMap(Ranked::technique, ranked -> ranked));
    List<Contender> contenders = new ArrayList<>();
    for (StepLosses entry : entries) {
      Ranked ranked = places.get(entry.technique());
      int lacking = entry.lacking().size();
      double merit =
          byRank
              ? requireNonNull(ranked).rank()
              : lacking == 0 ? entry.total(Track.OWN) : asIfWhole(entry, entries, listed);
      contenders.add(
          new Contender(
              entry,
              listed.apply(entry.technique()),
              ranked == null || ranked.qualified(),
              lacking,
              (float) merit));
    }
    Comparator<Contender> byMerit = Contender::against;
    contenders.sort(byMerit.thenComparingInt(own -> own.listing().place()));
    return contenders;
  }

  /**
   * The loss of a forecast that lacks points, in proportion to that of the best that lacks none.
   */
  private static double asIfWhole(
      StepLosses entry, List<StepLosses> entries, Function<String, Listing> listed) {
    int facts = listed.apply(entry.technique()).facts();
    return entries.stream()
        .filter(
            other -> listed.apply(other.technique()).facts() == facts && other.lacking().isEmpty())
        .min(
            Comparator.<StepLosses>comparingDouble(other -> other.total(Track.OWN))
                .thenComparing(StepLosses::technique))
        .map(other -> entry.over(other) * other.total(Track.OWN))
        .filter(Double::isFinite)
        .orElseGet(() -> StatUtils.mean(entry.known(Track.OWN)) * entry.byStep(Track.OWN).length);
  }

  private void enter(Contender own, int rank, Rivals rivals, Contender best) {
    StepLosses losses = own.losses();
    Trial trial = losses.trial();
    boolean byRank = comparedBy.equals(BY_RANK);
    Standing standing =
        new Standing(
            trial.technique(),
            rank,
            losses.skill(),
            rivals.inSet(own),
            rivals.pValue(own),
            byRank ? Double.NaN : losses.pAgainst(best.losses()),
            losses.pAgainstBaseline(),
            trial.sawFuture(),
            trial.meters(),
            trial.engines());
    standings.add(standing);
    Optional<StepLosses> choice = rivals.choice().map(Contender::losses);
    boolean chosen = choice.filter(some -> some.technique().equals(own.technique())).isPresent();
    if (chosen) {
      choices.put(own.listing().facts(), standing);
    }
    String baselineBy = byRank || losses.has(Track.PLAIN) ? "" : comparedBy;
    details.put(
        own.technique(),
        new Details(
            own.listing().facts(),
            own.qualified(),
            own.listing().given(),
            own.lacking(),
            chosen,
            choice.map(losses::over).orElse(Double.NaN),
            choice.map(losses::pAgainst).orElse(Double.NaN),
            // Where the seasonal naive has no forecast at all, the entry's own losses stand in for
            // it.
            baselineBy.isEmpty() || Double.isNaN(losses.skill())
                ? losses.skill()
                : 1 - losses.total(Track.OWN) / losses.total(Track.BASELINE),
            baselineBy));
  }

  /** More about one of its techniques. */
  @Internal
  public Details details(Standing standing) {
    return requireNonNull(details.get(standing.technique()));
  }

  /** Ways of choosing among the rivals of its {@link #choice}, if there are any to try. */
  @Internal
  public Optional<Policies> policies() {
    return Optional.ofNullable(policies);
  }

  /** What each option of what is known is worth, as far as its techniques show. */
  @Internal
  public List<InformationPrice> information() {
    return information;
  }

  /** The name of the metric whose loss was tested, {@link #BY_RANK}, or empty without a ranking. */
  @Internal
  public String comparedBy() {
    return comparedBy;
  }

  /** Whether one of its techniques reaches the ranking's thresholds. */
  @Internal
  public boolean qualifies(Standing standing) {
    return details(standing).qualified();
  }

  /** A technique's skill by the loss that was tested. */
  @Internal
  public double lossSkill(Standing standing) {
    return details(standing).lossSkill();
  }

  /** Best first. */
  public List<Standing> standings() {
    return List.copyOf(standings);
  }

  /**
   * The member of the confidence set with the fewest meters, then the fewest engines, then the best
   * rank. It has the first-listed issue, delay and foresight that do not see the future. A given
   * forecast that lacks points is chosen only if nothing else can be.
   */
  public Optional<Standing> choice() {
    return choices.values().stream().findFirst();
  }

  /** How many points were scored, over all meters. Under an issue each step counts once. */
  public long points() {
    return window.points();
  }

  /** The first scored step, as the outputs write it; empty for unrelated series. */
  public String from() {
    return window.from();
  }

  /** The last scored step. */
  public String to() {
    return window.to();
  }

  /** The first of its meters by name; empty for a total. */
  @Internal
  public String firstMeter() {
    return window.meter();
  }
}
