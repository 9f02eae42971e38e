package org.loadlab.transforms.strategy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.VarLongCoder;
import org.apache.beam.sdk.transforms.Combine;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.beam.SingletonView;
import org.loadlab.transforms.preprocess.Home;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.SeriesCoder;
import org.loadlab.transforms.series.Total;
import org.loadlab.transforms.strategy.cluster.ClusterRequest;
import org.loadlab.transforms.strategy.cluster.ClusterViews;
import org.loadlab.transforms.strategy.cluster.Clusters;
import org.loadlab.transforms.strategy.sample.Magnification;
import org.loadlab.transforms.strategy.sample.Population;
import org.loadlab.transforms.technique.Strategy;

/** The stages that make the total, and the sums of samples and clusters. */
final class AddUp {
  static final TupleTag<Group> REFUSED = new TupleTag<>("refused");

  private static final TupleTag<Recipes> RECIPES = new TupleTag<>("recipes");
  private static final TupleTag<KV<Long, Series>> SUMS = new TupleTag<>("sums");
  private static final TupleTag<KV<Long, Series>> ACTUALS = new TupleTag<>("actuals");

  private AddUp() {}

  static <T> PCollectionTuple apply(
      PCollection<byte[]> once, Homes<T> homes, Draws draws, @Nullable ClusterViews clusters) {
    PCollectionTuple planned =
        once.apply(
            "Draw",
            ParDo.of(new DrawFn(draws, clusters))
                .withSideInputs(draws.members())
                .withSideInputs(clusters == null ? List.of() : clusters.all())
                .withOutputTags(RECIPES, TupleTagList.of(REFUSED).and(FormGroups.MEMBERSHIPS)));
    PCollectionView<Iterable<Recipes>> recipes =
        planned.get(RECIPES).apply("Recipes", View.asIterable());
    Coder<KV<Long, Series>> sumCoder = KvCoder.of(VarLongCoder.of(), SeriesCoder.of());
    PCollectionTuple sums =
        homes
            .elements()
            .apply(
                "Weigh", ParDo.of(new WeighFn<>(recipes, homes.reader())).withSideInputs(recipes))
            .apply("AddUp", Combine.perKey(new Total.Fn()))
            .apply(
                "Settle",
                ParDo.of(new SettleFn(recipes))
                    .withSideInputs(recipes)
                    .withOutputTags(SUMS, TupleTagList.of(ACTUALS)));
    PCollectionView<Iterable<KV<Long, Series>>> actuals =
        sums.get(ACTUALS).setCoder(sumCoder).apply("Actuals", View.asIterable());
    PCollection<Group> groups =
        sums.get(SUMS)
            .setCoder(sumCoder)
            .apply("Pair", ParDo.of(new PairFn(recipes, actuals)).withSideInputs(recipes, actuals));
    return PCollectionTuple.of(FormGroups.GROUPS, groups)
        .and(REFUSED, planned.get(REFUSED).setCoder(SerializableCoder.of(Group.class)))
        .and(
            FormGroups.MEMBERSHIPS,
            planned.get(FormGroups.MEMBERSHIPS).setCoder(SerializableCoder.of(Membership.class)));
  }

  /** The same in this process, for draws that need no clusters. */
  static List<Group> here(
      List<Home> homes, Population population, List<Draw> draws, Consumer<Membership> memberships) {
    List<Group> groups = new ArrayList<>();
    Recipes recipes = draw(draws, population, AddUp::noClusters, memberships, groups::add);
    Map<Long, Total> totals = new TreeMap<>();
    homes.stream()
        .flatMap(home -> recipes.terms(home).stream())
        .forEach(
            term ->
                totals.computeIfAbsent(term.getKey(), unused -> new Total()).add(term.getValue()));
    Map<Long, Series> sums = new TreeMap<>();
    totals.forEach((key, total) -> sums.put(key, recipes.series(key, total)));
    sums.forEach((key, sum) -> groups.addAll(recipes.groups(key, sum, sums)));
    return groups;
  }

  private static Clusters noClusters(ClusterRequest question) {
    throw new IllegalStateException("No strategy clusters: " + question);
  }

  private static Recipes draw(
      List<Draw> draws,
      Population population,
      Function<ClusterRequest, Clusters> answers,
      Consumer<Membership> memberships,
      Consumer<Group> refused) {
    Recipes recipes = new Recipes(population);
    for (Draw draw : draws) {
      try {
        Magnification steps = population.magnification(draw.strategy());
        Membership membership = draw.membership(answers);
        recipes.add(draw.use(), draw.mix(membership), steps, population.appliance(draw.strategy()));
        if (Strategy.samples(draw.strategy()) || Strategy.clusters(draw.strategy())) {
          memberships.accept(membership);
        }
      } catch (InputException e) {
        refused.accept(Group.refused("", draw.use(), requireNonNull(e.getMessage())));
      }
    }
    return recipes;
  }

  private static final class DrawFn extends DoFn<byte[], Recipes> {
    private final Draws draws;
    private final @Nullable ClusterViews clusters;

    DrawFn(Draws draws, @Nullable ClusterViews clusters) {
      this.draws = draws;
      this.clusters = clusters;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Population population = draws.population(context);
      Function<ClusterRequest, Clusters> answers =
          clusters == null ? AddUp::noClusters : clusters.answers(context);
      context.output(
          draw(
              draws.from(population),
              population,
              answers,
              membership -> context.output(FormGroups.MEMBERSHIPS, membership),
              refused -> context.output(REFUSED, refused)));
    }
  }

  private static final class WeighFn<T> extends DoFn<T, KV<Long, Total.Term>> {
    private final SingletonView<Recipes> recipes;
    private final SerializableFunction<T, Home> reader;

    WeighFn(PCollectionView<Iterable<Recipes>> recipes, SerializableFunction<T, Home> reader) {
      this.reader = reader;
      this.recipes = new SingletonView<>(recipes);
    }

    @ProcessElement
    public void process(ProcessContext context) {
      recipes.read(context).terms(reader.apply(context.element())).forEach(context::output);
    }
  }

  private static final class SettleFn extends DoFn<KV<Long, Total>, KV<Long, Series>> {
    private final SingletonView<Recipes> recipes;

    SettleFn(PCollectionView<Iterable<Recipes>> recipes) {
      this.recipes = new SingletonView<>(recipes);
    }

    @ProcessElement
    public void process(ProcessContext context) {
      long key = context.element().getKey();
      KV<Long, Series> sum =
          KV.of(key, recipes.read(context).series(key, context.element().getValue()));
      context.output(sum);
      if (recipes.read(context).isActual(key)) {
        context.output(ACTUALS, sum);
      }
    }
  }

  private static final class PairFn extends DoFn<KV<Long, Series>, Group> {
    private final SingletonView<Recipes> recipes;
    private final PCollectionView<Iterable<KV<Long, Series>>> actuals;

    PairFn(
        PCollectionView<Iterable<Recipes>> recipes,
        PCollectionView<Iterable<KV<Long, Series>>> actuals) {
      this.recipes = new SingletonView<>(recipes);
      this.actuals = actuals;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Map<Long, Series> byKey = new HashMap<>();
      context.sideInput(actuals).forEach(actual -> byKey.put(actual.getKey(), actual.getValue()));
      recipes
          .read(context)
          .groups(context.element().getKey(), context.element().getValue(), byKey)
          .forEach(context::output);
    }
  }
}
