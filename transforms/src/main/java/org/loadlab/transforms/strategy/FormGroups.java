package org.loadlab.transforms.strategy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.beam.Batch;
import org.loadlab.transforms.beam.Gather;
import org.loadlab.transforms.numerics.FixedPointSums;
import org.loadlab.transforms.preprocess.Home;
import org.loadlab.transforms.series.Appliance;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.strategy.cluster.ClusterViews;
import org.loadlab.transforms.strategy.cluster.FindClusters;
import org.loadlab.transforms.strategy.leaders.AttachLeaders;
import org.loadlab.transforms.strategy.leaders.FindLeaders;
import org.loadlab.transforms.strategy.leaders.LeaderRequest;
import org.loadlab.transforms.strategy.leaders.Leads;
import org.loadlab.transforms.strategy.sample.Population;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/**
 * Turns repaired meters into the series that techniques forecast: the total, samples, clusters,
 * single meters or the nodes of a network, each at its step. Sums are made by {@code Combine}, so
 * no worker holds all meters.
 *
 * <p>It takes one series for each meter, without gaps. Techniques that need the same series share a
 * {@link Group}. The input must be bounded and in the global window.
 *
 * <pre>{@code
 * List<Technique> techniques = List.of(Technique.of("linreg").with("clusterCount", "4"));
 * PCollection<Group> groups = meters.apply(Repair.gaps()).apply(FormGroups.by(techniques));
 * }</pre>
 */
public final class FormGroups extends PTransform<PCollection<Series>, PCollection<Group>> {
  /** The groups, in {@link #withMemberships}' result. */
  @Internal public static final TupleTag<Group> GROUPS = new TupleTag<>("groups");

  /** Each meter's cluster and weight, in {@link #withMemberships}' result. */
  @Internal public static final TupleTag<Membership> MEMBERSHIPS = new TupleTag<>("memberships");

  /**
   * How the meters lead one another, in {@link #withMemberships}' result if some technique has
   * leaders.
   */
  @Internal public static final TupleTag<Leads> LEADS = new TupleTag<>("leads");

  private final List<Technique> strategies;
  private final long seed;
  private final int repeats;
  private final transient @Nullable PCollection<Attributes> attributes;

  private final transient @Nullable PCollection<Appliance> appliances;
  private final @Nullable StationRule stations;

  private FormGroups(
      List<Technique> strategies,
      long seed,
      int repeats,
      @Nullable PCollection<Attributes> attributes,
      @Nullable PCollection<Appliance> appliances,
      @Nullable StationRule stations) {
    this.stations = stations;
    this.appliances = appliances;
    this.strategies = strategies;
    this.seed = seed;
    this.repeats = repeats;
    this.attributes = attributes;
  }

  /** The groups that these techniques need. Give the same techniques to the backtest. */
  public static FormGroups by(Collection<Technique> techniques) {
    if (techniques.isEmpty()) {
      throw new IllegalArgumentException("No techniques");
    }
    if (Strategy.screens(techniques).size() > 1) {
      throw new IllegalArgumentException(
          "The techniques differ in screen, which is applied before groups are formed."
              + " Give each screen its own Repair.withScreen, FormGroups and Backtest");
    }
    return new FormGroups(Strategy.distinct(techniques), 1, 1, null, null, null);
  }

  /** Sets the seed of samples and clusters; 1 by default. */
  public FormGroups withSeed(long newSeed) {
    return new FormGroups(strategies, newSeed, repeats, attributes, appliances, stations);
  }

