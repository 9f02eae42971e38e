package org.loadlab.transforms.compare;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.windowing.BoundedWindow;
import org.apache.beam.sdk.transforms.windowing.GlobalWindow;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.analyse.Billing;
import org.loadlab.transforms.analyse.Rank;
import org.loadlab.transforms.analyse.Ranking;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.beam.Batch;
import org.loadlab.transforms.beam.Encoded;
import org.loadlab.transforms.beam.Gather;
import org.loadlab.transforms.beam.Packed;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.money.Market;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

/**
 * Makes the fair leaderboard: one {@link Contest} for each set of scored steps. Repeats of a sample
 * are averaged, and so are the meters under {@code target: each}. Sort the contests by {@link
 * Contest#PRECEDENCE}, and the first one's {@link Contest#choice} is the technique to use.
 *
 * <p>Forecasts without points, and those of techniques that were not given, take no part. The input
 * must be bounded and in the global window.
 *
 * <pre>{@code
 * PCollection<Contest> contests =
 *     forecasts.apply(Compare.of(techniques).withRanking(Rank.by("MAPE"), scores));
 * }</pre>
 */
public final class Compare extends PTransform<PCollection<Forecast>, PCollection<Contest>> {
  private static final int LANES = 8;

  /** What a meter's part of a panel takes in memory, counted in points. */
  private static final int POINTS_OF_A_METER = 32;

  private static final int MOST_POINTS_HELD = 1 << 20;

  private record Shipment(List<StepLosses> totals, Map<String, PanelLosses> panels)
      implements Serializable {
    Shipment() {
      this(new ArrayList<>(), new HashMap<>());
    }

    /** The losses in some shipments, which hold all the meters of their panels. */
    static List<StepLosses> settled(Iterable<Encoded<Shipment>> parcels) {
      List<StepLosses> all = new ArrayList<>();
      Map<String, PanelLosses> panels = new HashMap<>();
      for (Encoded<Shipment> parcel : parcels) {
        Shipment shipment = parcel.open();
        all.addAll(shipment.totals());
        shipment
            .panels()
            .forEach((technique, some) -> panels.merge(technique, some, PanelLosses::add));
      }
      panels.values().forEach(panel -> all.add(panel.losses()));
      return all;
    }
  }

  private final transient List<Technique> techniques;
  private final @Nullable Billing billing;
  private final long seed;
  private final @Nullable Ranking ranking;
  private final transient @Nullable PCollection<Score> scores;

  private Compare(
      List<Technique> techniques,
      @Nullable Billing billing,
      long seed,
      @Nullable Ranking ranking,
      @Nullable PCollection<Score> scores) {
    this.techniques = techniques;
    this.billing = billing;
    this.seed = seed;
    this.ranking = ranking;
    this.scores = scores;
  }

  /** Compares the forecasts of these techniques, by absolute error. Their order breaks ties. */
  public static Compare of(Collection<Technique> techniques) {
    return new Compare(List.copyOf(techniques), null, 1, null, null);
  }

  /** Sets the seed of the bootstrap; 1 by default. */
  public Compare withSeed(long newSeed) {
    return new Compare(techniques, billing, newSeed, ranking, scores);
  }

  /**
   * Follows a ranking. The order and the tests go by the {@link Metric#loss} of its first metric
   * that has one. If none has, the order is the ranking's within each contest, and there is no
   * confidence set. Techniques that miss its thresholds come last, and are chosen only if all do.
   *
   * @param ranked the scores of the same forecasts, as the ranking takes them
   */
  public Compare withRanking(Rank rank, PCollection<Score> ranked) {
    return new Compare(techniques, billing, seed, rank.rule(), ranked);
  }

  /** Also gives the price of information in money, unless there are no prices. */
  @Internal
  public Compare withPrices(@Nullable Market prices) {
    return new Compare(
        techniques, prices == null ? null : new Billing(techniques, prices), seed, ranking, scores);
  }

  @Override
  public PCollection<Contest> expand(PCollection<Forecast> forecasts) {
    Batch.require(forecasts, "Compare");
    Metric metric = ranking == null ? null : ranking.tested().orElse(null);
    List<Gather.Blocks<Score>> gathered =
        scores == null ? List.of() : List.of(Gather.blocks("AllScores", scores));
    Map<String, Listing> listings = Listing.of(techniques);
    boolean anyGiven = listings.values().stream().anyMatch(Listing::given);
    // A panel's window is known only once all its meters are in. A few panels simply meet under
    // one key; more are first settled apart, so that no worker holds every meter of them all.
    long panels =
        techniques.stream()
            .filter(some -> some.get(Decision.TARGET) != Decision.Target.TOTAL)
            .count();
    boolean apart = panels > LANES;
    PCollection<KV<Integer, Encoded<Shipment>>> losses =
        forecasts.apply(
            "Losses", ParDo.of(new LossFn(metric, billing, anyGiven, apart ? panels : 1)));
    if (apart) {
      losses =
          losses
              .apply("GatherPanels", GroupByKey.create())
              .apply("SettlePanels", ParDo.of(new SettleFn()));
    }
    return losses
        .apply("GatherWindows", GroupByKey.create())
        .apply(
            "Test",
            ParDo.of(new TestFn(listings, seed, ranking, gathered))
                .withSideInputs(gathered.stream().map(Gather.Blocks::view).toList()));
  }

