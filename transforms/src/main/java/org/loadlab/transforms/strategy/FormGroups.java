package org.loadlab.transforms.strategy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Funnel;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.numerics.FixedPointSums;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/**
 * Turns repaired meters into the series that techniques forecast: the total, samples, clusters or
 * single meters, each at its step. Sums are made by {@code Combine}, so no worker holds all meters.
 */
public final class FormGroups extends PTransform<PCollection<Series>, PCollection<Group>> {
  /** The groups, in {@link #withMemberships}' result. */
  @Internal public static final TupleTag<Group> GROUPS = new TupleTag<>("groups");

  /** Each meter's cluster and weight, in {@link #withMemberships}' result. */
  @Internal public static final TupleTag<Membership> MEMBERSHIPS = new TupleTag<>("memberships");

  private final List<Technique> strategies;
  private final long seed;
  private final int repeats;
  private final transient @Nullable PCollection<Attributes> attributes;

  private FormGroups(
      List<Technique> strategies,
      long seed,
      int repeats,
      @Nullable PCollection<Attributes> attributes) {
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
    return new FormGroups(Strategy.distinct(techniques), 1, 1, null);
  }

  /** Sets the seed of samples and clusters; 1 by default. */
  public FormGroups withSeed(long newSeed) {
    return new FormGroups(strategies, newSeed, repeats, attributes);
  }

  /** Draws each sample so many times; once by default. */
  public FormGroups withRepeats(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("Repeats must be at least 1: " + count);
    }
    return new FormGroups(strategies, seed, count, attributes);
  }

  /** Gives what clustering by attribute or by location needs. */
  public FormGroups withAttributes(PCollection<Attributes> known) {
    return new FormGroups(strategies, seed, repeats, known);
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

  private PCollectionTuple form(PCollection<Series> meters) {
    PCollectionView<Iterable<Population.Member>> members =
        Funnel.view("Members", meters.apply("Enrol", ParDo.of(new EnrolFn())));
    Draws draws = new Draws(strategies, repeats, seed, members);
    PCollection<byte[]> once = meters.getPipeline().apply("Once", Impulse.create());
    boolean clustering = strategies.stream().anyMatch(Strategy::clusters);
    FindClusters.Views clusters =
        clustering ? FindClusters.apply(once, meters, draws, attributes) : null;
    PCollectionTuple totals = AddUp.apply(once, meters, draws, clusters);
    PCollectionList<Group> groups =
        PCollectionList.of(totals.get(GROUPS)).and(totals.get(AddUp.REFUSED));
    List<Technique> single =
        strategies.stream()
            .filter(strategy -> strategy.get(Decision.TARGET) == Decision.Target.EACH)
            .toList();
    if (!single.isEmpty()) {
      groups =
          groups.and(
              meters.apply(
                  "EachMeter", ParDo.of(new EachMeterFn(single, draws)).withSideInputs(members)));
    }
    return PCollectionTuple.of(GROUPS, groups.apply("AllGroups", Flatten.pCollections()))
        .and(MEMBERSHIPS, totals.get(MEMBERSHIPS));
  }

  private static final class EnrolFn extends DoFn<Series, Population.Member> {
    @ProcessElement
    public void process(ProcessContext context) {
      Series meter = context.element();
      for (double value : meter.values()) {
        if (!(Math.abs(value) <= FixedPointSums.LARGEST)) {
          throw new InputException(
              "meter " + Names.quote(meter.id()),
              Double.isNaN(value)
                  ? "it has gaps"
                  : "the value " + value + " is too large to add up",
              Double.isNaN(value) ? "Apply Repair.gaps() first" : "Use a larger unit");
        }
      }
      context.output(
          new Population.Member(meter.id(), meter.axis(), meter.standsAlone(), meter.horizon()));
    }
  }

  private static final class EachMeterFn extends DoFn<Series, Group> {
    private final List<Technique> strategies;

    private final Draws draws;
    private int meters;

    EachMeterFn(List<Technique> strategies, Draws draws) {
      this.strategies = strategies;
      this.draws = draws;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Series meter = context.element();
      meters = meters == 0 ? draws.population(context).size() : meters;
      Map<Magnification, List<Group.Use>> uses = new LinkedHashMap<>();
      for (Technique strategy : strategies) {
        Group.Use use = new Group.Use(strategy.id(), 1);
        try {
          if (Strategy.samples(strategy) || Strategy.clusters(strategy)) {
            throw new InputException(
                "samples and clusters forecast a total, and the target is each meter",
                "Set target: total");
          }
          uses.computeIfAbsent(
                  Magnification.of(strategy, List.of(meter.axis())), unused -> new ArrayList<>())
              .add(use);
        } catch (InputException e) {
          context.output(Group.refused(meter.id(), use, requireNonNull(e.getMessage())));
        }
      }
      uses.forEach(
          (steps, served) -> {
            Series actual = Magnification.onto(steps.scored(), meter);
            Series modelled =
                steps.modelled().equals(steps.scored())
                    ? actual
                    : Magnification.onto(steps.modelled(), meter);
            context.output(
                Group.of(
                    served.get(0).strategy() + "/" + meter.id(),
                    meter.id(),
                    served,
                    new Group.Part(modelled, actual, 0, 1, 1, meters, steps.split())));
          });
    }
  }
}