  /** Draws each sample so many times; once by default. */
  public FormGroups withRepeats(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("Repeats must be at least 1: " + count);
    }
    return new FormGroups(strategies, seed, count, attributes, appliances, stations);
  }

  /** Gives what levels, and clustering by attribute or by location, need. */
  public FormGroups withAttributes(PCollection<Attributes> known) {
    return new FormGroups(strategies, seed, repeats, known, appliances, stations);
  }

  /** Gives what the decision {@code separate} needs. Their gaps are filled as their homes' were. */
  public FormGroups withAppliances(PCollection<Appliance> metered) {
    return new FormGroups(strategies, seed, repeats, attributes, metered, stations);
  }

  /**
   * Gives each meter, and each node of a network, its own weather stations. It needs attributes.
   */
  public FormGroups withStations(StationRule rule) {
    return new FormGroups(strategies, seed, repeats, attributes, appliances, rule);
  }

  /** The same transform, giving both {@link #GROUPS} and {@link #MEMBERSHIPS}. */
  @Internal
  public PTransform<PCollection<Series>, PCollectionTuple> withMemberships() {
    return PTransform.compose("FormGroups", this::form);
  }

  @Override
  public PCollection<Group> expand(PCollection<Series> meters) {
    return form(meters).get(GROUPS);
  }

  /**
   * Whether some techniques' groups are sums or single meters, and so can be formed {@link #here}.
   */
  @Internal
  public static boolean arePlain(List<Technique> techniques) {
    return Strategy.screens(techniques).size() == 1
        && LeaderRequest.of(techniques).isEmpty()
        && techniques.stream()
            .noneMatch(
                some ->
                    Strategy.clusters(some)
                        || some.levels().isPresent()
                        || some.find(Decision.SEPARATE).isPresent());
  }

  /** The same groups in this process, without a pipeline, if they {@link #arePlain}. */
  @Internal
  public List<Group> here(List<Series> meters, Consumer<Membership> memberships) {
    List<Home> homes = meters.stream().map(Home::bare).toList();
    Population population = Population.of(homes.stream().map(FormGroups::enrol).toList());
    List<Technique> single = aimedAt(Decision.Target.EACH);
    List<Group> groups =
        new ArrayList<>(
            AddUp.here(
                homes, population, Draw.all(strategies, repeats, population, seed), memberships));
    homes.forEach(home -> groups.addAll(EachMeter.groups(home, single, population.size())));
    return groups;
  }

  private List<Technique> aimedAt(Decision.Target target) {
    return strategies.stream().filter(strategy -> strategy.get(Decision.TARGET) == target).toList();
  }

  private PCollectionTuple form(PCollection<Series> meters) {
    Batch.require(meters, "FormGroups");
    if (attributes != null) {
      Batch.require(attributes, "FormGroups");
    }
    if (appliances != null) {
      Batch.require(appliances, "FormGroups");
    }
    return appliances == null
        ? form(meters, Homes.bare(meters))
        : form(meters, Homes.of(meters, appliances));
  }

  private <T> PCollectionTuple form(PCollection<Series> meters, Homes<T> homes) {
    PCollectionView<Iterable<Population.Member>> members =
        Gather.view(
            "Members", homes.elements().apply("Enrol", ParDo.of(new EnrolFn<>(homes.reader()))));
    Draws draws = new Draws(strategies, repeats, seed, members);
    PCollectionList<Group> groups = PCollectionList.empty(meters.getPipeline());
    PCollection<Membership> memberships;
    if (!aimedAt(Decision.Target.TOTAL).isEmpty()) {
      PCollectionTuple totals = totals(meters, homes, draws);
      groups = groups.and(totals.get(GROUPS)).and(totals.get(AddUp.REFUSED));
      memberships = totals.get(MEMBERSHIPS);
    } else {
      memberships =
          PCollectionList.<Membership>empty(meters.getPipeline())
              .apply("NoMemberships", Flatten.pCollections())
              .setCoder(SerializableCoder.of(Membership.class));
    }
    List<Technique> single = aimedAt(Decision.Target.EACH);
    PCollectionTuple result = PCollectionTuple.of(MEMBERSHIPS, memberships);
    List<LeaderRequest> questions = LeaderRequest.of(strategies);
    if (!questions.isEmpty()) {
      result = result.and(LEADS, FindLeaders.apply(meters, questions, draws.members()));
    }
    List<Technique> networks =
        strategies.stream().filter(strategy -> strategy.levels().isPresent()).toList();
    MeterTable table =
        new MeterTable(
            networks.isEmpty() && (single.isEmpty() || stations == null) ? null : attributes,
            stations);
    if (!networks.isEmpty()) {
      groups = groups.and(EachNode.apply(meters, networks, draws, table));
    }
    if (!single.isEmpty()) {
      PCollectionTuple each = EachMeter.apply(homes, single, draws, table);
      groups = groups.and(each.get(EachMeter.READY));
      if (!questions.isEmpty()) {
        groups =
            groups.and(
                AttachLeaders.apply(
                    each.get(EachMeter.TO_BE_LED), meters, result.get(LEADS), questions));
      }
    }
    return result.and(GROUPS, groups.apply("AllGroups", Flatten.pCollections()));
  }

  private <T> PCollectionTuple totals(PCollection<Series> meters, Homes<T> homes, Draws draws) {
    PCollection<byte[]> once = meters.getPipeline().apply("Once", Impulse.create());
    ClusterViews clusters =
        strategies.stream().anyMatch(Strategy::clusters)
            ? FindClusters.apply(once, meters, draws.clusterings(), attributes)
            : null;
    return AddUp.apply(once, homes, draws, clusters);
  }

  private static Population.Member enrol(Home home) {
    Series meter = home.meter();
    for (double value : meter.values()) {
      if (!(Math.abs(value) <= FixedPointSums.LARGEST)) {
        throw new InputException(
            "meter " + Names.quote(meter.id()),
            Double.isNaN(value) ? "it has gaps" : "the value " + value + " is too large to add up",
            Double.isNaN(value) ? "Apply Repair.gaps() first" : "Use a larger unit");
      }
    }
    return new Population.Member(
        meter.id(),
        meter.axis(),
        meter.standsAlone(),
        meter.horizon(),
        List.copyOf(home.appliances().keySet()));
  }

  private static final class EnrolFn<T> extends DoFn<T, Population.Member> {
    private final SerializableFunction<T, Home> reader;

    EnrolFn(SerializableFunction<T, Home> reader) {
      this.reader = reader;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      context.output(enrol(reader.apply(context.element())));
    }
  }
}
