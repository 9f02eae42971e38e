package org.loadlab.transforms.live;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PValue;
import org.apache.beam.sdk.values.TupleTag;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.beam.Encoded;
import org.loadlab.transforms.beam.Packed;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Level;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Strategy;

/**
 * Scores issued forecasts against the actuals of some groups, and gives one result for each issuer
 * and series that has forecasts.
 *
 * <pre>{@code
 * PCollection<LiveSeries> scored = blocks.apply(ScoreIssues.against(groups, issuers, metrics));
 * }</pre>
 */
public final class ScoreIssues
    extends PTransform<PCollection<IssuedBlock>, PCollection<LiveSeries>> {
  private record Actual(Level level, String meter, Series series) implements Serializable {}

  private final transient PCollection<Group> groups;
  private final List<Issuer> issuers;
  private final List<Metric> metrics;

  private ScoreIssues(PCollection<Group> groups, List<Issuer> issuers, List<Metric> metrics) {
    this.groups = groups;
    this.issuers = issuers;
    this.metrics = metrics;
  }

  /** The groups are those of the issuers' {@link Issuer#actuals}. */
  public static ScoreIssues against(
      PCollection<Group> groups, List<Issuer> issuers, List<Metric> metrics) {
    return new ScoreIssues(groups, List.copyOf(issuers), List.copyOf(metrics));
  }

  @Override
  public Map<TupleTag<?>, PValue> getAdditionalInputs() {
    return groups.expand();
  }

  @Override
  public PCollection<LiveSeries> expand(PCollection<IssuedBlock> blocks) {
    return PCollectionList.of(blocks.apply("KeyForecasts", ParDo.of(new KeyBlockFn())))
        .and(groups.apply("KeyActuals", ParDo.of(new KeyActualFn(issuers))))
        .apply("Both", Flatten.pCollections())
        .apply("GatherSeries", GroupByKey.create())
        .apply("Score", ParDo.of(new ScoreFn(issuers, metrics)));
  }

  private static String key(String issuer, SeriesName series) {
    return String.join("\0", issuer, series.level(), series.meter());
  }

  private static final class KeyBlockFn
      extends DoFn<IssuedBlock, KV<String, Encoded<Serializable>>> {
    @ProcessElement
    public void process(ProcessContext context) {
      IssuedBlock block = context.element();
      context.output(KV.of(key(block.technique(), block.series()), new Encoded<>(block)));
    }
  }

  private static final class KeyActualFn extends DoFn<Group, KV<String, Encoded<Serializable>>> {
    private final Map<String, Group.Use> uses = new HashMap<>();

    KeyActualFn(List<Issuer> issuers) {
      issuers.forEach(
          issuer -> uses.put(issuer.name(), new Group.Use(Strategy.of(issuer.actuals()).id(), 1)));
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Group group = context.element();
      Group.Part part = group.part().orElse(null);
      // All parts of a forecast have the same actuals.
      if (part == null || part.index() > 0) {
        return;
      }
      uses.forEach(
          (issuer, use) -> {
            if (group.uses().contains(use)) {
              context.output(
                  KV.of(
                      key(issuer, SeriesName.of(group)),
                      new Encoded<>(new Actual(group.level(), group.meter(), part.actual()))));
            }
          });
    }
  }

  private static final class ScoreFn
      extends DoFn<KV<String, Iterable<Encoded<Serializable>>>, LiveSeries> {
    private final Packed<List<Issuer>> issuers;
    private final Packed<List<Metric>> metrics;

    ScoreFn(List<Issuer> issuers, List<Metric> metrics) {
      this.issuers = new Packed<>(issuers);
      this.metrics = new Packed<>(metrics);
    }

    @ProcessElement
    public void process(ProcessContext context) {
      List<IssuedBlock> blocks = new ArrayList<>();
      Actual actual = null;
      for (Encoded<Serializable> encoded : context.element().getValue()) {
        Serializable value = encoded.open();
        if (value instanceof IssuedBlock block) {
          blocks.add(block);
        } else {
          actual = (Actual) value;
        }
      }
      if (blocks.isEmpty()) {
        return;
      }
      IssuedBlock any = blocks.get(0);
      Issuer issuer =
          issuers.get().stream()
              .filter(own -> own.name().equals(any.technique()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          any.file(),
                          "it holds forecasts of "
                              + Names.quote(any.technique())
                              + ", and is not named so",
                          "Restore the file"));
      context.output(
          actual == null
              ? new LiveSeries(issuer.name(), any.series(), false, Map.of(), List.of(), 0, 0)
              : new SeriesScorer(
                      issuer, metrics.get(), actual.level(), actual.meter(), actual.series())
                  .score(blocks));
    }
  }
}