  private static int laneOf(StepLosses losses) {
    return Math.floorMod(losses.window().key(), LANES);
  }

  private static final class SettleFn
      extends DoFn<KV<Integer, Iterable<Encoded<Shipment>>>, KV<Integer, Encoded<Shipment>>> {
    @ProcessElement
    public void process(ProcessContext context) {
      Shipment.settled(context.element().getValue()).stream()
          .collect(Collectors.groupingBy(Compare::laneOf))
          .forEach(
              (lane, some) ->
                  context.output(KV.of(lane, new Encoded<>(new Shipment(some, Map.of())))));
    }
  }

  /** Panels take the lanes below zero. */
  private static final class LossFn extends DoFn<Forecast, KV<Integer, Encoded<Shipment>>> {
    private final HashMap<Integer, Shipment> held = new HashMap<>();
    private final @Nullable Metric metric;
    private final @Nullable Billing billing;
    private final boolean anyGiven;
    private final long panelLanes;
    private long points;

    LossFn(@Nullable Metric metric, @Nullable Billing billing, boolean anyGiven, long panelLanes) {
      this.panelLanes = panelLanes;
      this.billing = billing;
      this.anyGiven = anyGiven;
      this.metric = metric;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Forecast forecast = context.element();
      if (forecast.size() == 0 || forecast.trial().networkLevel().coarser()) {
        return;
      }
      StepLosses losses = StepLosses.of(forecast, metric, billing);
      if (forecast.trial().meter().isEmpty()) {
        lane(laneOf(losses)).totals().add(losses);
        points += forecast.size();
      } else {
        points += POINTS_OF_A_METER;
        lane(-1 - (int) Math.floorMod(forecast.trial().technique().hashCode(), panelLanes))
            .panels()
            .merge(
                forecast.trial().technique(),
                new PanelLosses(forecast, losses, metric, anyGiven),
                PanelLosses::add);
      }
      if (points > MOST_POINTS_HELD) {
        ship(context::output);
      }
    }

    @FinishBundle
    public void finish(FinishBundleContext context) {
      ship(
          shipment ->
              context.output(shipment, BoundedWindow.TIMESTAMP_MIN_VALUE, GlobalWindow.INSTANCE));
    }

    private Shipment lane(int lane) {
      return held.computeIfAbsent(lane, unused -> new Shipment());
    }

    private void ship(Consumer<KV<Integer, Encoded<Shipment>>> output) {
      held.forEach((lane, shipment) -> output.accept(KV.of(lane, new Encoded<>(shipment))));
      held.clear();
      points = 0;
    }
  }

  private static final class TestFn
      extends DoFn<KV<Integer, Iterable<Encoded<Shipment>>>, Contest> {
    private final Packed<Map<String, Listing>> listings;
    private final long seed;

    private final @Nullable Ranking ranking;
    private final List<Gather.Blocks<Score>> scores;

    TestFn(
        Map<String, Listing> listings,
        long seed,
        @Nullable Ranking ranking,
        List<Gather.Blocks<Score>> scores) {
      this.ranking = ranking;
      this.scores = scores;
      this.listings = new Packed<>(listings);
      this.seed = seed;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      List<StepLosses> all = Shipment.settled(context.element().getValue());
      Map<String, List<Score>> scored =
          scores.stream()
              .flatMap(blocks -> blocks.read(context).stream())
              .collect(Collectors.groupingBy(score -> score.trial().technique()));
      all.stream()
          .filter(losses -> listings.get().containsKey(losses.technique()))
          .collect(
              Collectors.groupingBy(
                  losses -> losses.window().key(), Collectors.groupingBy(StepLosses::technique)))
          .values()
          .forEach(repeats -> context.output(contest(repeats, scored)));
    }

    private Contest contest(
        Map<String, List<StepLosses>> repeats, Map<String, List<Score>> scored) {
      List<Score> own =
          repeats.keySet().stream()
              .flatMap(
                  id ->
                      requireNonNull(
                          ranking == null ? List.<Score>of() : scored.get(id), "No score for " + id)
                          .stream())
              .toList();
      return new Contest(
          repeats.values().stream().map(StepLosses::meanOf).toList(),
          technique -> requireNonNull(listings.get().get(technique)),
          seed,
          ranking == null ? null : ranking.tested().orElse(ranking.metrics().get(0)),
          ranking == null ? List.of() : ranking.of(own));
    }
  }
}
